namespace Kendall;

/// <summary>A queue as an even stream, in places at full speed.</summary>
internal readonly struct Fluid(QueueModel model)
{
    public double Load => model.OfferedLoad;

    /// <summary>The square-root rule: the places over which chance changes the waits much.</summary>
    public double Spread
    {
        get
        {
            // Each line needs an allowance of its own, and a wrong volume one that grows with the load.
            double lines = model.Routing is Routing.Shared or Routing.LeastBusy or Routing.TwoChoices
                    ? 1
                    : Math.Max(Load / model.ServerCapacity, 1),
                byChance = Math.Sqrt(Load * lines * Math.Min(model.Peakedness, 1e3));
            return Math.Max(1, double.Hypot(lines > 1 ? Math.Min(byChance, Load / 2) : byChance, Load * model.VolumeError));
        }
    }

    /// <summary>The servers that a goal would need, with an allowance for chance where that is near the load.</summary>
    public double ServersFor(Goal goal)
    {
        double places = goal.Measure.CanOccur(model.Features) ? goal.Kind.FluidPlaces(goal, this) : 0;
        places = double.IsNaN(places) ? Load : Math.Max(places, model.CanGrowForever ? Load : 0);
        return (places + (Math.Abs(places - Load) < Spread ? Spread : 0)) / model.ServerCapacity;
    }

    /// <summary>The places at which an overload, which is thinned by patience or fills the room, waits this long.</summary>
    public double PlacesToWait(double wait)
    {
        double thinned = Load * Math.Exp(-model.AbandonRate * wait),
            services = model.ServiceRate * wait;
        return model switch
        {
            { FixedCapacity: int capacity } => Math.Min(thinned, capacity / (1 + services)),
            { WaitingRoom: int room, Lines: 1 } => room == 0 ? 0 : Math.Min(thinned, room / services),
            _ => thinned,
        };
    }

    /// <summary>The places at which this share gives up.</summary>
    public double PlacesToLose(double share) => PlacesToWait(-Math.Log(1 - share) / model.AbandonRate);
}
