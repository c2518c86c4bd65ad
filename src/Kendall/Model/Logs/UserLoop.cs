namespace Kendall;

/// <summary>The users of a trace, each of whom sends its next request only after the last has been answered.</summary>
/// <param name="Firsts">The first arrival of each user.</param>
/// <param name="Next">For each arrival, its user's next one; or else <see cref="CutShort"/>, or −1.</param>
/// <param name="Thinking">For each arrival, the time from its end to that next one.</param>
internal sealed record UserLoop(int[] Firsts, int[] Next, double[] Thinking)
{
    /// <summary>Follows the last arrival of a user who was still sending when the log ended.</summary>
    public const int CutShort = -2;

    // Such a user has sent so many requests, and the last within this share of the log from its end.
    private const int SteadyRequests = 10;
    private const double NearEnd = 0.05;

    /// <summary>The arrivals whose user sent the next before they could have been answered.</summary>
    public int Overlapping { get; private init; }

    public double? MeanThinking => Thinking.Where((_, row) => Next[row] >= 0).Average(time => (double?)time);

    /// <summary>Whether the next arrival came during a stay. Rounded stamps make a tie of a gap, or leave over half of it.</summary>
    public static bool Overlaps(double gap, double stay) => gap > 0 && gap < stay / 2;

    public static UserLoop Of(ArrivalTrace trace, ReadOnlySpan<int> users, IReadOnlyList<double>? waits)
    {
        if (trace.Durations is null || users.Length != trace.Count || (waits?.Count ?? trace.Count) != trace.Count)
        {
            throw RefusalException.Invalid(
                new(Subject.Users, nameof(users)),
                $"Each of the {trace.Count:N0} arrivals needs a user and a logged duration, which tell when its user was answered."
            );
        }

        static double Known(double? time) => time > 0 ? time.Value : 0;
        var (next, thinking) = (new int[users.Length], new double[users.Length]);
        Dictionary<int, int> earliest = [];
        for (int row = users.Length - 1; row >= 0; row--)
        {
            next[row] = earliest.GetValueOrDefault(users[row], -1);
            earliest[users[row]] = row;
            thinking[row] = next[row] < 0
                ? 0
                : Math.Max(trace.Times[next[row]] - trace.Times[row] - Known(waits?[row]) - Known(trace.Durations[row]), 0);
        }

        int overlapping = 0;
        foreach (int first in earliest.Values)
        {
            var (row, requests, longest) = (first, 1, 0.0);
            for (; next[row] >= 0; row = next[row], requests++)
            {
                double gap = trace.Times[next[row]] - trace.Times[row];
                longest = Math.Max(longest, gap);
                overlapping += Overlaps(gap, Known(waits?[row]) + Known(trace.Durations[row])) ? 1 : 0;
            }

            bool isAtEnd = trace.Times[^1] - trace.Times[row] <= Math.Min(longest, NearEnd * trace.Span);
            next[row] = requests >= SteadyRequests && isAtEnd ? CutShort : -1;
        }

        return new([.. earliest.Values.Order()], next, thinking) { Overlapping = overlapping };
    }

    public UserLoop SpeedUp(double factor) => this with { Thinking = Array.ConvertAll(Thinking, time => time / factor) };
}
