using System.Collections;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Solving;

/// <summary>How far the sweep's results are from the closed form's.</summary>
internal sealed class Verification
{
    // The closed form must have this many digits, or its own rounding would be the difference.
    private const int LeastDigits = 17;

    // The sweep promises only that a value below this comes out below ten times this.
    private const double Tiny = 1e-100;

    private double largest;
    private string? where;
    private int compared;

    /// <summary>Compares every number that both have, in fields and sequences of any depth.</summary>
    public Verification(Fields exact, Fields swept) => Compare(exact, swept, () => "");

    /// <summary>The JSON's <c>verify</c>.</summary>
    public Fields Data =>
        new()
        {
            ["largestRelativeDifference"] = largest,
            ["at"] = where,
            ["valuesCompared"] = compared,
        };

    public string Sentence =>
        $"The largest relative difference between the sweep and the closed form is {Words.Number(largest, 2)}"
        + $"{(where is null ? "" : $", at {where}")}, over {Words.Count(compared, "value")}.";

    /// <summary>Solves by the chosen method and, under <c>--verify</c>, by the other one too.</summary>
    /// <param name="arguments">The options.</param>
    /// <param name="digits">The digits that the closed form is to print, or null for the sweep.</param>
    /// <param name="solve">Solves to such digits.</param>
    /// <param name="numbers">What to compare.</param>
    public static (T Result, Verification? Verification) Run<T>(
        Arguments arguments,
        int? digits,
        Func<int?, T> solve,
        Func<T, Fields> numbers
    )
    {
        if (!arguments.Flag(MethodOptions.Verify))
        {
            return (solve(digits), null);
        }

        // The closed form goes first, because it refuses more.
        T exact = solve(Math.Max(digits ?? 0, LeastDigits)),
            swept = solve(null);
        return (
            digits is null ? swept
            : digits < LeastDigits ? solve(digits)
            : exact,
            new(numbers(exact), numbers(swept))
        );
    }

    private void Compare(object exact, object? swept, Func<string> path)
    {
        switch (exact, swept)
        {
            case (Fields fields, Fields others):
                foreach (var (name, value) in fields.Entries)
                {
                    Compare(value, others[name], () => $"{path()}.{name}".TrimStart('.'));
                }

                break;
            case (IEnumerable items, IEnumerable others):
                foreach (var (index, (item, other)) in items.Cast<object>().Zip(others.Cast<object>()).Index())
                {
                    Compare(item, other, () => $"{path()}[{index}]");
                }

                break;
            case (RawNumber number, _):
                double difference = Difference(number.Value, swept as double? ?? double.NaN);
                (largest, where) = difference > largest ? (difference, path()) : (largest, where);
                compared++;
                break;
        }
    }

    /// <summary>A value that is missing, or that should be tiny and is not, is wholly wrong.</summary>
    private static double Difference(double exact, double swept) =>
        exact < Tiny ? (swept is >= 0 and < 10 * Tiny ? 0 : 1)
        : double.IsFinite(swept) ? Math.Abs(swept - exact) / exact
        : 1;
}
