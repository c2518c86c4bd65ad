using System.Collections.ObjectModel;

namespace Kendall;

/// <summary>
/// How a queue behaves. Shares count customers, not batches, and times are in the model's own unit. It is an immutable value: two
/// are equal if all their properties are.
/// </summary>
/// <example>
/// <code>
/// var measures = model.Solve();
/// Console.WriteLine($"{measures.ServiceLevel(within: 20):P1} start in time");
/// Console.WriteLine($"99% are done after {measures.ResponsePercentile(0.99):F1}");
/// </code>
/// </example>
public sealed class QueueMeasures : IEquatable<QueueMeasures>
{
    // By the index of the measure. NaN stands for one that this result does not have.
    private double[] stored;
    private readonly Func<Figure, CancellationToken, double> onDemand;
    private readonly Func<Figure, Estimate>? estimates;
    private readonly Delays? responses;

    // Set where the level on demand is over all arrivals, and those who are ignored have yet to be taken out.
    private readonly Func<double, double>? ofCounted;

    // A level can cost as much as the solution, and is asked for twice: by its target, and by a report.
    private Tuple<Figure, double>? lastOfWait,
        lastOfResponse;

    /// <param name="waits">The law of the wait.</param>
    /// <param name="responses">The law of the wait and the service together, if the method has it.</param>
    internal QueueMeasures(IWaits waits, IDelays? responses = null)
        : this((figure, cancellationToken) => FromLaws(figure, waits, responses, cancellationToken)) =>
        this.responses = responses as Delays;

    /// <param name="onDemand">Gives each figure that <see cref="Measure.IsOnDemand"/>, or NaN if the method does not have it.</param>
    /// <param name="read">Gives all the others, unless they are set one by one.</param>
    /// <param name="estimates">Gives the intervals, if the figures are simulated.</param>
    internal QueueMeasures(
        Func<Figure, CancellationToken, double> onDemand,
        Func<Measure, double>? read = null,
        Func<Figure, Estimate>? estimates = null
    )
    {
        (stored, this.onDemand, this.estimates) = (new double[Measure.All.Count], onDemand, estimates);
        Array.Fill(stored, double.NaN);
        (BlockProbability, AbandonProbability) = (0, 0);
        for (int index = 0; read is not null && index < stored.Length; index++)
        {
            stored[index] = Measure.All[index].IsOnDemand ? double.NaN : read(Measure.All[index]);
        }
    }

    /// <summary>
    /// Whether the figures were solved for. If not, they were simulated, and have a <see cref="Low"/> and a <see cref="High"/>.
    /// </summary>
    public bool IsExact => estimates is null;

    /// <summary>The lower end of each figure's 95% interval; null if the figures are exact.</summary>
    public QueueMeasures? Low => AtEnd(interval => interval.Low);

    /// <summary>The upper end of each figure's 95% interval; null if the figures are exact.</summary>
    public QueueMeasures? High => AtEnd(interval => interval.High);

    /// <summary>The same measures for each class of the model, in its order. Those over time count only that class's customers.</summary>
    public IReadOnlyDictionary<string, QueueMeasures> Classes { get; private set; } = ReadOnlyDictionary<string, QueueMeasures>.Empty;

    /// <summary>Those of a class that has no customers, of whom none is late.</summary>
    internal static QueueMeasures OfNobody { get; } =
        new((figure, _) => figure.Measure.Takes == Argument.Time ? 1 : 0, measure => measure.Basis == Basis.None ? double.NaN : 0);

    private bool IsOfSingleTries => AttemptsPerCustomer == 1 && FailureProbability <= BlockProbability + AbandonProbability + 1e-9;

    /// <summary>Customers who are let in and must wait, over all who arrive.</summary>
    public double WaitProbability
    {
        get => stored[Measure.WaitProbability.Index];
        internal init => stored[Measure.WaitProbability.Index] = value;
    }

    /// <summary>Customers who are turned away, over all who arrive.</summary>
    public double BlockProbability
    {
        get => stored[Measure.BlockProbability.Index];
        internal init => stored[Measure.BlockProbability.Index] = value;
    }

    /// <summary>Customers who give up while waiting, over all who arrive.</summary>
    public double AbandonProbability
    {
        get => stored[Measure.AbandonProbability.Index];
        internal init => stored[Measure.AbandonProbability.Index] = value;
    }

