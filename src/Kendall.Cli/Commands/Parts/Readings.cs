using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>
/// The numbers that a report takes from one result, in the order of the table of measures. It holds none of the result's laws.
/// </summary>
/// <param name="All">Those that the result has.</param>
/// <param name="IsExact">Whether they were solved for, and not simulated.</param>
internal sealed record Readings(IReadOnlyList<Reading> All, bool IsExact = true)
{
    private static Notice NoResponses =>
        Notice.Note(
            "no-responses",
            $"With a slowdown, only a simulation has percentiles of the response. To get them, add --response-within.",
            MeasureOptions.ResponseWithin.Name
        );

    /// <summary>What must be said beside these numbers: how far they can be trusted, and what is missing.</summary>
    public IReadOnlyList<Notice> Notices
    {
        get => InfinitePaths.Any() ? [.. field, Infinite] : field;
        init;
    } = [];

    private IEnumerable<string> InfinitePaths => All.Where(reading => double.IsInfinity(reading.Value)).Select(reading => reading.Path);

    /// <summary>The steady queues that it is of: one, or those of a plan's rows.</summary>
    public IReadOnlyList<QueueModel> Queues { get; init; } = [];

    private Phrase InfiniteFields => Phrase.Join(", ", InfinitePaths.Select(path => (Phrase)$"{path:field}"));

    private Notice Infinite =>
        HasHeavyTail
            ? Notice.Note(
                "infinite-means",
                $"A few services are so long that these are infinite, though everyone is served in the end: "
                    + $"{InfiniteFields}. Go by a service level or a percentile.",
                ModelOptions.Service.Name
            )
            : Notice.Note(
                "infinite-means",
                $"With --volume-error, the true rate may be more than the servers can carry, and the queue then grows for ever. "
                    + $"{ChanceOfOverload()}However rare that is, the means of waits and queues are infinite"
                    + $"{(Phrase)$": {InfiniteFields}":terminal}. "
                    + $"With --patience or --waiting-room they are finite.",
                ModelOptions.VolumeError.Name
            );

    /// <summary>Whether what is infinite here is so by the law of service, and not by an overload.</summary>
    public bool HasHeavyTail { get; private init; }

    /// <inheritdoc cref="QueueMeasures.Storm"/>
    public Storm? Storm { get; init; }

    /// <summary>The JSON's <c>storm</c>.</summary>
    public Fields? StormFields =>
        Storm is null
            ? null
            : new()
            {
                ["runs"] = Storm.Runs,
                ["tipped"] = Storm.Tipped,
                ["runLength"] = Storm.RunLength,
                ["tippedAfter"] = Storm.TippedAfter,
            };

    /// <summary>The same for each class, in their order.</summary>
    public IReadOnlyList<(string Name, Readings Readings)> Classes { get; init; } = [];

    /// <summary>Its own, and then those of each class.</summary>
    public IEnumerable<Reading> WithClasses => All.Concat(Classes.SelectMany(own => own.Readings.All));

    /// <summary>The JSON's <c>exactness</c>.</summary>
    public string Exactness => ExactnessOf(IsExact);

    /// <summary>The reading of a measure, at its first argument if it takes one; null if there is none.</summary>
    public Reading? this[Measure measure] => All.FirstOrDefault(reading => reading.Measure == measure);

    public Reading? this[Figure figure] => WithClasses.FirstOrDefault(reading => reading.Figure == figure);

    /// <summary>The reading that stands where another does in another result, although its time may differ.</summary>
    public Reading? Like(Reading other) =>
        WithClasses.FirstOrDefault(own => (own.Measure, own.Key, own.Figure.Class) == (other.Measure, other.Key, other.Figure.Class));

    /// <summary>Those of one class; for null, these themselves.</summary>
    public Readings? OfClass(string? name) => name is null ? this : Classes.FirstOrDefault(own => own.Name == name).Readings;

    public static string ExactnessOf(bool isExact) => isExact ? "exact" : "simulated";

