namespace Kendall;

/// <summary>Checks on single arguments, each of which states the value and the rule that it broke.</summary>
internal static class Require
{
    /// <summary>A rate or a time, far enough inside the range of doubles that its square is inside too.</summary>
    public static double Positive(double value, Culprit culprit, string what) =>
        value is >= 1e-100 and <= 1e100
            ? value
            : throw RefusalException.Invalid(culprit, $"{what} must be a positive number between 1e-100 and 1e100, not {value}.");

    public static double NotNegative(double value, Culprit culprit, string what) =>
        value >= 0 && double.IsFinite(value)
            ? value
            : throw RefusalException.Invalid(culprit, $"{what} must be a finite number, 0 or more, not {value}.");

    public static double Between(double value, double least, double most, Culprit culprit, string what) =>
        value >= least && value <= most
            ? value
            : throw RefusalException.Invalid(culprit, $"{what} must be between {least:G6} and {most:G6}, not {value}.");

    public static int Between(int value, int least, int most, Culprit culprit, string what) =>
        value >= least && value <= most
            ? value
            : throw RefusalException.Invalid(culprit, $"{what} must be between {least:N0} and {most:N0}, not {value:N0}.");

    public static double Share(double value, double most, Culprit culprit, string what) =>
        value >= 0 && value <= most
            ? value
            : throw RefusalException.Invalid(culprit, $"{what} must be between 0% and {100 * most:G6}%, not {100 * value:G10}%.");

    public static double IgnoredWait(double time) =>
        double.IsPositiveInfinity(time)
            ? time : NotNegative(time, Subject.IgnoreAbandonsUnder, "The wait under which abandons are ignored");

    public static double Within(double within) => NotNegative(within, new(Subject.Within, nameof(within)), "The time to wait");

    public static double Percentile(double share) =>
        share is >= 0 and < 1
            ? share
            : throw RefusalException.Invalid(
                new(Subject.Percentile, nameof(share)),
                $"A percentile is given as a share from 0 up to but not including 1, such as 0.95, not {share}."
            );

    public static int State(int customers) =>
        Between(customers, 0, int.MaxValue, new(Subject.States, nameof(customers)), "The number of customers");

    public static int MatrixStates(int states) =>
        Between(states, 0, Limits.MatrixStates, new(Subject.States, nameof(states)), "The last state of a matrix");

    public static TEnum Defined<TEnum>(TEnum value, Subject subject)
        where TEnum : struct, Enum =>
        EqualityComparer<TEnum>.Default.Equals(value, default) || Enum.IsDefined(value)
            ? value
            : throw RefusalException.Invalid(subject, $"{subject} must be {string.Join(" or ", Enum.GetNames<TEnum>())}, not {value}.");
}
