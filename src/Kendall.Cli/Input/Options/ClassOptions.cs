using static Kendall.Cli.Input.Options.ModelOptions;

namespace Kendall.Cli.Input.Options;

/// <summary>The options that name classes of customers. The keys of a class are the names of other options.</summary>
internal static class ClassOptions
{
    public static readonly OptionSpec Share =
        new(Topic.Classes, "share", OptionKind.Share, "SHARE", "Its share of the arrivals, such as 20%.");

    public static readonly OptionSpec Discipline = OptionSpec.Choice(
        Topic.Classes,
        "discipline",
        ["priority", "fifo"],
        "Who of the classes gets a free place: the highest that waits (default), or the first to have come. Nobody is interrupted.",
        Subject.Classes
    );

    public static readonly OptionSpec Column = new(
        Topic.Classes,
        "class-column",
        OptionKind.Text,
        "COLUMN",
        "Make a class of each value in this column. --class gives their order; without it they are served as they come."
    );

    /// <summary>For reading the option, whichever keys a command allows.</summary>
    public static OptionSpec Class { get; } = new(Topic.Classes, "class", OptionKind.Repeated, "NAME:KEY=VALUE", "", Subject.Classes);

    public static OptionSpec[] OfQueue => [With("urgent:share=20%:within=10min", Share, ArrivalRate, Arrivals), Discipline];

    public static OptionSpec[] OfForecast =>
        [
            With("urgent:volume-column=P1:within=10min", Share, Arrivals, ForecastOptions.VolumeColumn, ForecastOptions.ServiceTimeColumn),
            Discipline,
        ];

    public static OptionSpec[] OfLog => [With("urgent:where=triage=1:within=10min", TableOptions.Where), Column, Discipline];

    public static OptionSpec[] OfProfile =>
        [
            Class with
            {
                Help = "A class of customers, such as urgent:where=triage=1. Repeat it. A row belongs to the first that it fits.",
                Keys = [TableOptions.Where],
            },
            Column,
        ];

    public static OptionSpec[] OfService => [ServiceTime, ServiceRate, Service];

    public static OptionSpec[] OfPatience => [Patience, PatienceLaw, ModelOptions.Timeout];

    /// <summary>Refuses a key that a command has no use for, before any work is done.</summary>
    public static void Check(Arguments arguments, OptionSpec[] options)
    {
        if (Array.Find(options, option => option.Name == Class.Name) is not { } declared)
        {
            return;
        }

        string[] keys =
        [
            .. declared.Keys.Where(key => key == Share || options.Any(option => option.Name == key.Name)).Select(key => key.Name),
        ];
        foreach (var own in TypedClass.All(arguments))
        {
            if (own.Keys.Except(keys).FirstOrDefault() is string key)
            {
                string hint =
                    key == TableOptions.Where.Name && keys.Contains(ForecastOptions.VolumeColumn.Name)
                        ? " A forecast needs a column for each class, which volume-column names."
                        : Spelling.Suggest(key, keys);
                throw own.Refuse(
                    $"{Excerpt.Quote(key):keys} is not a key here.{hint:keys} The keys are {string.Join(", ", keys):keys}."
                );
            }
        }

        if (!arguments.Has(Column))
        {
            arguments.Needs(Discipline, declared);
        }
    }

    private static OptionSpec With(string example, params OptionSpec[] own) =>
        Class with
        {
            Help =
                $"A class of customers, such as {example}. Repeat it, with the highest priority first. Its keys are "
                + $"{string.Join(", ", own.Select(key => key.Name))}, and the options for its own service, patience, times and targets.",
            Keys =
            [
                .. own,
                .. OfService,
                .. OfPatience,
                MeasureOptions.Within,
                MeasureOptions.ResponseWithin,
                .. TargetOptions.All,
                TargetOptions.Floor,
            ],
        };
}
