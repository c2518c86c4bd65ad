namespace Kendall.Scheduling.Covering;

/// <summary>A stretch of rows that shares no shift, limit or target with any other, and so is solved by itself.</summary>
internal sealed class Part
{
    private readonly bool areCostsWhole;

    private Part(Needs needs, int first, int end, Placing[] placings)
    {
        (Needs, First, End, Placings) = (needs, first, end, placings);
        Pools = Array.FindAll(needs.Pools, pool => pool.Rows is [var row, ..] && row >= first && row < end);

        // Where all costs are small multiples of one, so is that of any shifts, and a bound can be rounded up.
        double[] costs = [.. placings.Select(placing => placing.Kind.Cost).Distinct()];
        double dearest = costs.DefaultIfEmpty().Max() is > 0 and var most ? most : 1;
        int? parts = Enumerable.Range(1, 20_000).Cast<int?>().FirstOrDefault(parts =>
            Array.TrueForAll(costs, cost => Math.Abs(Math.IEEERemainder(cost / dearest * parts!.Value, 1)) < 1e-9)
        );
        (Unit, areCostsWhole) = (dearest / (parts ?? 100), parts is not null);
    }

    public Needs Needs { get; }

    public int First { get; }

    public int End { get; }

    /// <summary>In the order of their starts.</summary>
    public Placing[] Placings { get; }

    public Pool[] Pools { get; }

    /// <summary>What a cost of 1 in its programs stands for.</summary>
    public double Unit { get; }

    /// <param name="placings">In the order of their starts.</param>
    /// <param name="needs">What they must cover.</param>
    /// <param name="hasCustomers">For each row.</param>
    public static Part[] Split(Placing[] placings, Needs needs, bool[] hasCustomers)
    {
        bool[] matters = [.. hasCustomers.Zip(needs.Floors, (isOpen, floor) => isOpen || floor > 0)];
        Array.ForEach([.. needs.Pools.SelectMany(pool => pool.Rows)], row => matters[row] = true);
        placings = Useful(placings, matters);
        Dictionary<DayLimit, int> firstUnder = [];

        // For each row, the furthest that it is tied to.
        int[] reach = [.. Enumerable.Range(0, needs.Floors.Length)];
        void Tie(int first, int last) => reach[first] = Math.Max(reach[first], last);
        foreach (var placing in placings)
        {
            bool wraps = placing.Last < placing.Start;
            _ = placing.Limit is not null && firstUnder.TryAdd(placing.Limit, placing.Start);
            Tie(wraps ? 0 : placing.Limit is null ? placing.Start : firstUnder[placing.Limit], wraps ? reach.Length - 1 : placing.Last);
        }

        Array.ForEach([.. needs.Pools.Where(pool => pool.Rows.Length > 0)], pool => Tie(pool.Rows[0], pool.Rows[^1]));
        var byStart = placings.ToLookup(placing => placing.Start);
        List<Part> parts = [];
        for (int first = 0, row = 0, last = 0; row < reach.Length; row++)
        {
            last = Math.Max(last, reach[row]);
            if (last == row)
            {
                parts.Add(new(needs, first, row + 1, [.. Enumerable.Range(first, row + 1 - first).SelectMany(start => byStart[start])]));
                first = row + 1;
            }
        }

        return [.. parts.Where(part => part.Placings.Length > 0)];
    }

    public double Cost(Placing placing) => areCostsWhole ? Math.Round(placing.Kind.Cost / Unit) : placing.Kind.Cost / Unit;

    public double Cost(double[] counts) => Placings.Select((placing, place) => counts[place] * Cost(placing)).Sum();

    /// <summary>A solver's bound, less its tolerance, and then raised to the next cost that shifts can have.</summary>
    public double Sharpen(double bound) => areCostsWhole ? Math.Ceiling((bound * (1 - 1e-7)) - 1e-5) : bound * (1 - 1e-7);

    /// <summary>The people at work in each row of the forecast.</summary>
    public double[] Cover(double[] counts)
    {
        double[] cover = new double[Needs.Floors.Length];
        for (int place = 0; place < counts.Length; place++)
        {
            foreach (int row in counts[place] == 0 ? [] : Placings[place].Rows)
            {
                cover[row] += counts[place];
            }
        }

        return cover;
    }

    public Dictionary<DayLimit, double> Used(double[] counts) =>
        Enumerable
            .Range(0, counts.Length)
            .Where(place => Placings[place].Limit is not null)
            .AggregateBy(place => Placings[place].Limit!, 0.0, (sum, place) => sum + counts[place])
            .ToDictionary();

    public bool IsMetBy(double[] counts)
    {
        double[] cover = Cover(counts);
        return Enumerable.Range(First, End - First).All(row => cover[row] >= Needs.Floors[row]) && Pools.All(pool => pool.HoldsAt(cover));
    }

    /// <summary>
    /// Leaves out a placing that reaches into closed hours if another of its kind and limit does all its useful work, and more. Otherwise
    /// the shifts through each night would tie all the days together.
    /// </summary>
    private static Placing[] Useful(Placing[] placings, bool[] matters)
    {
        int[][] work = Array.ConvertAll(placings, placing => Array.FindAll(placing.Rows, row => matters[row]));
        var byStart = Enumerable.Range(0, placings.Length).ToLookup(at => (placings[at].Kind.Name, placings[at].Limit, placings[at].Start));
        bool IsOutdone(Placing own, int at) =>
            Enumerable.Range(own.Start - own.Rows.Length, (2 * own.Rows.Length) + 1)
                .SelectMany(start => byStart[(own.Kind.Name, own.Limit, start)])
                .Any(other => work[other].Length > work[at].Length && !work[at].AsSpan().ContainsAnyExcept(work[other]));
        return [.. placings.Where((own, at) => work[at].Length == own.Rows.Length || (work[at].Length > 0 && !IsOutdone(own, at)))];
    }
}