    /// <summary>
    /// Customers for whom no try succeeds, since each is turned away, gives up or misses the deadline, over all customers.
    /// </summary>
    public double FailureProbability
    {
        get => Present(Measure.FailureProbability) ?? Math.Min(BlockProbability + AbandonProbability, 1);
        internal init => stored[Measure.FailureProbability.Index] = value;
    }

    /// <summary>The mean tries of a customer, with its first.</summary>
    public double AttemptsPerCustomer
    {
        get => double.MaxNumber(stored[Measure.AttemptsPerCustomer.Index], 1);
        internal init => stored[Measure.AttemptsPerCustomer.Index] = value;
    }

    /// <summary>Null unless the queue <see cref="QueueModel.CanStorm"/>. A total of several has that of the worst.</summary>
    public Storm? Storm { get; internal set; }

    /// <summary>Whether a run tipped into a storm, so that no target is met whatever the figures are.</summary>
    internal bool HasTipped => Storm is { Tipped: > 0 };

    /// <summary>Lq, the number waiting, averaged over time.</summary>
    public double MeanInQueue
    {
        get => stored[Measure.MeanInQueue.Index];
        internal init => stored[Measure.MeanInQueue.Index] = value;
    }

    /// <summary>L, the number waiting or in service, averaged over time.</summary>
    public double MeanInSystem
    {
        get => stored[Measure.MeanInSystem.Index];
        internal init => stored[Measure.MeanInSystem.Index] = value;
    }

    /// <summary>The mean wait of all who are let in, with those who do not wait and those who give up.</summary>
    public double MeanWait
    {
        get => stored[Measure.MeanWait.Index];
        internal init => stored[Measure.MeanWait.Index] = value;
    }

    /// <summary>The mean time from arriving to leaving, of all who are let in.</summary>
    public double MeanTimeInSystem
    {
        get => stored[Measure.MeanTimeInSystem.Index];
        internal init => stored[Measure.MeanTimeInSystem.Index] = value;
    }

    /// <summary>The share of the places in service that is taken, averaged over time.</summary>
    public double Utilization
    {
        get => stored[Measure.Utilization.Index];
        internal init => stored[Measure.Utilization.Index] = value;
    }

    /// <summary>The rate at which customers are served.</summary>
    public double Throughput
    {
        get => stored[Measure.Throughput.Index];
        internal init => stored[Measure.Throughput.Index] = value;
    }

    /// <summary>The standard deviation of the wait, among customers who are served.</summary>
    public double WaitStandardDeviation => this[Measure.WaitStandardDeviation];

    /// <summary>
    /// The ratio σ by which the chance of a longer line falls; null unless gaps are independent and service is exponential, with no
    /// capacity, patience or batches.
    /// </summary>
    public double? Sigma
    {
        get => Present(Measure.Sigma);
        internal init => stored[Measure.Sigma.Index] = value ?? double.NaN;
    }

    /// <summary>The mean number waiting when a period ends; null in a steady state.</summary>
    public double? QueueAtEnd
    {
        get => Present(Measure.QueueAtEnd);
        internal init => stored[Measure.QueueAtEnd.Index] = value ?? double.NaN;
    }

    /// <summary>Why the result was simulated, and how far it can then be trusted.</summary>
    public IReadOnlyList<Notice> Notices { get; internal set; } = [];

    /// <summary>
    /// The share of the arrivals that the service level is to leave out; null for none. If that is everyone, nobody is late, unless there
    /// are no servers.
    /// </summary>
    internal (double Share, bool HasServers)? Ignoring
    {
        init
        {
            if (value is var (share, hasServers))
            {
                double counted = 1 - (stored[Measure.IgnoredAbandonProbability.Index] = Math.Clamp(share, 0, 1));
                ofCounted = level => counted > 1e-12 ? Math.Min(level / counted, 1) : hasServers ? 1 : 0;
            }
        }
    }

    /// <summary>The figure, or NaN if this result does not have it.</summary>
    public double this[Figure figure, CancellationToken cancellationToken = default]
    {
        get
        {
            if (figure.Class is not null)
            {
                return OfClass(figure)[figure.Own, cancellationToken];
            }

            if (!figure.Measure.IsOnDemand)
            {
                return !figure.Measure.SpansTries ? stored[figure.Measure.Index]
                    : figure.Measure == Measure.FailureProbability ? FailureProbability
                    : AttemptsPerCustomer;
            }

            if (figure.Measure.Takes != Argument.Time)
            {
                return onDemand(figure, cancellationToken);
            }

            ref var last = ref figure.Measure.IsOfResponse ? ref lastOfResponse : ref lastOfWait;
            double level =
                last is { } known && known.Item1 == figure
                    ? known.Item2
                    : (last = new(figure, Limits.Reported(onDemand(figure, cancellationToken)))).Item2;
            return ofCounted is null || figure.Measure.IsOfResponse ? level : ofCounted(level);
        }
    }

