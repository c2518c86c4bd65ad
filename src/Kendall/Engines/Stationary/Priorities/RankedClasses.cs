namespace Kendall.Engines;

/// <summary>
/// Priority classes that are drawn by chance, and share an exponential service and patience. The number present is that of the plain
/// queue, and a class's mean queue is the difference of two <see cref="GroupQueue"/>s.
/// </summary>
/// <param name="model">The queue with its classes. It may be overloaded.</param>
/// <param name="whole">The measures of the plain queue.</param>
/// <param name="cancellationToken">Stops the work on the means.</param>
internal sealed class RankedClasses(QueueModel model, QueueMeasures whole, CancellationToken cancellationToken)
{
    // Against the range of shares over which a group's queue changes much: a class whose difference would lose digits, and the width of
    // the polynomial that stands in for it.
    private const double Tiny = 1e-4,
        Window = 1e-2;

    private const int Nodes = 7;

    private readonly QueueModel plain = model.WithoutClasses();
    private readonly Func<double, GroupQueue> solve = GroupQueue.Of(model.WithoutClasses(), cancellationToken);
    private readonly Dictionary<double, GroupQueue> groups = [];

    /// <summary>The measures of a class that has customers and a long run.</summary>
    public QueueMeasures Of(int rank)
    {
        double own = model.Classes[rank].Share,
            above = model.Classes.Take(rank).Sum(higher => higher.Share),
            upTo = model.Classes.Skip(rank + 1).Any(lower => lower.Share > 0) ? Math.Min(above + own, 1) : 1,
            waiting = whole.WaitProbability,
            wait = waiting * (above == 0 ? Group(upTo).MeanWait : Slope(above, upTo, own)),
            rate = own * plain.CustomerRate,
            lost = Math.Min(plain.AbandonRate * wait, waiting),

            // With a slowdown, a service lasts longer or shorter by the queue that its customer leaves behind.
            busy = plain.FullStretch > 1 ? double.NaN : rate * (1 - lost) * plain.Service.Mean;
        return new(Laws(upTo, above, wait))
        {
            WaitProbability = waiting,
            AbandonProbability = lost,
            MeanWait = wait,
            MeanInQueue = rate * wait,
            MeanInSystem = (rate * wait) + busy,
            MeanTimeInSystem = wait + (busy / rate),
            Utilization = busy / plain.Places,
            Throughput = rate * (1 - lost),
        };
    }

    private GroupQueue Group(double share) =>
        groups.TryGetValue(share, out var known) ? known : groups[share] = solve(Math.Max(share, 1e-14));

    /// <summary>The mean queue of a group, in arrivals who must wait in one unit of time.</summary>
    private double Queue(double share) =>
        share == 1 && whole.WaitProbability > 1e-90 ? whole.MeanWait / whole.WaitProbability : share * Group(share).MeanWait;

    /// <summary>The rise of <see cref="Queue"/> over a class, divided by its share.</summary>
    private double Slope(double from, double to, double own)
    {
        // Near full load a queue changes over the distance to that, which patience smooths.
        double range = Math.Min(to, Math.Abs((1 / plain.Load) - to) + Math.Sqrt(plain.AbandonRate / plain.CustomerRate));
        if (own > Tiny * range)
        {
            return (Queue(to) - Queue(from)) / own;
        }

        // Newton's form on Chebyshev's nodes below the class, with the divided difference of each product carried along.
        double[] nodes =
            [.. Enumerable.Range(0, Nodes).Select(node => to - (Window * range * (1 - Math.Cos(Math.PI * node / (Nodes - 1))) / 2))],
            terms = Array.ConvertAll(nodes, Queue);
        (double slope, double product, double rise) = (0, 1, 0);
        for (int order = 1; order < Nodes; order++)
        {
            for (int node = Nodes - 1; node >= order; node--)
            {
                terms[node] = (terms[node] - terms[node - 1]) / (nodes[node] - nodes[node - order]);
            }

            (rise, product) = ((rise * (to - nodes[order - 1])) + product, product * (to - own - nodes[order - 1]));
            slope += terms[order] * rise;
        }

        return slope;
    }

    private Func<Figure, CancellationToken, double> Laws(double upTo, double above, double wait)
    {
        double waiting = whole.WaitProbability;
        var group = above > 0 && plain.Arrivals.PhaseCount == 0 ? null : Group(upTo);
        return Reader(plain, group, above, (whole.ServiceLevel(0), waiting, wait / Math.Max(waiting, 1e-300)));
    }

    // Static, so that its closures cannot keep the token. Without a group, the law of the wait is not known.
    private static Func<Figure, CancellationToken, double> Reader(
        QueueModel plain,
        GroupQueue? group,
        double above,
        (double Prompt, double Waiting, double MeanWait) shares
    )
    {
        var (prompt, waiting, meanWait) = shares;
        var overtaken = new OnDemand<OvertakenWaits>(_ => new(plain, group!, above, waiting, meanWait));
        var first = new OnDemand<QueueMeasures>(token =>
        {
            var (waits, ends) = group!.Laws(plain, prompt, waiting, token);
            return new(waits, ends);
        });
        return (figure, token) =>
        {
            if (figure == Measure.ServiceLevel.At(0))
            {
                return prompt;
            }

            if (group is null || (figure.Measure.IsOfResponse && plain.FullStretch > 1))
            {
                return double.NaN;
            }

            if (above == 0 || waiting == 0)
            {
                return first.Get(token)[figure, token];
            }

            var (chain, isLevel) = (overtaken.Get(token), figure.Measure.Takes == Argument.Time);
            if (chain.Started(isLevel ? figure.Argument : double.PositiveInfinity, token) is not { } started)
            {
                return figure.Measure.Takes == Argument.None ? double.NaN : throw TooLong();
            }

            var service = plain.Service.Shape.ToPhases().Scaled(plain.ServiceRate);
            var ends = figure.Measure.IsOfResponse ? new SteppedResponses(prompt, started, chain.Rate, service, token) : null;
            return new QueueMeasures(new PositionWaits(prompt, started, chain.Rate, 0), ends)[figure, token];
        };
    }

    private static RefusalException TooLong() =>
        RefusalException.TooLarge(
            Subject.Classes,
            $"A lower class waits behind so long a queue that this level or percentile would take too long. Add servers, or leave it out."
        );
}
