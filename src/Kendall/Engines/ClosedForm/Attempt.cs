namespace Kendall.Engines;

/// <summary>One run of the closed form at one precision, with the caller's progress and cancellation.</summary>
internal sealed class Attempt(Precision precision, Cost cost, IProgress<double>? progress, CancellationToken cancellation)
{
    private const double SmallestReport = 0.005;

    private double reported;

    public Precision Precision => precision;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Runs <paramref name="work"/> at rising precision, until its result has all the bits that it needs.</summary>
    public static (T Result, Precision Precision) UntilCorrect<T>(
        Precision precision,
        Func<Precision, Cost> costAt,
        Func<Attempt, (T Result, double CorrectBits)> work,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            var cost = costAt(precision);
            cost.Check();
            progress?.Report(0);
            var (result, correctBits) = work(new Attempt(precision, cost, progress, cancellation));
            if (correctBits >= precision.Needed)
            {
                progress?.Report(1);
                return (result, precision);
            }

            precision = precision.Raised(correctBits);
        }
    }

    /// <summary>Says how much of a stage is done, and stops if the caller has cancelled.</summary>
    public void Report(Stage stage, double share)
    {
        cancellation.ThrowIfCancellationRequested();
        double done = (cost.SecondsByStage.Take((int)stage).Sum() + (share * cost.SecondsByStage[(int)stage])) / cost.Seconds;
        if (done >= reported + SmallestReport)
        {
            reported = done;
            progress?.Report(done);
        }
    }
}
