namespace Kendall.Engines;

/// <summary>The laws of the wait and of the response. A pass may not have the second.</summary>
internal sealed record DelayLaws(IDelays Waits, IDelays? Responses = null)
{
    /// <summary>Where the event engine found them, its runs with their delays.</summary>
    public PeriodRuns? Runs { get; private init; }

    public static DelayLaws Of(PeriodRuns runs) => new(runs.Estimates.Waits!, runs.Estimates.Responses) { Runs = runs };
}

/// <summary>What has become of some arrivals. It holds neither the token nor the progress of the pass that found it.</summary>
/// <param name="tally">Their sums.</param>
/// <param name="watch">The levels that those sums hold.</param>
/// <param name="findLaws">Gives the laws of their delays when a question needs them, which may take another pass.</param>
internal sealed class PassResult(Tally tally, Watch watch, Func<CancellationToken, DelayLaws> findLaws)
{
    // Two threads may both find them. A question that is cancelled leaves nothing behind.
    private DelayLaws? laws;

    /// <summary>Where the laws are at hand.</summary>
    public PassResult(Tally tally, Watch watch, DelayLaws laws)
        : this(tally, watch, _ => laws) { }

    public Tally Tally => tally;

    /// <summary>Of the waits of those who are served.</summary>
    public double StandardDeviation { get; init; } = tally.Fate.StandardDeviation;

    /// <summary>Where the event engine made the pass, its runs. Several make the figures estimates.</summary>
    public PeriodRuns? Runs { get; init; }

    /// <summary>Several periods together, with their time in service where that is not the sum of each one's.</summary>
    public static PassResult Join((int Arrivals, PassResult PassResult)[] parts, Watch watch, double? work)
    {
        var tally = parts.Aggregate(default(Tally), (sum, part) => sum + part.PassResult.Tally);
        double all = parts.Sum(part => part.Arrivals);
        var met = Array.FindAll(parts, part => part.Arrivals > 0);
        DelayLaws Laws(CancellationToken token)
        {
            DelayLaws[] each = [.. met.Select(part => part.PassResult.Laws(token))];
            if (each[0].Runs is not null)
            {
                return DelayLaws.Of(PeriodRuns.Join([.. each.Select(laws => laws.Runs!)], keepsDelays: true));
            }

            var shares = met.Zip(each, (part, laws) => (part.Arrivals / all, (IWaits)laws.Waits));
            return new(new MixedWaits([.. shares], _ => tally.Fate.Times(1 / all)));
        }

        // Where periods count up to times of their own, the level at the watch's time stands for all of those.
        var runs = parts[0].PassResult.Runs is null ? null : PeriodRuns.Join([.. parts.Select(part => part.PassResult.Runs!)]);
        Array.ForEach(runs?.Slices ?? [], slice => slice.Within = watch.Within);
        return new(tally with { Work = work ?? tally.Work }, watch, Laws) { Runs = runs };
    }

    /// <summary>
    /// As a period under a changing count: whoever is in service may meet a later one, so there is no law of the response.
    /// </summary>
    public PassResult AsPeriod(double busyTime) =>
        new(tally with { BusyTime = busyTime }, watch, token => new(Laws(token).Waits)) { StandardDeviation = StandardDeviation };

    public DelayLaws Laws(CancellationToken cancellationToken) => laws ??= findLaws(cancellationToken);

    /// <summary>The measures of these arrivals, with so many places in service on average.</summary>
    public QueueMeasures Measures(Stretch stretch, double places)
    {
        // A closed loop takes as long as its servers make it, and an autoscaler has the places that it paid for.
        double sending = stretch.IsClosedLoop ? Runs!.Slices.Average(run => run.Reacting.LoopRate) : 0;
        double span = stretch.IsClosedLoop ? Runs!.Slices.Average(run => run.Reacting.LastSent) : 0,
            paidRate = span > 0 ? (stretch.Count - 1) / span : stretch.Rate;
        places = tally.ServerTime * Runs?.Rules.Concurrency * paidRate / stretch.Count ?? places;
        stretch = sending > 0 ? stretch with { Rate = sending } : stretch;
        return OfAll(stretch, places).WithClasses(watch.Classes?.Select(own => own.Name) ?? [], name => OfClass(name, stretch, places));
    }

    private QueueMeasures OfClass(string name, Stretch stretch, double places)
    {
        var (runs, (_, within, response)) = (Runs!.OfClass(name), watch.Classes!.First(own => own.Name == name));
        int count = (int)runs.Slices[0].Customers;
        var sums = Tally.Of(runs.Slices, runs.Rules);
        var own = stretch with
        {
            Count = Math.Max(count, 1),
            Rate = stretch.Rate * count / stretch.Count,
            SharedLoad = Tally.Load(tally.Work, stretch, places),
        };

        // Where nobody of the class came, nobody was late.
        return count == 0
            ? sums.Measures(own, places, (figure, _) => figure.Measure.Takes == Argument.Time ? 1 : 0)
            : new PassResult(sums, new(within, response), token => DelayLaws.Of(Laws(token).Runs!.OfClass(name))) { Runs = runs }.OfAll(
                own,
                places
            );
    }

    private QueueMeasures OfAll(Stretch stretch, double places)
    {
        double OnDemand(Figure figure, CancellationToken token) => FromSums(figure, tally, stretch) ?? FromLaws(figure, token);

        var measures = tally.Measures(stretch, places, OnDemand);
        // One run is a replay that drew nothing.
        if (Runs is not { Slices.Length: > 1 } runs)
        {
            measures.Notices = [.. RunCaveats.OfCut(Runs?.Slices ?? [])];
            return measures;
        }

        Estimate Interval(Figure figure)
        {
            if (figure.Measure.Basis is Basis.Arrivals or Basis.Served || figure.Measure == Measure.MeanWait)
            {
                bool needsDelays = figure.Measure.Takes != Argument.None && FromSums(figure, tally, stretch) is null;
                return (needsDelays ? Laws(default).Runs! : runs).Of(figure);
            }

            // The averages over time follow from each run's arrivals by Little's law.
            double OfRun(RunTally run) => Tally.Of([run], runs.Rules).Measures(stretch, places, OnDemand)[figure];
            return runs.Around(measures[figure], figure.Measure, OfRun);
        }

        return new((figure, token) =>
            measures[figure, token], measure => measures[measure], Interval)
        { Notices = [.. RunCaveats.OfTails(runs.Rules), .. RunCaveats.OfCut(runs.Slices)] };
    }

    private double? FromSums(Figure figure, Tally sums, Stretch stretch)
    {
        if (figure == Measure.ServiceLevel.At(watch.Within))
        {
            return sums.InTime / sums.Tries(stretch);
        }

        return figure.Measure == Measure.ResponseLevel && figure.Argument == watch.ResponseWithin
            ? sums.FinishedInTime / sums.Tries(stretch)
            : null;
    }

    private double FromLaws(Figure figure, CancellationToken cancellationToken)
    {
        if (figure.Measure.Takes == Argument.None)
        {
            return figure.Measure == Measure.WaitStandardDeviation ? StandardDeviation : double.NaN;
        }

        var delays = figure.Measure.IsOfResponse ? Laws(cancellationToken).Responses : Laws(cancellationToken).Waits;
        return delays is null ? double.NaN
            : figure.Measure.Takes == Argument.Time ? delays.Within(figure.Argument, cancellationToken)
            : delays.Percentile(figure.Argument, cancellationToken);
    }
}
