using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall;

// Its classes. Every other member speaks of all the customers together.
public sealed partial record QueueModel
{
    private static readonly ValueList<CustomerClass> NoClasses = new([]);

    private readonly bool hasOwnService,
        hasOwnPatience;

    /// <summary>The kinds of customer, from the highest priority down; empty if all are alike. Their shares add up to 1.</summary>
    public IReadOnlyList<CustomerClass> Classes
    {
        get;
        init
        {
            field = Checked(new(value ?? throw new ArgumentNullException(nameof(Classes))));
            (hasOwnService, hasOwnPatience) = (field.Any(own => own.Service is not null), field.Any(own => own.PatienceLaw is not null));
        }
    } = NoClasses;

    /// <summary>How the <see cref="Classes"/> take turns.</summary>
    public Discipline Discipline
    {
        get;
        init => field = Require.Defined(value, Subject.Classes);
    }

    /// <summary>The classes that have a long run. In an overload, those are the ones that give up, or that go before it.</summary>
    public IEnumerable<CustomerClass> LastingClasses =>
        Classes.Where(
            (own, rank) =>
                IsStable || (PatienceOf(own) is not null && !Persists) || (IsRanked && LastingLoad(Servers, rank) < 1 - Undecidable)
        );

    /// <summary>Whether some customers overtake others.</summary>
    internal bool IsRanked => Classes.Count > 1 && Discipline == Discipline.Priority && limit is not (0, true);

    internal IEnumerable<string> ClassNames => Classes.Select(own => own.Name);

    /// <summary>Whether its classes differ in their service or their patience.</summary>
    internal bool HasUnlikeClasses =>
        (hasOwnService || hasOwnPatience) && Classes.Select(own => (ServiceOf(own), PatienceOf(own))).Distinct().Skip(1).Any();

    /// <summary>The independent streams, each at its true rate, with the ranks of its classes. Poisson streams together are one.</summary>
    internal (ArrivalLaw Law, int[] Ranks)[] Streams =>
        Classes.All(own => own.Arrivals is null || (own.Arrivals.IsPoisson && Arrivals.IsPoisson))
            ? [(Arrivals, [.. Enumerable.Range(0, Classes.Count)])]
            :
            [
                .. from rank in Enumerable.Range(0, Classes.Count)
                group rank by Classes[rank].Arrivals is null ? -1 : rank into stream
                let share = Math.Max(stream.Sum(rank => Classes[rank].Share), 1e-50)
                select ((Classes[stream.First()].Arrivals ?? Arrivals).WithRate(share * Arrivals.Rate), stream.ToArray()),
            ];

    /// <summary>The rate of arrivals at which those who never give up, or else all, would fill the servers.</summary>
    internal double SaturatingRate =>
        FullRate / Sizes.Mean is var full && IsPartlyPatient
            ? Root.Find(rate => -(this with { Arrivals = Arrivals.WithRate(rate) }).Slack, full, least: full / 2, most: 1e9 * full)
            : full;

    // Shares are doubles, so a load of classes that is this near to 1 may be 1.
    private static double Undecidable => 1e-12;

    /// <summary>Whether some classes give up and others never do, so that only a part of the load can overload the queue.</summary>
    private bool IsPartlyPatient => hasOwnPatience && CanGrowForever && !Persists;

    /// <summary>All its customers in one class, with the laws that they have together.</summary>
    public QueueModel WithoutClasses() =>
        Classes.Count == 0 ? this : this with { Classes = NoClasses, Service = Service, PatienceLaw = PatienceLaw };

    /// <summary>The same servers with only one of the classes, which is then no class.</summary>
    /// <exception cref="RefusalException">There is no such class, or it has no share.</exception>
    public QueueModel WithOnly(string name)
    {
        var own = Arrivals.Users is null
            ? Class(name)
            : throw RefusalException.Unsupported(Subject.Users, $"A user sends requests of every class, so no class can be taken alone.");
        var (law, ranks) = Streams.First(stream => stream.Ranks.Any(rank => Classes[rank] == own));
        double part = own.Share / ranks.Sum(rank => Classes[rank].Share);
        return AsSeenBy(own) with { Arrivals = law.Thinned(part) };
    }

