namespace Kendall.Cli.Commands.Profile;

/// <summary>A log's profile, with what was asked.</summary>
internal sealed record ProfileResult(ProfileQuestion Question, ProfiledLog Log)
{
    public LogSource Source => Log.Source;

    public LogProfile Profile => Log.Profile;

    /// <summary>The place of the row with the most arrivals.</summary>
    public int Peak => Profile.Rows.Index().MaxBy(row => row.Item.Volume).Index;

    public static ProfileResult Find(ProfileQuestion question, RunContext context)
    {
        var (progress, token) = (context.Progress($"Reading {question.Log.Name}"), context.CancellationToken);
        var repeat = Enum.Parse<Repeat>(question.Repeat, ignoreCase: true);
        var log = ProfiledLog.Read(
            question.Log, question.Interval, repeat, question.Reading, question.Within, question.Hours, question.SkipDays, progress, token
        );
        return new(question, log);
    }

    /// <summary>A row with arrivals needs a service time, so one in which nobody was served takes that of the whole log.</summary>
    public double? ServiceTime(ProfileRow row) =>
        row.ServiceTime > 0 ? row.ServiceTime
        : row.Volume > 0 ? Profile.ServiceTime
        : null;
}
