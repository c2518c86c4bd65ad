namespace Kendall;

/// <summary>How small a probability is kept, and how large a model is taken on.</summary>
internal static class Limits
{
    /// <summary>
    /// Entries of a row below this are dropped. It is far enough under 1e-100 to leave twelve digits there,
    /// and its square is still far above the slow subnormal numbers.
    /// </summary>
    public const double Negligible = 1e-125;

    /// <summary>A higher floor, and so much narrower rows, for measures that turn out not to be small.</summary>
    public const double NegligibleForMeasures = 1e-30;

    /// <summary>Results below this have been touched by what was dropped, and are reported as 0.</summary>
    public const double SmallestReported = 1e-110;

    public const int Servers = 100_000_000;

    public const int Concurrency = 1_000_000;
    public const int States = 2_000_000;

    /// <summary>A long tail keeps every row full, so the work grows with the square of the states.</summary>
    public const int StatesWithLongTail = 50_000;

    public const int MatrixStates = 4_000;

    public const int Classes = 64;

    public const int Users = 1_000_000_000;

    public const int Retries = 100_000;

    /// <summary>Of an autoscaler, in all runs together, and in one average.</summary>
    public const int Decisions = 500_000_000,
        DecisionsInAverage = 100_000;

    public const int BatchSize = 1_000;

    /// <summary>The erlangs of a trace that is solved exactly. The work for each arrival grows with their square root.</summary>
    public const int TraceLoad = 1_000_000;

    /// <summary>The longest queue that a trace is followed through state by state, which percentiles of the wait need.</summary>
    public const int TraceQueueInFull = 100_000;

    /// <summary>
    /// The servers with a line each that an exact pass over a trace keeps, and that all simulated runs of one keep together.
    /// </summary>
    public const int TraceLines = 50_000,
        TraceLinesInRuns = 2_000_000;

    public const int TraceWindows = 50_000;

    /// <summary>The steps of one uniformization.</summary>
    public const int Steps = 20_000_000;

    /// <summary>How far any rate may lie from the arrival rate, as a factor either way.</summary>
    public const double RateRatio = 1e15;

    public static double Reported(double probability) => probability < SmallestReported ? 0 : Math.Min(probability, 1);

    /// <summary>Refuses a sweep over too many states, and blames the given input.</summary>
    public static int CheckStates(double states, int most, Subject subject) =>
        states <= most
            ? (int)states
            : throw RefusalException.TooLarge(
                subject,
                $"The states that matter here run up to {Math.Min(states, 1e18):N0} customers, and the limit for this law of arrivals is {most:N0}. {(subject == Subject.Servers ? "The measures alone have no such limit." : "Add servers, or lower the capacity or the patience.")}"
            );
}