    /// <summary>
    /// Customers who start service within the given time, over all who arrive but those of <see cref="QueueModel.IgnoreAbandonsUnder"/>.
    /// </summary>
    public double ServiceLevel(double within) => Required(Measure.ServiceLevel.At(within), default);

    /// <summary>The wait that the given share of served customers do not exceed: 0.95 gives the 95th percentile.</summary>
    public double WaitPercentile(double share) => WaitPercentile(share, default);

    /// <inheritdoc cref="WaitPercentile(double)"/>
    public double WaitPercentile(double share, CancellationToken cancellationToken) =>
        Required(Measure.WaitPercentile.At(share), cancellationToken);

    /// <summary>Customers who have waited and been served within the given time, over all who arrive.</summary>
    /// <exception cref="RefusalException">
    /// The result is exact and the model has a slowdown. Only a simulation has this figure then.
    /// </exception>
    public double ResponseLevel(double within, CancellationToken cancellationToken = default) =>
        Required(Measure.ResponseLevel.At(within), cancellationToken);

    /// <summary>The wait plus service that the given share of served customers do not exceed.</summary>
    /// <inheritdoc cref="ResponseLevel" path="/exception"/>
    public double ResponsePercentile(double share, CancellationToken cancellationToken = default) =>
        Required(Measure.ResponsePercentile.At(share), cancellationToken);

