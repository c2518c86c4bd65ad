using Kendall.Engines;

namespace Kendall.Questions;

/// <summary>Refuses, before a search begins, goals that it could never meet.</summary>
internal static class Attainability
{
    private const double RarestSimulated = 1e-6;

    /// <summary>Refuses goals that are absent, or that ask for a perfection which chance rules out.</summary>
    /// <param name="goals">The goals.</param>
    /// <param name="rules">The queue.</param>
    /// <param name="canWait">Whether there is any room to wait in, whatever the search does.</param>
    /// <param name="isRandom">Whether anything in the queue is random.</param>
    public static void Check(Goal[] goals, QueueModel rules, bool canWait, bool isRandom = true)
    {
        if (goals.Length == 0)
        {
            throw RefusalException.Invalid(Targets.AsAWhole, $"Give at least one target, such as a service level.");
        }

        foreach (var goal in goals.Where(goal => goal.Allowed == 0))
        {
            var kind = goal.Kind;
            bool canOccur =
                kind.Measure.CanOccur(goal.SeenIn(rules).Features)
                && (canWait || !kind.IsOfWaiting)
                && !(kind.Measure.SpansTries && rules.Persists);
            if (canOccur && (isRandom || kind.Measure.Basis == Basis.ServerTime))
            {
                string remedy = kind.IsFloor ? "Ask for less than 100%" : "Allow more than 0";
                throw RefusalException.Invalid(kind.Target, $"Nothing can meet this target: {new Phrase(kind.WhyNotPerfect)}. {remedy}.");
            }
        }
    }

    /// <summary>Refuses goals that no number of servers could meet, at any rate of arrivals.</summary>
    public static void CheckForServers(Goal[] goals, QueueModel model, CancellationToken cancellationToken)
    {
        // A fixed capacity has no room to wait in once the servers fill it.
        Check(goals, model, canWait: model.FixedCapacity is null && model.WaitingRoom != 0);
        CheckFinite(goals, model, seeksServers: true);
        CheckLaws(goals, model);
        if (model is { Batches: not null, Routing: not Routing.Shared })
        {
            CheckLoneBatch(goals, model, cancellationToken);
        }
    }

    /// <summary>The same for a log, whose replay has no random service and so can be perfect.</summary>
    public static void CheckForLog(Goal[] goals, QueueModel rules, bool isReplay)
    {
        Check(goals, rules, canWait: rules.WaitingRoom != 0, isRandom: !isReplay || rules.Routing is Routing.Random or Routing.TwoChoices);
        if (!isReplay)
        {
            CheckLaws(goals, rules);
        }
    }

    /// <summary>Refuses goals that the model's laws rule out, however many servers it has and however rare its arrivals are.</summary>
    public static void CheckLaws(Goal[] goals, QueueModel model)
    {
        CheckMeasurable(goals, model);
        foreach (var goal in goals)
        {
            var service = goal.SeenIn(model).Service;
            double best = goal.Measure.IsOfResponse ? service.Shape.SplitAt(Math.Min(goal.Time / service.Mean, 1e300)).Below : 0;
            if (goal.Measure.IsOfResponse && goal.Bound > 0 && goal.Bound >= best)
            {
                throw ServiceIsTooLong(goal, best);
            }

            if (
                goal.Measure.SpansTries
                && model is { Deadline: double deadline, Persists: false }
                && service.Survival(deadline) is > 0 and var late
            )
            {
                double least = model.TriesAgain ? model.Retry!.Failure(late) : late;
                _ = goal.Bound > least ? 0 : throw ServiceIsTooLong(goal, least);
            }
        }
    }

    /// <summary>Refuses a goal on a mean that is infinite at every load.</summary>
    public static void CheckFinite(Goal[] goals, QueueModel model, bool seeksServers)
    {
        if (!model.CanGrowForever || Array.Find(goals, goal => goal.Measure.Kind == MeasureKind.Time) is not { } goal)
        {
            return;
        }

        // Other servers may let customers pass a long service, but not where each is sent blindly to a place of its own.
        bool isAlone =
            model.Concurrency == 1 && (model.Routing is Routing.Random or Routing.RoundRobin || (model.Servers == 1 && !seeksServers));
        FormattableString? why = null;
        if (model.VolumeError > 0)
        {
            why = $"with {Subject.VolumeError} an overload is always possible";
        }
        else if (isAlone && double.IsInfinity(model.Service.Scv))
        {
            why = $"these service times have an infinite variance, and each line has one server";
        }

        if (why is not null)
        {
            throw RefusalException.Invalid(
                goal.Target,
                $"Nothing can meet this target: {why}, so the mean wait is infinite. Set a service level, or give {Subject.Patience}."
            );
        }
    }

