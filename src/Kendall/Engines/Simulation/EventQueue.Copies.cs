using Kendall.Numerics;

namespace Kendall.Engines;

// A search goes on from one queue in many ways, and keeps thousands of them.
internal sealed partial class EventQueue
{
    // While the queue is parked it has no lines, and these stand for them.
    private Line.Parked[]? parked;

    /// <summary>
    /// Between periods, packs those who are present into one array until the queue goes on. A line for each server would take ten times
    /// the room.
    /// </summary>
    /// <returns>The empty lines, for the next copy of a queue with the same rules to use.</returns>
    public Line[] Park()
    {
        Line[] spare = [];
        if (lines.Length > 1 && Servers > 0)
        {
            var all = new Line.Parked[Present];
            for (int line = 0, filled = 0; line < lines.Length; line++)
            {
                filled += lines[line].Park(line, all.AsSpan(filled));
            }

            (parked, spare, lines) = (all, lines, []);
            Reroute();
        }

        return spare;
    }

    /// <summary>Drops every tally, between periods, so that copies are cheap. Those who are present then count in none.</summary>
    public void ForgetTallies() => ledger.Tallies.Clear();

    /// <summary>A queue that goes on from here by itself, with the same customers to come, and its own copies of the tallies.</summary>
    public EventQueue Copy(Line[]? spare = null) => Copy(future: null, spare ?? []);

    /// <summary>
    /// Draws the arrivals of a period that has just begun again, and runs a copy through them. It is null where that takes no copy:
    /// nobody comes, or only the waits are wanted and a place is free for all who do.
    /// </summary>
    /// <param name="end">The period's end.</param>
    /// <param name="stream">Gives the other arrivals.</param>
    /// <param name="prompt">Takes those who are sure to start at once; null if they must be followed through their service.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public EventQueue? Fork(double end, RandomStream stream, RunTally? prompt, CancellationToken cancellationToken)
    {
        if (((DrawnCustomers)ledger.Source).Redrawn(Now, end, stream) is not { } future)
        {
            return null;
        }

        if (
            prompt is not null
            && (Senders, controller) is (null, null)
            && lines is [var line]
            && future.CountIfFew(end, line.Places - line.Present, nextIndex, prompt)
        )
        {
            return null;
        }

        var fork = Copy(future, spare: []);
        fork.RunUntil(end, cancellationToken);
        return fork;
    }

    private EventQueue Copy(CustomerSource? future, Line[] spare)
    {
        var copy = (EventQueue)MemberwiseClone();
        (copy.ledger, copy.controller) = (new(ledger, future), controller?.Copy());
        copy.lines = new Line[lines.Length];
        for (int line = 0; line < lines.Length; line++)
        {
            copy.lines[line] = new(lines[line], copy.ledger);
        }

        copy.Unpark(spare);
        copy.Reroute();
        return copy;
    }

    private void Unpark(Line[] spare)
    {
        if (parked is null)
        {
            return;
        }

        // The lines beyond the servers have closed, and only finish what they have.
        lines = new Line[Math.Max(Servers, parked is [.., var last] ? last.Line + 1 : 0)];
        for (int line = 0; line < lines.Length; line++)
        {
            lines[line] = line < spare.Length ? spare[line] : NewLine();
            lines[line].Reopen(ledger, Now, line < Servers ? model.Concurrency : 0);
        }

        foreach (var one in parked)
        {
            lines[one.Line].Restore(one);
        }

        parked = null;
    }
}
