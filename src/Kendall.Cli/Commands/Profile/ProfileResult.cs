using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Commands.Profile;

/// <summary>A log's profile, with what was asked.</summary>
internal sealed class ProfileResult
{
    public ProfileResult(Arguments arguments, RunContext context)
    {
        // The options are all read before the log, so that a slip need not wait for a long file.
        (Arguments, File) = (arguments, arguments.File(ModelOptions.Log) ?? throw Arguments.Missing(ModelOptions.Log));
        Interval = arguments.Number(ProfileCommand.Interval) ?? throw Arguments.Missing(ProfileCommand.Interval);
        (Repeat, Within) = (arguments.Choice(ProfileCommand.Repeat) ?? "none", arguments.Number(MeasureOptions.Within));
        var (reading, token) = (LogOptions.Read(arguments), context.CancellationToken);
        var waits = Array.Find([LogOptions.ServedBy, ReadingOptions.Source], arguments.Has) ?? LogOptions.WaitColumn;
        arguments.Needs(MeasureOptions.Within, waits);
        arguments.Needs(MeasureOptions.IgnoreAbandons, arguments.Has(ReadingOptions.Source) ? ReadingOptions.Source : LogOptions.Abandoned);
        Ignored = MeasureOptions.ReadIgnored(arguments);
        RosterOptions.ReadShift(arguments);
        if (arguments.Has(RosterOptions.File))
        {
            RosterOptions.NeedOutcomes(arguments, RosterOptions.File);
            if (File.Parts.Any(part => part is { Path: null, Name: "standard input" }))
            {
                throw RosterOptions.File.Refuse($"The log is then read twice, which standard input cannot be. Save it to a file.");
            }
        }

        var (repeat, progress) = (Enum.Parse<Repeat>(Repeat, ignoreCase: true), context.Progress($"Reading {File.Name}"));
        var (hours, skipDays) = (arguments.Text(ForecastOptions.Hours), arguments.All(ProfileCommand.SkipDay));
        if (arguments.Has(RosterOptions.File))
        {
            // A roster is laid on the log's true time, which a profile does not keep.
            (var arrivals, var roster, reading) = RosterOptions.Read(arguments, File, reading, new(Spread: false), progress, token);
            AtWork = arrivals.Service.AtWork(roster!.Changes);
            RosterNotices = AtWork is null ? [RosterOptions.File.HasNoEffect($"nobody waited while it had servers")] : roster.Notices;
        }

        Log = ProfiledLog.Read(File, Interval, repeat, reading, Within, hours, skipDays, Ignored, progress, token);
    }

    public Arguments Arguments { get; }

    public InputFile File { get; }

    /// <summary>In seconds.</summary>
    public double Interval { get; }

    /// <summary><c>none</c>, <c>day</c> or <c>week</c>.</summary>
    public string Repeat { get; }

    public bool Repeats => Repeat != "none";

    public double? Within { get; }

    /// <summary>Those who gave up sooner leave the service level.</summary>
    public double Ignored { get; }

    public LogSettings Reading => Log.Settings;

    public ProfiledLog Log { get; }

    /// <summary>The share of the roster that was at work, if one is given.</summary>
    public double? AtWork { get; }

    public IReadOnlyList<Notice> RosterNotices { get; } = [];

    public LogProfile Profile => Log.Profile;

    /// <summary>The row with the most arrivals.</summary>
    public ProfileRow Peak => Profile.Rows.MaxBy(row => row.Volume)!;

    /// <summary>The classes that have anyone, each with its row of the whole log.</summary>
    public (string Name, int Rank, ProfileRow All)[] Classes =>
        field ??= [.. (Profile.Classes ?? []).Select((all, rank) => (Log.Classes[rank], rank, all)).Where(own => own.all.Volume > 0)];

    /// <summary>As <see cref="ServiceTime(ProfileRow)"/>, for one class.</summary>
    public double? ServiceTime(ProfileRow row, int rank) =>
        row.Classes![rank] is { Volume: > 0, ServiceTime: not > 0 } && Profile.Classes![rank].ServiceTime is > 0 and var usual
            ? usual
            : ServiceTime(row.Classes[rank]);

    /// <summary>A row with arrivals needs a service time, so one in which nobody was served takes that of the whole log.</summary>
    public double? ServiceTime(ProfileRow row) =>
        row.ServiceTime > 0 ? row.ServiceTime
        : row.Volume > 0 ? Profile.ServiceTime
        : null;
}
