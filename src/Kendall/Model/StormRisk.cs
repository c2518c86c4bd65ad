using Kendall.Numerics;

namespace Kendall;

/// <summary>
/// Whether an overload can feed itself, in a queue taken as an even stream. Each rate of tries beyond what the servers can do sets a wait,
/// the wait sets the share that is lost, and that share sets the rate of tries again.
/// </summary>
internal static class StormRisk
{
    private const double Step = 1.1,
        Farthest = 1e6;

    // An overload that costs less of the useful work than this is only the long run of a queue that loses customers.
    private const double NotableWaste = 0.1;

    public static bool IsIn(QueueModel model)
    {
        bool isClosed = model.Arrivals.Users is not null;
        if (model.Deadline is null || !(isClosed || (model.TriesAgain && model.Load < 1)))
        {
            return false;
        }

        double full = model.FullRate,
            most = Math.Min(Sent(model, lost: 1), Farthest * full),
            unhindered = Useful(model, model.Deadline.Value);
        for (double rate = full; rate < Step * most && most >= full; rate *= Step)
        {
            double tries = Math.Min(rate, most),
                useful = Useful(model, TimeLeft(model, tries));
            bool isBounded = model.Capacity is not null || model.PatienceLaw is not null || model.DropsLateWork,
                mayLast = isClosed ? !isBounded : model.Persists || useful <= (1 - NotableWaste) * unhindered;
            if (mayLast && Sent(model, lost: Math.Max(1 - (useful / tries), 0)) >= tries)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The rate of tries, where each is lost with a chance. The users of a population wait out each deadline.</summary>
    private static double Sent(QueueModel model, double lost)
    {
        double tries = model.Tries(lost),
            pause = model.Retry?.Pause?.Mean ?? 0;
        return model.Arrivals.Users is int users
            ? users / (((model.Arrivals.ThinkTime!.Value - pause) / tries) + pause + model.Deadline!.Value)
            : model.CustomerRate * tries;
    }

    /// <summary>
    /// What is left of the deadline when a try starts. The wait grows until the room, the patience or the deadline holds it.
    /// </summary>
    private static double TimeLeft(QueueModel model, double tries)
    {
        double deadline = model.Deadline!.Value,
            least = 1e-9 * Math.Min(deadline, model.Service.Mean),
            room = (double?)model.WaitingRoom * model.Lines ?? double.PositiveInfinity;
        double Growth(double left)
        {
            double wait = deadline - left,
                starts = Starts(model, left),
                patient = wait > 0 ? model.PatienceLaw?.Survival(wait) ?? 1 : 1;
            return starts * wait >= room || tries * patient * (1 + 1e-9) < starts ? -1 : 1;
        }

        // The line still grows while much is left, which is the positive side.
        return Root.Find(Growth, deadline, least, deadline, tolerance: 1e-3) is var found && found > least ? found : 0;
    }

    /// <summary>The rate at which full servers start tries that have so long left. They are quicker if they drop late work.</summary>
    private static double Starts(QueueModel model, double left) =>
        model.DropsLateWork ? model.FullRate * model.Service.Mean / model.Service.MeanUpTo(left / model.FullStretch) : model.FullRate;

    /// <summary>The rate at which they finish them in time.</summary>
    private static double Useful(QueueModel model, double left) =>
        left > 0
            ? Starts(model, left) * model.Service.Shape.SplitAt(Math.Min(left / model.FullStretch / model.Service.Mean, 1e300)).Below
            : 0;
}
