namespace Kendall.Files.Meaning.Rosters;

/// <summary>
/// Deals one set of settings to a log and its roster. The roster gets those that the log has no use for, and those that it asks for in
/// a refusal or a warning. So advice about either file works, and no setting of the log spoils a roster that is read without it.
/// </summary>
internal sealed class SharedSettings(LogSettings given)
{
    private readonly List<Setting> ofLog = [.. given.OfTable];
    private readonly List<(Setting Setting, ReadException Refusal)> handedOver = [];

    public LogSettings OfLog => (LogSettings)given.WithOnly(ofLog);

    public ArrivalLog ReadLog(InputFile file, Func<LogSettings, ArrivalLog> read)
    {
        while (true)
        {
            try
            {
                return read(OfLog);
            }
            catch (ReadException refusal) when (file.CanRepeat && ofLog.Find(setting => IsUnfit(setting, refusal)) is { } unfit)
            {
                ofLog.Remove(unfit);
                handedOver.Add((unfit, refusal));
            }
        }
    }

    public LogRoster ReadRoster(InputFile file, ArrivalLog log, Func<TableSettings, LogRoster> read)
    {
        List<Setting> own = handedOver.ConvertAll(each => each.Setting);
        (LogRoster? Roster, ReadException? Refusal) Attempt(List<Setting> settings)
        {
            try
            {
                return (read(new TableSettings { SkipBadRows = given.SkipBadRows }.WithOnly(settings)), null);
            }
            catch (ReadException refusal)
            {
                return (null, refusal);
            }
        }

        static bool Asks((LogRoster? Roster, ReadException? Refusal) outcome, string input) =>
            outcome.Refusal?.Words.Inputs().Contains(input)
            ?? outcome.Roster!.Notices.Any(notice => notice.Level == NoticeLevel.Warning && notice.Words.Inputs().Contains(input));

        var best = Attempt(own);
        bool IsIdle(Setting setting) =>
            setting.Input == "drop"
            && log.Notices.Any(note => note is { Input: "drop", Values: [_, string text, 0L, ..] } && text == Excerpt.Quote(setting.Value));
        foreach (var setting in ofLog.Where(setting => file.CanRepeat && (Asks(best, setting.Input) || IsIdle(setting))))
        {
            var next = Attempt([.. own, setting]);
            bool answers = !Asks(next, setting.Input);
            if (next.Refusal is null ? answers || IsIdle(setting) : answers && best.Refusal is not null)
            {
                (best, own) = (next, [.. own, setting]);
            }
        }

        // A setting that fits neither file is the log's fault.
        return best.Roster ?? throw handedOver.Find(each => Asks(best, each.Setting.Input)).Refusal ?? best.Refusal!;
    }

    private static bool IsUnfit(Setting setting, ReadException refusal) =>
        setting.Input is "sheet" or "year" or "time-format"
            ? refusal.Words.Inputs().Contains(setting.Input)
            : refusal.Input == setting.Input
                && refusal.UnknownColumn is { } name
                && setting.Value!.Contains(name, StringComparison.Ordinal);
}
