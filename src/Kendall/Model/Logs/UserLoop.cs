namespace Kendall;

/// <summary>The users of a trace, each of whom sends its next request only after the last has been answered.</summary>
/// <param name="Firsts">The first arrival of each user.</param>
/// <param name="Next">For each arrival, its user's next one, or −1.</param>
/// <param name="Thinking">For each arrival, the time from its end to that next one.</param>
internal sealed record UserLoop(int[] Firsts, int[] Next, double[] Thinking)
{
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

        return new([.. earliest.Values.Order()], next, thinking);
    }

    public UserLoop SpeedUp(double factor) => this with { Thinking = Array.ConvertAll(Thinking, time => time / factor) };
}