    /// <summary>Refuses a goal on a mean that may be infinite, which no simulation would show.</summary>
    /// <param name="goals">The goals.</param>
    /// <param name="model">The queue.</param>
    /// <param name="isGiven">Whether only this very queue is judged, so that an exact method for it settles the matter.</param>
    public static void CheckMeasurable(Goal[] goals, QueueModel model, bool isGiven = false)
    {
        Array.ForEach(goals, goal => goal.SeenIn(model));
        if (
            model is { CanGrowForever: true, Service.Scv: double.PositiveInfinity }
            && Array.Find(goals, goal => goal.Measure.Kind == MeasureKind.Time) is { } goal
            && !(isGiven && Chooser.ExactFor(model) is not null)
        )
        {
            throw RefusalException.Unsupported(
                goal.Target,
                $"These service times have an infinite variance, so the mean wait may be infinite, and no simulation can show that it is not. Set a service level instead, or give {Subject.Patience}."
            );
        }
    }

    /// <summary>Refuses a goal that a simulation would seem to meet, because the cases that break it are too rare to see.</summary>
    public static void CheckSimulated(Goal[] goals, QueueModel model)
    {
        bool IsTooRare(Goal goal) =>
            goal is { Measure.Basis: Basis.Arrivals, Allowed: > 0 and < 0.99 * RarestSimulated } && goal.Measure.CanOccur(model.Features);
        if (Array.Find(goals, IsTooRare) is { } rare)
        {
            throw RefusalException.TooLarge(
                rare.Target,
                $"This model must be simulated, and a simulation cannot measure what happens to fewer than one customer in a million. Allow that many, or choose laws that have an exact method."
            );
        }
    }

    /// <summary>The refusal of a goal that the services rule out by their own length, with the best figure that they allow.</summary>
    public static RefusalException ServiceIsTooLong(Goal goal, double best)
    {
        string whose = goal.Class is null ? "this target" : $"this target of {goal.Class}";
        if (goal.Measure.SpansTries)
        {
            return RefusalException.Invalid(
                goal.Target,
                $"Nothing can meet {whose}: even with no wait at all, {100 * best:G4}% fail, since their service alone takes too long. Allow more than that, or raise {Subject.Deadline}."
            );
        }

        // Rounded down, so that it cannot look like the target that it misses.
        double digits = Math.Pow(10, Math.Clamp(2 - Math.Floor(Math.Log10(Math.Min(best, 1 - best))), 4, 14));
        return RefusalException.Invalid(
            goal.Target,
            $"Nothing can meet {whose}: even with no wait at all, only {Math.Floor(best * digits) * 100 / digits:G14}% are served in that time. Ask for less than that, or raise {(goal.Class is null ? (FormattableString)$"{Subject.ResponseWithin}" : $"its response-within")}."
        );
    }

    public static RefusalException NoneIsEnough(QueueModel rules, int most, Goal missed) =>
        rules.FixedCapacity < Limits.Servers
            ? RefusalException.Invalid(
                missed.Target,
                $"Even {most:N0} servers miss this target, and the capacity allows no more. Raise it, or give a waiting room instead."
            )
            : RefusalException.TooLarge(missed.Target, $"Even {most:N0} servers miss this target, and that is the limit.");

    public static RefusalException OutOfReach(Engine engine, int period, Goal missed)
    {
        string ceiling = engine.Rules.FixedCapacity is null
            ? "more cannot help"
            : "the capacity allows no more. Raise it, or give a waiting room instead";
        return RefusalException.Invalid(
            missed.Target,
            $"Even {engine.MostServers:N0} servers miss this target, and {ceiling}. This came up at {engine.Name(period)}."
        );
    }

    // A batch stays together at one server, so the best that any count can do is to give each batch a server to itself.
    private static void CheckLoneBatch(Goal[] goals, QueueModel model, CancellationToken cancellationToken)
    {
        const double Rare = 1e-9;
        var alone = model with
        {
            Servers = 1,
            Routing = Routing.Shared,
            Arrivals = ArrivalLaw.Exponential(Rare * model.ServiceRate),
            Discipline = Discipline.Fifo,
            VolumeError = 0,
            Method = SolveMethod.Auto,
            Autoscaler = null,
        };
        Goal[] ofCustomers = Array.FindAll(goals, goal => goal.Measure.Basis != Basis.ServerTime);
        var measures = alone.Giving(ofCustomers).Measures(cancellationToken);
        if (Array.Find(ofCustomers, goal => goal.Judge(measures, cancellationToken: cancellationToken).SurelyMisses) is { } missed)
        {
            double best = measures[missed.Figure, cancellationToken];
            Phrase figure = missed.Measure.Kind == MeasureKind.Share ? (Phrase)$"{best:percent}" : (Phrase)$"{best:time}";
            throw RefusalException.Invalid(
                missed.Target,
                $"No number of servers can meet this target. With this {Subject.Routing} a batch stays together at one server, so even a batch that has a server to itself misses it, at {figure}. Use one shared line, or raise {Subject.Concurrency}."
            );
        }
    }
}
