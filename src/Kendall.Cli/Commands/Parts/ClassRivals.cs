using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>What <c>--compare</c> sets beside classes that share their servers: one line for all, and a pool for each.</summary>
internal static class ClassRivals
{
    /// <summary>Null if the model has just that already.</summary>
    public static QueueModel? InOneLine(QueueModel model) =>
        model is { Classes.Count: > 1, Discipline: Discipline.Priority } ? model with { Discipline = Discipline.Fifo } : null;

    /// <summary>
    /// What each class needs by itself, for its own targets and for those of everyone.  Null without classes.
    /// </summary>
    /// <param name="model">The queue with its classes.</param>
    /// <param name="targets">All the targets.</param>
    /// <param name="need">Gives the size of a pool from its class, and from targets that are all of that class.</param>
    public static (string Name, T Size)[]? Pools<T>(QueueModel model, Targets targets, Func<string, Targets, T> need) =>
        model.Classes.Count < 2
            ? null
            : [.. model.Classes.Where(own => own.Share > 0).Select(own => (own.Name, need(own.Name, Of(own.Name, targets))))];

    public static string Describe((string Name, int Size)[] pools) =>
        string.Join(", ", pools.Select(own => $"{Words.Count(own.Size)} for {own.Name}"));

    public static Fields ByClass((string Name, int Size)[] pools) =>
        Fields.Of(pools.Select(own => (own.Name, new Fields { ["servers"] = own.Size })));

    /// <summary>Some goals as the targets of all customers. Of two of one kind, the later counts.</summary>
    public static Targets From(IEnumerable<Goal> goals, TargetScope? over) =>
        goals.Aggregate(
            new Targets { Over = over },
            (own, goal) =>
                own.With(goal.Target, goal.Bound) with
                {
                    Within = goal.Measure == Measure.ServiceLevel ? goal.Figure.Argument : own.Within,
                    ResponseWithin = goal.Measure == Measure.ResponseLevel ? goal.Figure.Argument : own.ResponseWithin,
                }
        );

    // A class without any target must only keep up.
    private static Targets Of(string name, Targets all) =>
        From(all.Goals.Where(goal => (goal.Class ?? name) == name), all.Over) is { Goals: [_, ..] } own
            ? own
            : new() { MaxUtilization = 1 };
}
