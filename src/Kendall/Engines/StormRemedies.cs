namespace Kendall.Engines;

/// <summary>The changes to a queue that would keep it out of a storm. Each has been tried before it is named.</summary>
internal static class StormRemedies
{
    private const int MostRetriesTried = 10;

    private static readonly int[] PartsOfDeadline = [2, 4, 8];

    /// <summary>A warning of a storm that ends with its remedies.</summary>
    /// <param name="storm">What happened.</param>
    /// <param name="rules">The queue, with its servers, or with the most that a roster has.</param>
    /// <param name="holds">Whether a changed queue is safe.</param>
    /// <param name="servers">Says a higher count as a remedy.</param>
    /// <param name="grain">The counts that are tried are so far apart.</param>
    public static Notice Warning(Phrase storm, QueueModel rules, Func<QueueModel, bool> holds, Func<int, Phrase> servers, int grain = 1)
    {
        int most = (int)Math.Min(rules.MostServers, 1 + (rules.Servers * Math.Clamp(rules.Tries(lost: 1), 4, 10))),
            fewer = Math.Min(rules.Retry?.Limit - 1 ?? MostRetriesTried, MostRetriesTried);
        QueueModel Trying(int retries) => rules with { Retry = rules.Retry! with { Limit = retries } };
        bool Holds(QueueModel other) => !(other.Persists && other.Capacity is not null && other.Retry!.Pause is null) && holds(other);
        int Raised(int steps) => rules.Servers + (steps * grain);
        int? steps = First(1, (most - rules.Servers) / grain, each => Holds(rules with { Servers = Raised(each) })),
            retries = rules.TriesAgain ? fewer - First(0, fewer, less => Holds(Trying(fewer - less))) : null;

        // A line that the servers can clear in a part of the deadline.
        double longest = Math.Min(rules.FullRate * rules.Deadline!.Value / rules.Lines, rules.WaitingRoom ?? 1e9);
        int? room = PartsOfDeadline
            .Select(part => (int?)(longest / part))
            .Distinct()
            .FirstOrDefault(places => Holds(rules with { WaitingRoom = places }));
        bool drops = !rules.DropsLateWork && Holds(rules with { LateWork = LateWork.Drop });

        Setting?[] settings =
        [
            retries is null ? null : new("retries", $"{retries}"),
            room is null ? null : new("waiting-room", $"{room}"),
            drops ? new("late-work", "drop") : null,
        ];
        Phrase[] named =
        [
            .. steps is int enough ? [servers(Raised(enough))] : Array.Empty<Phrase>(),
            .. settings.OfType<Setting>().Select(setting => (Phrase)$"{setting}"),
        ];
        Phrase remedies = named is []
            ? (Phrase)$"No single change that was tried would prevent a storm."
            : $"Each of these would prevent a storm by itself: {Phrase.Join("; ", named)}.";

        // The first that can be added to what was given.
        var added = (rules.Capacity is null ? settings[1] : null) ?? settings[2] ?? settings[0];
        return Notice.Warning("storm", $"{storm} {remedies}", "deadline", added is null ? [] : [added]);
    }

    /// <summary>A number that holds, right above one that does not; null if not even the last does. Low ones are tried first.</summary>
    private static int? First(int from, int last, Func<int, bool> holds)
    {
        int failing = from - 1,
            holding = from;
        for (int step = 1; holding <= last && !holds(holding); step *= 2)
        {
            (failing, holding) = (holding, holding == last ? last + 1 : Math.Min(holding + step, last));
        }

        while (holding <= last && holding - failing > 1)
        {
            int middle = (failing + holding) / 2;
            (failing, holding) = holds(middle) ? (failing, middle) : (middle, holding);
        }

        return holding <= last ? holding : null;
    }
}
