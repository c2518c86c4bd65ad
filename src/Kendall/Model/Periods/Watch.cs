namespace Kendall;

/// <summary>What an engine looks out for as it goes through time, beyond its sums.</summary>
/// <param name="Within">The wait that the service level counts up to.</param>
/// <param name="ResponseWithin">The wait plus service that the response level counts up to, if that is wanted.</param>
/// <param name="KeepsDelays">Whether it must keep the whole law of its delays, whatever that costs.</param>
internal readonly record struct Watch(double Within, double? ResponseWithin = null, bool KeepsDelays = false)
{
    /// <summary>The times of each class's levels; null in a model without classes.</summary>
    public ValueList<(string Name, double Within, double? ResponseWithin)>? Classes { get; private init; }

    /// <summary>Whether customers must be followed to the end of their service.</summary>
    public bool HasResponses => (ResponseWithin ?? Classes?.Max(own => own.ResponseWithin)) is not null;

    /// <summary>After this wait it is known of every customer whether it was in time.</summary>
    public double LongestWithin => Math.Max(Within, Classes?.Max(own => own.Within) ?? 0);

    public Watch InFull => this with { KeepsDelays = true };

    /// <summary>The same for a queue's classes. The time of a class is that of its goal, or else its own, or else everyone's.</summary>
    public Watch Of(QueueModel rules, Goal[] goals)
    {
        var (within, response) = (Within, ResponseWithin);
        double? Aimed(CustomerClass own, Measure level) => Array.Find(goals, goal => goal.Class == own.Name && goal.Measure == level)?.Time;
        (string, double, double?) Times(CustomerClass own) =>
            (
                own.Name,
                Aimed(own, Measure.ServiceLevel) ?? own.Within ?? within,
                Aimed(own, Measure.ResponseLevel) ?? own.ResponseWithin ?? response
            );
        return rules.Classes.Count == 0 ? this : this with { Classes = new(rules.Classes.Select(Times)) };
    }

    /// <summary>Whether a figure is a level whose customers are counted as they go.</summary>
    public bool Counts(Figure figure)
    {
        var (_, within, response) = figure.Class is null ? ("", Within, ResponseWithin) : Classes!.First(own => own.Name == figure.Class);
        return figure.Measure.Takes == Argument.Time && figure.Argument == (figure.Measure.IsOfResponse ? response : within);
    }

    /// <summary>The least that gives some figures.</summary>
    public static Watch For(Figure[] figures, QueueModel rules)
    {
        double? Time(string? name, Measure level) =>
            Array.FindIndex(figures, figure => figure.Class == name && figure.Measure == level) is >= 0 and var at
                ? figures[at].Argument
                : null;
        Watch watch = new(Time(null, Measure.ServiceLevel) ?? 0, Time(null, Measure.ResponseLevel))
        {
            Classes =
                rules.Classes.Count == 0
                    ? null
                    : new(
                        rules.ClassNames.Select(name => (name, Time(name, Measure.ServiceLevel) ?? 0, Time(name, Measure.ResponseLevel)))
                    ),
        };
        return watch with { KeepsDelays = Array.Exists(figures, figure => figure.Measure.Takes != Argument.None && !watch.Counts(figure)) };
    }

    public static Watch For(Targets targets, TraceModel model)
    {
        Watch watch = new(targets.Within, targets is { ResponseLevel: null, ResponseWithin: 0 } ? null : targets.ResponseWithin);
        return watch.Of(model.Rules, targets.Goals);
    }
}
