using Kendall.Laws;
using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>Customers of several classes, from one stream or more. Within a stream, the class of each arrival is drawn by chance.</summary>
internal sealed class ClassCustomers : DrawnCustomers
{
    // Those of each stream, and then those of all streams together.
    private readonly int[][] ranks;
    private readonly Shape[] services;
    private readonly Draws draws;
    private RandomCustomers[] streams;
    private IReadOnlyList<ClassDemand> demand = [];

    private int first,
        latest;

    public ClassCustomers(QueueModel model, long seed)
        : base(seed)
    {
        var (plain, all) = (model.WithoutClasses(), model.Streams);
        ranks = [.. all.Select(stream => stream.Ranks), [.. Enumerable.Range(0, model.Classes.Count)]];
        draws = new(seed, Draws.Purpose.Class);
        services = [.. model.Classes.Select(own => model.ServiceOf(own).Shape)];
        streams =
        [
            .. all.Select((stream, place) => new RandomCustomers(plain with { Arrivals = stream.Law }, SteadyRun.SeedOf(seed, place))),
        ];
        SetDemand(0, model.Arrivals.Rate, model.Service.Mean, ClassDemand.Of(model));
    }

    public override double ServiceTime(int rank) => demand[rank].ServiceTime;

    public override int Take()
    {
        int size = streams[latest = first].Take();
        FindFirst();
        return size;
    }

    public override double Work(Customer customer) =>
        Services.Time(customer.Id, services[customer.Rank], demand[customer.Rank].ServiceTime);

    public override int RankOf(long index)
    {
        int[] among = ranks[index < 0 ? ^1 : latest];
        double left = among.Length == 1 ? 0 : draws.Uniform(index) * ShareOf(among);
        int place = 0;
        while (place < among.Length - 1 && (left -= demand[among[place]].Share) >= 0)
        {
            place++;
        }

        return among[place];
    }

    public override bool CountIfFew(double end, long most, long index, RunTally prompt)
    {
        var ahead = (ClassCustomers)Copy();
        List<(int Rank, int Size)> coming = [];
        for (long all = 0; ahead.Next < end;)
        {
            int size = ahead.Take();
            coming.Add((ahead.RankOf(index + all), size));
            if ((all += size) > most)
            {
                return false;
            }
        }

        foreach (var (rank, size) in coming)
        {
            prompt.AddPrompt(size);
            prompt.Classes?[rank].AddPrompt(size);
        }

        return true;
    }

    public override CustomerSource Copy()
    {
        var copy = (ClassCustomers)base.Copy();
        copy.streams = Array.ConvertAll(streams, stream => (RandomCustomers)stream.Copy());
        return copy;
    }

    public override void SetDemand(double moment, double arrivalRate, double serviceTime, IReadOnlyList<ClassDemand>? classes = null)
    {
        demand = classes ?? demand;
        for (int stream = 0; stream < streams.Length; stream++)
        {
            streams[stream].SetDemand(moment, arrivalRate * ShareOf(ranks[stream]), serviceTime);
        }

        Drift = 1e-9 * Math.Min(serviceTime, 1 / arrivalRate);
        FindFirst();
    }

    public override ClassCustomers? Redrawn(double moment, double end, RandomStream stream)
    {
        var copy = (ClassCustomers)MemberwiseClone();
        copy.streams = Array.ConvertAll(streams, own => own.Redrawn(moment, double.PositiveInfinity, stream)!);
        copy.FindFirst();
        return copy.Next < end ? copy : null;
    }

    public override void SetBack(double time)
    {
        Array.ForEach(streams, stream => stream.SetBack(time));
        FindFirst();
    }

    // A cycle's warm-up sets the demand of millions of rows, so this allocates nothing.
    private double ShareOf(int[] some)
    {
        double sum = 0;
        foreach (int rank in some)
        {
            sum += demand[rank].Share;
        }

        return sum;
    }

    // Of those who come at one moment, the higher class is first.
    private void FindFirst()
    {
        first = 0;
        for (int stream = 1; stream < streams.Length; stream++)
        {
            first = streams[stream].Next < streams[first].Next ? stream : first;
        }

        Next = streams[first].Next;
    }
}
