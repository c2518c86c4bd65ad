namespace Kendall;

/// <summary>What a model predicts for some of a log's arrivals, beside what they really got.</summary>
/// <param name="ArrivalCount">How many they are.</param>
/// <param name="Predicted">The model's figures, of those that the log shows.</param>
/// <param name="Observed">The log's.</param>
public sealed record ServiceMatch(int ArrivalCount, ObservedService Predicted, ObservedService Observed)
{
    // On the scale of 2·asin(√p), where a step is as hard to come by at any share: 7.5 points at 50%, and 4 points at 90%.
    private const double FarInAll = 0.15,
        FarInHour = 0.3,
        LeastPoints = 0.03;

    private const int FewestBatches = 4,
        MostBatches = 20,
        ServicesInBatch = 20;

    /// <summary>The hour of the day in which they came, from 0 to 23; null for a whole log.</summary>
    public int? Hour { get; init; }

    /// <summary>For a whole log: the same for each hour of the day that has arrivals.</summary>
    public IReadOnlyList<ServiceMatch> Hours { get; init => field = new ValueList<ServiceMatch>(value); } = [];

    /// <summary>Whether the figures of <see cref="Compared"/> differ by enough to matter, and beyond chance.</summary>
    public bool IsFarApart { get; init; }

    /// <summary>A warning if they are far apart, in all or in some hours, with what closes the gap.</summary>
    public IReadOnlyList<Notice> Notices { get; init => field = new ValueList<Notice>(value); } = [];

    /// <summary>The first that the log shows of the service level, the share that waits, and the share that gives up.</summary>
    public Measure Compared =>
        Observed.ServiceLevel is not null ? Measure.ServiceLevel
        : Observed.WaitProbability is not null ? Measure.WaitProbability
        : Measure.AbandonProbability;

    internal bool Holds => !IsFarApart && !Hours.Any(hour => hour.IsFarApart);

    /// <summary>These arrivals if they are far apart, and else the busiest hour that is.</summary>
    internal ServiceMatch Worst => IsFarApart ? this : Hours.Where(hour => hour.IsFarApart).MaxBy(hour => hour.ArrivalCount) ?? this;

    /// <summary>A sentence on the <see cref="Worst"/>.</summary>
    internal Phrase Gap
    {
        get
        {
            Phrase when = Worst.Hour is int hour ? (Phrase)$" in the hour from {hour:00}:00" : $"";
            string what = Compared == Measure.ServiceLevel ? "start in time" : Compared == Measure.WaitProbability ? "wait" : "give up";
            return $"The model does not match the log{when}: with these servers it predicts that {Worst.Predicted[Compared]:percent} "
                + $"{what}, and really {Worst.Observed[Compared]:percent} did.";
        }
    }

    /// <summary>Puts the pieces of a log together, in all and by hour of the day.</summary>
    /// <param name="pieces">In the order of time, and each with arrivals. Their length is in service times.</param>
    /// <param name="predicted">The figures of all together, if they are known better than from the pieces.</param>
    internal static ServiceMatch Of(Piece[] pieces, ObservedService? predicted = null)
    {
        // A queue remembers, so it is whole batches of pieces that are nearly independent. In an hour's, those of one day stay together.
        int batches = (int)Math.Clamp(pieces.Sum(piece => piece.Length) / ServicesInBatch, FewestBatches, MostBatches);
        var hours =
            from piece in pieces
            group piece by piece.Match.Hour into same
            where same.Key is not null
            orderby same.Key
            select Judge([.. same.GroupBy(piece => piece.Day)], FarInHour, sigmas: 4, null) with { Hour = same.Key };
        var runs = pieces.Index().GroupBy(piece => (int)((long)piece.Index * batches / pieces.Length), piece => piece.Item);
        return Judge([.. runs], FarInAll, sigmas: 3, predicted) with { Hours = [.. hours] };
    }

    private static ServiceMatch Judge(IEnumerable<Piece>[] batches, double far, double sigmas, ObservedService? predicted)
    {
        var pieces = batches.SelectMany(batch => batch).Select(piece => piece.Match).ToList();
        int count = pieces.Sum(piece => piece.ArrivalCount);
        ObservedService Mean(Func<ServiceMatch, ObservedService> side) =>
            ObservedService.Together(pieces.ConvertAll(piece => (piece.ArrivalCount, side(piece))));

        var (observed, expected) = (Mean(piece => piece.Observed), predicted ?? Mean(piece => piece.Predicted));
        ServiceMatch all = new(count, ObservedService.From(measure => observed[measure] is null ? null : expected[measure]), observed);
        if ((observed[all.Compared], expected[all.Compared]) is not ({ } real, { } model))
        {
            return all;
        }

        double Miss(ServiceMatch own) => own.ArrivalCount * (own.Observed[all.Compared] - own.Predicted[all.Compared] - real + model ?? 0);
        static double Angle(double share) => 2 * Math.Asin(Math.Sqrt(Math.Clamp(share, 0, 1)));

        // Batches that happen to agree still rest on few independent moments: about one in two service times.
        double scatter = batches.Sum(batch => Math.Pow(batch.Sum(piece => Miss(piece.Match)) / count, 2)),
            moments = Math.Min(count, batches.Sum(batch => batch.Sum(piece => piece.Length)) / 2),
            share = (real + model) / 2,
            variance = Math.Max(scatter * batches.Length / (batches.Length - 1), share * (1 - share) / moments);

        // Few batches tell their own scatter poorly, as Student's t allows for.
        double chance = sigmas * (1 + (3.0 / batches.Length)) * Math.Sqrt(variance);
        bool matters = Math.Abs(Angle(real) - Angle(model)) >= far && Math.Abs(real - model) > LeastPoints;
        return all with { IsFarApart = matters && Math.Abs(real - model) > chance };
    }

    /// <summary>A stretch of a log that lies in one hour.</summary>
    /// <param name="Match">Its arrivals and its hour.</param>
    /// <param name="Day">The number of its day.</param>
    /// <param name="Length">How many mean service times it lasts.</param>
    internal sealed record Piece(ServiceMatch Match, long Day, double Length);
}