    /// <summary>The queue with a class's own service and patience for everyone, which says what can happen to that class.</summary>
    internal QueueModel AsSeenBy(CustomerClass own) =>
        this with
        {
            Classes = NoClasses,
            Service = ServiceOf(own),
            PatienceLaw = PatienceOf(own),
        };

    internal CustomerClass Class(string name) =>
        Classes.FirstOrDefault(own => own.Name == name)
        ?? throw RefusalException.Invalid(Subject.Classes, $"The model has no class that is called '{name}'.");

    internal TimeLaw ServiceOf(CustomerClass own) => own.Service ?? CommonService;

    internal TimeLaw? PatienceOf(CustomerClass own) => own.PatienceLaw ?? patience;

    private static ValueList<CustomerClass> Checked(ValueList<CustomerClass> classes)
    {
        if (classes.Count > Limits.Classes)
        {
            throw RefusalException.TooLarge(Subject.Classes, $"There are {classes.Count:N0} classes, and the limit is {Limits.Classes}.");
        }

        HashSet<string> names = [];
        foreach (var own in classes)
        {
            Require.Between(own.Share, 0, 1, Subject.Classes, "The share of a class");
            Require.NotNegative(Math.Min(own.Within ?? 0, own.ResponseWithin ?? 0), Subject.Classes, "The time of a class's level");
            if (string.IsNullOrWhiteSpace(own.Name) || !names.Add(own.Name))
            {
                throw RefusalException.Invalid(Subject.Classes, $"Each class needs a name of its own, and '{own.Name}' is not one.");
            }
        }

        double all = classes.Sum(own => own.Share);
        return classes.Count == 0 ? NoClasses
            : Math.Abs(all - 1) < 1e-9 ? classes
            : throw RefusalException.Invalid(Subject.Classes, $"The shares of the classes add up to {100 * all:G10}%, not to 100%.");
    }

    /// <summary>The share that gives up of Poisson arrivals who go first, where places come free at a steady rate.</summary>
    private static double LostWhenFull(double arriving, double freeing, double patience)
    {
        // Far above the rate of the places, nearly all of those are taken.
        if (Math.Abs(arriving - freeing) * patience > 10 * Math.Sqrt(freeing * patience) || freeing * patience > 1e10)
        {
            return arriving > freeing ? 1 - (freeing / arriving) : 1 / (1 + (Math.Abs(freeing - arriving) * patience));
        }

        (double total, double queued, double weight) = (1, 0, 1);
        for (int waiting = 1; weight > 1e-17 * total && total < 1e200; waiting++)
        {
            weight *= arriving / (freeing + (waiting / patience));
            (total, queued) = (total + weight, queued + (waiting * weight));
        }

        return queued / total / patience / arriving;
    }

    /// <summary>
    /// The load that a backlog without end in one class would have to share the servers with, its own included. Those who give up do so
    /// behind it. Ahead of it, they are counted as if their gaps and their patience were exponential.
    /// </summary>
    private double LastingLoad(double servers, int rank)
    {
        double taken = 0,
            full = servers * ServerCapacity;
        foreach (var own in Classes.Where((own, place) => own.Share > 0 && (!IsRanked || place <= rank)))
        {
            double rate = own.Share * CustomerRate,
                freeing = Math.Max(full - taken, 1e-9 * full) * ServiceOf(own).Rate,
                lost = Persists || PatienceOf(own) is not { } law ? 0
                    : IsRanked ? LostWhenFull(rate, freeing, law.Mean)
                    : 1;
            taken += rate * (1 - lost) * ServiceOf(own).Mean;
        }

        return taken / full;
    }

    /// <summary>As <see cref="Slack"/>, where classes have laws of their own.</summary>
    private double LastingSlack(double servers)
    {
        int lowest = IsPartlyPatient ? Classes.ToList().FindLastIndex(own => own.Share > 0 && PatienceOf(own) is null) : 0;
        double slack = 1 - (IsPartlyPatient ? LastingLoad(servers, lowest) : OfferedLoad / (servers * ServerCapacity));
        return Math.Abs(slack) < Undecidable ? 0 : slack;
    }

    private double LeastLastingServers()
    {
        double count = Math.Floor(Root.Find(LastingSlack, OfferedLoad / ServerCapacity, least: 1e-9, most: 1e30)) + 1;
        return LastingSlack(count) > 0 ? count : count + 1;
    }
}
