using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>About how many seconds of one core a steady question takes. One that will be refused takes none.</summary>
internal static class SteadyWork
{
    // The solves of a search for a count, and of one for a factor on the load or for a waiting room.
    private const double OfCount = 4,
        OfFactor = 12;

    // An exact method's own estimate guards a limit, and so is that of a slow core in a bad case.
    private const double UsualShare = 0.4;

    private const int RowsSampled = 8;

    /// <param name="model">The queue.</param>
    /// <param name="goals">Those of a search; none for one solve.</param>
    /// <param name="sought">What a search is for.</param>
    public static double Seconds(QueueModel model, Goal[] goals, Subject sought = Subject.Servers)
    {
        try
        {
            var likely = (goals.Length == 0 ? model : Likely(model, goals, sought)).Giving(goals);
            likely.Check();
            var method = Chooser.For(likely);
            double one = method.Seconds(likely) * (method is Simulator ? 1 : UsualShare);
            return goals.Length == 0 ? one
                : sought != Subject.Servers ? OfFactor * one
                : method is Simulator ? Simulator.SecondsToSearch(likely)
                : OfCount * one;
        }
        catch (RefusalException)
        {
            return 0;
        }
    }

    /// <summary>The same for the rows of a forecast, from a few of them.</summary>
    public static double Seconds(SteadyRows rows, int[]? roster, Goal[] goals)
    {
        int[] open =
        [
            .. Enumerable
                .Range(0, rows.Periods.Length)
                .Where(period => rows.Periods[period].Volume > 0 && roster?[period] != 0)
                .DistinctBy(period => (rows.Periods[period] with { Day = 0 }, roster?[period]))
                .OrderBy(period => rows.Periods[period].Volume * rows.Periods[period].ServiceTime),
        ];
        double OfRow(int period) =>
            (roster is null ? 0 : Seconds(rows.QueueAt(period, roster[period]), []))
            + (goals.Length == 0 ? 0 : Seconds(rows.QueueAt(period, 1), rows.Periods[period].Own(goals)));
        return open.Chunk(1 + (open.Length / RowsSampled)).Sum(some => some.Length * OfRow(some[some.Length / 2]));
    }

    // Near the answer: a standard deviation between the load and the servers.
    private static QueueModel Likely(QueueModel model, Goal[] goals, Subject sought)
    {
        if (sought == Subject.Servers)
        {
            double servers = Math.Max(Math.Ceiling(goals.Max(new Fluid(model).ServersFor)), SteadySearch.Fewest(model));
            return model with { Servers = (int)Math.Min(servers, model.MostServers) };
        }

        double load = 1 / (1 + (1 / Math.Sqrt((double)model.Places / model.Lines)));
        return sought == Subject.Capacity ? model with { WaitingRoom = model.Places }
            : model.Arrivals.Users is null ? model with { Arrivals = model.Arrivals.WithRate(load * model.SaturatingRate) }
            : model;
    }
}
