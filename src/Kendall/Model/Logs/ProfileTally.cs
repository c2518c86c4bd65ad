namespace Kendall;

/// <summary>Sums over logged customers. Two tallies add up to that of all their customers.</summary>
internal sealed class ProfileTally(double? within, double ignoreUnder = 0)
{
    private const double Longest = 1e100;

    private int marked,
        unknownWaits,
        unknownServedWaits,
        inTime,
        ignored,
        waited;
    private double waiting,
        leaversWaiting,
        meanService,
        serviceScatter;

    public int Count { get; private set; }

    /// <summary>Those of them that are no customer's first try.</summary>
    public int Retries { get; set; }

    public int Volume => Count - Retries;

    /// <summary>Those who were served for a known time.</summary>
    public int Timed { get; private set; }

    public int GaveUp { get; private set; }

    /// <summary>The same for each class, by its rank, up to the last that has anyone.</summary>
    public List<ProfileTally> Classes => field ??= [];

    public double? ServiceTime => Timed > 0 ? meanService : null;

    public double? ServiceScv => Timed > 1 && meanService > 0 ? serviceScatter / (Timed - 1) / (meanService * meanService) : null;

    public double? Patience => GaveUp > 0 && unknownWaits == 0 ? waiting / GaveUp : null;

    public double? MeanWaitOfLeavers => GaveUp > 0 && unknownWaits == 0 ? leaversWaiting / GaveUp : null;

    /// <summary>Whoever gave up was late, however long that took; but the mean wait needs every wait.</summary>
    public ObservedService Observed
    {
        get
        {
            bool knowsServed = unknownServedWaits == 0 && unknownWaits < Count;
            double? Share(double sum, bool isKnown) => isKnown && Count > 0 ? sum / Count : null;

            // Whether someone gave up soon is known only from the wait.
            bool knowsIgnored = ignoreUnder == 0 || double.IsInfinity(ignoreUnder) || unknownWaits == unknownServedWaits,
                knowsLevel = within is not null && (knowsServed || GaveUp == Count) && knowsIgnored;
            return new(
                knowsLevel && ignored < Count ? (double)inTime / (Count - ignored) : null,
                Share(waited, knowsServed),
                Share(GaveUp, marked == Count),
                Share(waiting, unknownWaits == 0)
            )
            {
                IgnoredAbandonProbability = Share(ignored, ignoreUnder > 0 && knowsIgnored && marked == Count),
            };
        }
    }

    public void Add(double serviceTime, double wait, bool? gaveUp)
    {
        Check(serviceTime, new(Subject.Durations, nameof(serviceTime)), "A service time");
        Check(wait, new(Subject.Trace, nameof(wait)), "A wait");
        bool left = gaveUp == true;
        Count++;
        marked += gaveUp is null ? 0 : 1;
        GaveUp += left ? 1 : 0;
        ignored += left && (wait < ignoreUnder || double.IsInfinity(ignoreUnder)) ? 1 : 0;
        waited += left || wait > 0 ? 1 : 0;
        inTime += !left && wait <= within ? 1 : 0;
        if (double.IsNaN(wait))
        {
            unknownWaits++;
            unknownServedWaits += left ? 0 : 1;
        }
        else
        {
            waiting += wait;
            leaversWaiting += left ? wait : 0;
        }

        if (!left && !double.IsNaN(serviceTime))
        {
            AddServices(1, serviceTime, 0);
        }
    }

    public void Add(ProfileTally other)
    {
        Count += other.Count;
        Retries += other.Retries;
        GaveUp += other.GaveUp;
        marked += other.marked;
        unknownWaits += other.unknownWaits;
        unknownServedWaits += other.unknownServedWaits;
        inTime += other.inTime;
        ignored += other.ignored;
        waited += other.waited;
        waiting += other.waiting;
        leaversWaiting += other.leaversWaiting;
        foreach (var (rank, own) in other.Classes.Index())
        {
            Class(rank).Add(own);
        }

        if (other.Timed > 0)
        {
            AddServices(other.Timed, other.meanService, other.serviceScatter);
        }
    }

    public ProfileTally Class(int rank)
    {
        while (Classes.Count <= rank)
        {
            Classes.Add(new(within, ignoreUnder));
        }

        return Classes[rank];
    }

    private static void Check(double length, Culprit culprit, string what)
    {
        if (length is < 0 or > Longest)
        {
            throw RefusalException.Invalid(culprit, $"{what} must be from 0 to 1e100, or NaN if it is not known, not {length}.");
        }
    }

    // Squares about the mean, pooled: sums of plain squares would cancel where service times are nearly constant.
    private void AddServices(int count, double mean, double scatter)
    {
        double shift = mean - meanService,
            share = (double)count / (Timed + count);
        serviceScatter += scatter + (shift * shift * Timed * share);
        meanService += shift * share;
        Timed += count;
    }
}
