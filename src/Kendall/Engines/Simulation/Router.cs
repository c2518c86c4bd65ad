using Kendall.Laws;

namespace Kendall.Engines;

/// <summary>Picks a line for each arrival. It serves one set of lines, for as long as nothing but its own arrivals changes them.</summary>
internal sealed class Router
{
    private readonly Routing routing;
    private readonly Line[] lines;
    private readonly Draws draws;

    // Only the least busy needs to know of all lines at once.
    private readonly LeastTree events,
        counts;
    private int last;

    /// <param name="routing">The rule.</param>
    /// <param name="lines">At least one.</param>
    /// <param name="seed">Picks the random numbers.</param>
    /// <param name="before">The router that this one takes over from, whose round goes on.</param>
    public Router(Routing routing, Line[] lines, long seed, Router? before)
    {
        (this.routing, this.lines, draws) = (routing, lines, new(seed, Draws.Purpose.Routing));
        last = Math.Min(before?.last ?? int.MaxValue, lines.Length - 1);
        if (routing == Routing.LeastBusy)
        {
            (events, counts) = (new(lines.Length), new(lines.Length));
            for (int line = 0; line < lines.Length; line++)
            {
                Note(line);
            }
        }
    }

    /// <summary>The line for a customer, or for the batch that it leads. Events are due by the limit.</summary>
    public Line Choose(Customer customer, double limit)
    {
        last = routing switch
        {
            Routing.Random => (int)(draws.Uniform(customer.Index) * lines.Length),
            Routing.LeastBusy => LeastBusy(customer.Arrival, limit),
            _ => last + 1 < lines.Length ? last + 1 : 0,
        };
        return lines[last];
    }

    private int LeastBusy(double moment, double limit)
    {
        Note(last);
        while (events.Least is var (due, line) && due <= limit)
        {
            lines[line].Advance(moment, limit);
            Note(line);
        }

        return counts.Least.Index;
    }

    private void Note(int line)
    {
        events[line] = lines[line].NextEvent;

        // Of those that are equally busy, the first is chosen.
        counts[line] = lines[line].Present + ((double)line / lines.Length);
    }
}
