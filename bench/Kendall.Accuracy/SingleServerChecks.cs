using Kendall.Engines;
using Kendall.Numerics;

namespace Kendall.Accuracy;

/// <summary>Ways to find the laws of M/G/1 that share nothing with its Fourier series.</summary>
internal sealed class SingleServerChecks(QueueModel model, Errors errors)
{
    private static readonly Quadrature WithEnds = Quadrature.ClenshawCurtis(16);

    private readonly QueueMeasures measures = SingleServer.Method.Measures(model, default);

    public void AgainstPhases()
    {
        var phases = PhaseMethod.Method.Measures(model, default);
        errors.Compare(measures.MeanWait, phases.MeanWait, "mean wait");
        errors.Compare(measures.WaitStandardDeviation, phases.WaitStandardDeviation, "standard deviation");

        // Shares of those who wait: right at the share that does not, a percentile is a difference without any digits.
        foreach (double ofWaiting in new[] { 0.1, 0.5, 0.99, 0.99999 })
        {
            double share = model.Slack + (model.Load * ofWaiting);
            errors.Compare(measures.WaitPercentile(share), phases.WaitPercentile(share), $"wait at {share}");
            errors.Compare(measures.ResponsePercentile(share), phases.ResponsePercentile(share), $"response at {share}");
        }

        StateDistribution own = SingleServer.Method.Distribution(model, default),
            other = PhaseMethod.Method.Distribution(model, default);
        for (int present = 0; present < Math.Min(own.LastAffordableState, 5000); present += 1 + (present / 2))
        {
            errors.Compare(own.TimeAverage(present), other.TimeAverage(present), "timeAverage", present);
        }
    }

    /// <summary>
    /// With whole service times, the work in hand rounded up is a Markov chain at whole times: it loses 1, and gains what has come. That
    /// gives both laws at the very times where they have their corners.
    /// </summary>
    public void AgainstWholeWork(int[] times)
    {
        const int Last = 3000;
        int longest = times.Max();
        double[] shares = new double[Last + 1],
            brought = new double[Last + (10 * longest)],
            work = new double[Last + 1],
            atMost = new double[Last + 1];
        Array.ForEach(times, time => shares[time] += 1.0 / times.Length);
        brought[0] = Math.Exp(-model.Arrivals.Rate * (1 - shares[0]));
        for (int n = 1; n < brought.Length; n++)
        {
            for (int part = 1; part <= Math.Min(n, longest); part++)
            {
                brought[n] += model.Arrivals.Rate * part * shares[part] * brought[n - part] / n;
            }
        }

        double[] moreThan = [.. Enumerable.Range(1, Last).Select(from => Spans.Sum(brought.AsSpan(from)))];
        atMost[0] = work[0] = model.Slack;
        for (int n = 1; n <= Last; n++)
        {
            double crossing = work[0] * moreThan[n - 1];
            for (int part = 1; part < n; part++)
            {
                crossing += work[part] * moreThan[n - part];
            }

            work[n] = crossing / brought[0];
            atMost[n] = atMost[n - 1] + work[n];
        }

        int[] corners = [0, 1, 2, 3, times[0], times[0] + times[1], longest, longest + 1, Last];
        foreach (int time in corners.Where(at => at <= Last))
        {
            errors.Compare(measures.ServiceLevel(time), atMost[time], "service level", time);
            double done = Enumerable.Range(0, time + 1).Sum(own => shares[own] * atMost[time - own]);
            errors.Compare(measures.ResponseLevel(time), done, "response level", time);
        }
    }

    /// <summary>Both laws, integrated against e^(−st), give Pollaczek and Khinchine's transform.</summary>
    public void AgainstTransform()
    {
        double mean = model.Service.Mean,
            scale = Math.Min(measures.ResponsePercentile(0.7), 1e9 * mean);
        var service = model.Service.Shape.TransformAt(mean / scale);
        double ofWait = model.Slack / (model.Slack + (model.Load * service.Remainder * scale / mean));
        double[] corners = [0, .. model.Service.Shape.Corners, 1],
            cuts = [.. corners.SelectMany(one => corners.Select(other => (one + other) * mean / scale)), 1, 4, 12, 32];
        cuts = [.. cuts.Where(cut => cut <= 32).Distinct().Order()];
        double Transform(Func<double, double> level, double expected) =>
            cuts.Zip(cuts.Skip(1), (from, to) => Integral(x => Math.Exp(-x) * level(x * scale), from, to, 1e-9 * expected)).Sum();
        errors.Compare(Transform(measures.ServiceLevel, ofWait), ofWait, "transform of the wait");
        double ofResponse = ofWait * service.Value;
        errors.Compare(Transform(time => measures.ResponseLevel(time), ofResponse), ofResponse, "transform of the response");
    }

    // The second rule has nodes at the ends, where a steep rise may hide from Gauss's.
    private static double Integral(Func<double, double> function, double from, double to, double tolerance) =>
        Quadrature.Gauss.Integrate(function, from, to) is var sum && Math.Abs(sum - WithEnds.Integrate(function, from, to)) < tolerance
            ? sum
            : Integral(function, from, (from + to) / 2, tolerance) + Integral(function, (from + to) / 2, to, tolerance);
}