    /// <param name="measures">The result.</param>
    /// <param name="model">Its model, since a measure such as blocking says nothing of a model without a capacity.</param>
    /// <param name="wanted">The times and percentiles that the user gave.</param>
    /// <param name="context">A percentile of a long queue can take a while.</param>
    public static Readings Of(QueueMeasures measures, QueueModel model, Wanted wanted, RunContext context)
    {
        var figures = wanted.Figures(model);
        if (!measures.IsExact && Array.Find(figures, figure => figure.Measure.IsPercentile) is { Measure: not null } percentile)
        {
            // An interval cannot be cancelled, so whatever pass a percentile needs is made first.
            _ = measures[percentile, context.CancellationToken];
        }

        List<Reading> all = new(figures.Length);
        foreach (var figure in figures)
        {
            var interval = measures.IntervalOf(figure);
            double value = interval?.Value ?? Value(measures, figure, figure.Measure.IsPercentile && !wanted.NamesPercentiles, context);
            if (!double.IsNaN(value))
            {
                all.Add(new(figure, value, wanted.KeyOf(figure), interval));
            }
        }

        bool lacksResponses =
            wanted is { ResponsePercentiles: true, Percentiles.Length: > 0 }
            && model.FullStretch > 1
            && !all.Exists(reading => reading.Measure == Measure.ResponseLevel || reading.Measure == Measure.ResponsePercentile);
        var whole = new Readings(all, measures.IsExact)
        {
            HasHeavyTail = model.VolumeError == 0 && (double.IsFinite(measures.MeanWait) || double.IsInfinity(model.Service.Scv)),
        };
        Readings Part(string? name) => whole with { All = all.FindAll(reading => reading.Figure.Class == name) };
        return (model.Classes.Count == 0 ? whole : Part(null)) with
        {
            Queues = [model],
            Storm = measures.Storm,
            Notices = lacksResponses ? [.. measures.Notices, NoResponses] : measures.Notices,
            Classes = [.. model.Classes.Select(own => (own.Name, Part(own.Name)))],
        };
    }

    public Readings Where(Func<Reading, bool> keeps) =>
        this with { All = [.. All.Where(keeps)], Classes = [.. Classes.Select(own => (own.Name, own.Readings.Where(keeps)))] };

    /// <summary>Without the figures of a class of which nobody comes.</summary>
    public Readings OfThoseIn(StaffedPeriod period) =>
        Where(reading => reading.Figure.Class is not string name || period.VolumeOf(name) > 0);

    /// <summary>The values under their JSON names, and their <c>intervals</c> if they were simulated.</summary>
    public Fields ToFields() =>
        Values()
            .With("storm", StormFields)
            .With("intervals", IsExact ? null : Intervals())
            .With("classes", ByClass((_, own) => own.ToFields()));

    /// <summary>The JSON's <c>classes</c>; null if there are none.</summary>
    public Fields? ByClass(Func<string, Readings, Fields> fields) =>
        Classes.Count == 0 ? null : Fields.Of(Classes.Select(own => (own.Name, fields(own.Name, own.Readings))));

    public Fields Values() =>
        Select(reading =>
            reading.Digits is string digits ? new RawNumber(digits)
            : HasHeavyTail && double.IsInfinity(reading.Value) ? RawNumber.Infinity
            : reading.Value
        );

    public Fields Intervals() => Select(reading => reading.Interval is { } interval ? Bounds.Of(interval) : null);

    // The true rate is the given one times a gamma factor with mean 1.
    private Phrase ChanceOfOverload()
    {
        if (Queues.Where(queue => queue.VolumeError >= 1e-6 && queue.Load > 1e-9).MaxBy(queue => queue.Load) is not { } busiest)
        {
            return new("");
        }

        double chance = TimeLaw.Gamma(1, busiest.VolumeError * busiest.VolumeError).Survival(1 / busiest.Load);
        return chance < 1e-6 ? (Phrase)$"The chance of that is under one in a million. "
            : Queues.Count > 1 ? (Phrase)$"In any one interval, the chance of that is at most {chance:percent}. "
            : $"The chance of that is {chance:percent}. ";
    }

    // A figure that nobody asked for is left out where it is past a limit.
    private static double Value(QueueMeasures measures, Figure figure, bool isUnasked, RunContext context)
    {
        try
        {
            return measures[figure, context.CancellationToken];
        }
        catch (RefusalException refusal) when (isUnasked && refusal.Subject == Subject.Classes)
        {
            return double.NaN;
        }
    }

    private Fields Select(Func<Reading, object?> part)
    {
        var fields = new Fields();
        Dictionary<Measure, Fields>? groups = null;
        foreach (var reading in All)
        {
            if (reading.Key is null)
            {
                fields[reading.Measure.Name] = part(reading);
            }
            else if (double.IsFinite(reading.Value))
            {
                groups ??= [];
                var group = groups[reading.Measure] = groups.GetValueOrDefault(reading.Measure) ?? new();
                group[reading.Key] = part(reading);
                fields[reading.Measure.Name] = group;
            }
        }

        return fields;
    }
}
