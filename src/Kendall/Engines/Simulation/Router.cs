using Kendall.Laws;

namespace Kendall.Engines;

/// <summary>Picks a line for each arrival. It serves one set of lines, and must be told by nobody else which of them has changed.</summary>
internal sealed class Router
{
    private readonly Routing routing;
    private readonly Line[] lines;
    private readonly int open;
    private readonly Draws draws;

    // Only the least busy, and customers who react, need to know of all lines at once.
    private readonly LeastTree events,
        counts;
    private int last,
        changed;

    /// <param name="routing">The rule.</param>
    /// <param name="lines">At least one.</param>
    /// <param name="open">The first so many take arrivals. The others only finish what they have.</param>
    /// <param name="ledger">Gives the random numbers, and says whether the customers react.</param>
    /// <param name="before">The router that this one takes over from, whose round goes on.</param>
    public Router(Routing routing, Line[] lines, int open, Ledger ledger, Router? before)
    {
        (this.routing, this.lines, this.open, draws) = (routing, lines, open, new(ledger.Source.Seed, Draws.Purpose.Routing));
        last = Math.Min(before?.last ?? int.MaxValue, open - 1);
        if (routing == Routing.LeastBusy || ledger.Senders is not null)
        {
            (events, counts) = (new(lines.Length), new(lines.Length));
            for (int line = 0; line < lines.Length; line++)
            {
                Note(line);
            }
        }
    }

    /// <summary>The earliest event of any line.</summary>
    public double NextEvent
    {
        get
        {
            Note(changed);
            return events.Least.Value;
        }
    }

    /// <summary>The line that has it, for the caller to advance.</summary>
    public Line FirstDue => lines[changed = events.Least.Index];

    /// <summary>The line for a customer, or for the batch that it leads. Events are due by the limit.</summary>
    public Line Choose(Customer customer, double limit)
    {
        changed = last = routing switch
        {
            Routing.Random => (int)(draws.Uniform(customer.Id) * open),
            Routing.LeastBusy => LeastBusy(customer.Arrival, limit),
            Routing.TwoChoices => LessBusy(customer, limit),
            _ => last + 1 < open ? last + 1 : 0,
        };
        return lines[last];
    }

    private int LeastBusy(double moment, double limit)
    {
        while (NextEvent <= limit)
        {
            FirstDue.Advance(moment, limit);
        }

        return counts.Least.Index;
    }

    // One number picks an ordered pair of different lines.
    private int LessBusy(Customer customer, double limit)
    {
        var (one, step) = Math.DivRem((long)(draws.Uniform(customer.Id) * open * (open - 1.0)), Math.Max(open - 1, 1));
        long other = (one + 1 + step) % open;
        if (limit >= customer.Arrival)
        {
            lines[one].Advance(customer.Arrival, limit);
            lines[other].Advance(customer.Arrival, limit);
        }

        return (int)(lines[other].Present < lines[one].Present ? other : one);
    }

    private void Note(int line)
    {
        events[line] = lines[line].NextEvent;

        // Of those that are equally busy, the first is chosen.
        if (routing == Routing.LeastBusy && line < open)
        {
            counts[line] = lines[line].Present + ((double)line / open);
        }
    }
}