    /// <inheritdoc/>
    public bool Equals(QueueMeasures? other) =>
        other is not null && IsExact == other.IsExact && stored.SequenceEqual(other.stored) && Classes.SequenceEqual(other.Classes);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as QueueMeasures);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(WaitProbability, MeanWait, Utilization);

    /// <summary>Whether the figures are exact or simulated, and each that needs no argument.</summary>
    public override string ToString()
    {
        var present = Measure.All.Where(measure => !double.IsNaN(stored[measure.Index]) && !(measure.SpansTries && IsOfSingleTries));
        var figures = present.Select(measure => FormattableString.Invariant($"{measure.Name} {stored[measure.Index]:G6}"));
        return $"{(IsExact ? "exact" : "simulated")}: {string.Join(", ", figures)}";
    }

    /// <summary>The same measures of tries, with what becomes of their customers.</summary>
    internal QueueMeasures WithTries(double failure, double attempts)
    {
        var copy = (QueueMeasures)MemberwiseClone();
        copy.stored = [.. stored];
        (copy.stored[Measure.FailureProbability.Index], copy.stored[Measure.AttemptsPerCustomer.Index]) = (
            Limits.Reported(failure),
            attempts
        );
        return copy;
    }

    /// <summary>One less the response level, and with the digits of a small share where the law is at hand.</summary>
    internal double Unfinished(double time, CancellationToken cancellationToken) =>
        responses?.Beyond(time, cancellationToken) + BlockProbability + AbandonProbability ?? 1 - ResponseLevel(time, cancellationToken);

    /// <summary>The measures of a simulation, from an estimate of each figure. One that it does not have is NaN.</summary>
    internal static QueueMeasures Simulated(Func<Figure, Estimate> estimate, IReadOnlyList<Notice>? notices = null) =>
        new((figure, _) => estimate(figure).Value, measure => estimate(measure).Value, estimate) { Notices = notices ?? [] };

    /// <summary>The same measures, with further notices before their own.</summary>
    internal QueueMeasures After(params Notice[] notices)
    {
        var copy = (QueueMeasures)MemberwiseClone();
        copy.Notices = [.. notices, .. Notices];
        return copy;
    }

    /// <summary>
    /// The tries that a measure of customers is taken over, for each customer, and so its weight in a mean; 1 for any other.
    /// </summary>
    internal double ShareIn(Measure measure) =>
        (measure.IsOfCustomers && !measure.SpansTries && double.IsFinite(AttemptsPerCustomer) ? AttemptsPerCustomer : 1)
        * (
            measure.Basis == Basis.Admitted ? 1 - BlockProbability
            : measure.Basis == Basis.Served ? Math.Max(1 - BlockProbability - AbandonProbability, 0)
            : 1 - (measure == Measure.ServiceLevel ? Present(Measure.IgnoredAbandonProbability) ?? 0 : 0)
        );

    /// <summary>The same measures, with those of each class.</summary>
    internal QueueMeasures WithClasses(IEnumerable<string> names, Func<string, QueueMeasures> ofClass)
    {
        if (!names.Any())
        {
            return this;
        }

        var copy = (QueueMeasures)MemberwiseClone();
        OrderedDictionary<string, QueueMeasures> classes = new(names.Select(name => KeyValuePair.Create(name, ofClass(name))));
        copy.Classes = new ReadOnlyDictionary<string, QueueMeasures>(classes);
        return copy;
    }

    /// <summary>The figure, or a refusal if this result does not have it.</summary>
    internal double Required(Figure figure, CancellationToken cancellationToken) =>
        this[figure, cancellationToken] is var value && !double.IsNaN(value)
            ? value
            : throw RefusalException.Unsupported(
                Subject.Method,
                $"The method that found this result does not give {figure.Measure.Name}. Set {Subject.Method} to simulation."
            );

    /// <summary>The figure's interval; null if it is exact.</summary>
    public Estimate? IntervalOf(Figure figure) => figure.Class is null ? estimates?.Invoke(figure) : OfClass(figure).IntervalOf(figure.Own);

    /// <summary>
    /// The same measures without the laws behind them, which take much room. Any figure on demand that is not among those kept has the
    /// queue solved again.
    /// </summary>
    internal QueueMeasures Keeping(Figure[] figures, Func<CancellationToken, QueueMeasures> solveAgain, CancellationToken cancellationToken)
    {
        Figure[] Of(string? name) => [.. figures.Where(figure => figure.Class == name).Select(figure => figure.Own)];
        Figure[] kept = IsExact ? Of(null) : [.. Of(null), .. Figure.Of(Features.All, null, null, [])];
        var known = Array.ConvertAll(kept, figure => IntervalOf(figure) ?? new(this[figure, cancellationToken], 0, 0));
        return Recalling(stored, kept, known, IsExact, Notices, Storm, solveAgain)
            .WithClasses(Classes.Keys, name => Classes[name].Keeping(Of(name), ForClass(name, solveAgain), cancellationToken));
    }

    private static Func<CancellationToken, QueueMeasures> ForClass(string name, Func<CancellationToken, QueueMeasures> solve) =>
        token => solve(token).Classes[name];

    // Static, so that its closures cannot hold on to the result that they replace.
    private static QueueMeasures Recalling(
        double[] stored,
        Figure[] kept,
        Estimate[] known,
        bool isExact,
        IReadOnlyList<Notice> notices,
        Storm? storm,
        Func<CancellationToken, QueueMeasures> solveAgain
    )
    {
        Estimate? Known(Figure figure) => Array.IndexOf(kept, figure) is >= 0 and var place ? known[place] : null;
        return new(
            (figure, token) => Known(figure)?.Value ?? solveAgain(token)[figure, token],
            measure => stored[measure.Index],
            isExact ? null : figure => Known(figure) ?? solveAgain(default).IntervalOf(figure)!.Value
        )
        {
            Notices = notices,
            Storm = storm,
        };
    }

    private static double FromLaws(Figure figure, IWaits waits, IDelays? responses, CancellationToken cancellationToken)
    {
        var delays = figure.Measure.IsOfResponse ? responses : waits;
        return figure.Measure.Takes switch
        {
            Argument.Time => delays?.Within(figure.Argument, cancellationToken) ?? double.NaN,
            Argument.Share => delays?.Percentile(figure.Argument, cancellationToken) ?? double.NaN,
            _ => figure.Measure == Measure.MeanWaitOfServed ? waits.Mean : waits.StandardDeviation,
        };
    }

    private QueueMeasures OfClass(Figure figure) =>
        Classes.GetValueOrDefault(figure.Class!)
        ?? throw RefusalException.Invalid(Subject.Classes, $"This result has no class that is called '{figure.Class}'.");

    private QueueMeasures? AtEnd(Func<Estimate, double> end) =>
        estimates is null
            ? null
            : Simulated(figure => estimates(figure) with { Value = end(estimates(figure)) })
                .WithClasses(Classes.Keys, name => Classes[name].AtEnd(end) ?? Classes[name]);

    private double? Present(Measure measure) => double.IsNaN(stored[measure.Index]) ? null : stored[measure.Index];
}
