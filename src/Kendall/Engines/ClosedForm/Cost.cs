using System.Globalization;
using Kendall.Laws;

namespace Kendall.Engines;

/// <summary>The parts of the work, in the order in which they run.</summary>
internal enum Stage
{
    Law,
    Cuts,
    Brackets,
    Sums,
}

/// <summary>
/// What an attempt will take, from a count of its operations and the speed of an ordinary core.
/// No clock is read, so a request is accepted or refused alike on every machine.
/// </summary>
/// <param name="SecondsByStage">The time of each <see cref="Stage"/>, and then of any work that follows them.</param>
/// <param name="Bytes">The memory that is held at once.</param>
internal sealed record Cost(double[] SecondsByStage, double Bytes)
{
    private const int MultiplicationsInExp = PreciseLaw.MultiplicationsInExp;
    public const double MostSeconds = 60;
    public const double MostBytes = 1e9;

    private const int MultiplicationsInPower = 25;
    private const int BytesPerNumber = 100;

    public double Seconds => SecondsByStage.Sum();

    public static Cost OfSteadyState(PreciseQueue queue, Precision bits)
    {
        double c = queue.Servers,
            rows = queue.LastRow + 2 - c;
        double law = OfLaw(queue, queue.LastRow, bits);
        double cuts = rows * rows / 2 * MultiplyAdd(bits.Result, bits.Result);
        double brackets = rows * c * (BracketStep(bits) + MultiplyAdd(bits.Sums, bits.Result));
        double sums = (SumTerms(c - 1) * SumTerm(c, bits)) + (c * c * MultiplyAdd(bits.Sums, bits.Sums));

        // The root takes about ten evaluations at full length, and p(0) may take a second pass over the law and the brackets.
        double root = queue.Capacity is null ? 10 * OfLaw(queue with { Servers = 1 }, 0, bits) : 0;
        return new([law + root, cuts, brackets, sums, law + brackets], Tables(c, rows, bits));
    }

    public static Cost OfMatrix(PreciseQueue queue, int lastRow, Precision bits)
    {
        double busy = Math.Min(queue.Servers, lastRow + 1),
            rows = Math.Max(lastRow + 2 - queue.Servers, 0);
        double entries = (busy * busy / 2) + (rows * (busy + 1));
        double brackets = rows * busy * (BracketStep(bits) + (busy / 2 * SumTerm(busy, bits)));
        double writing = entries * Writing(bits);
        return new(
            [OfLaw(queue, lastRow, bits), 0, brackets + writing, SumTerms(busy) * SumTerm(busy, bits)],
            Tables(busy, rows, bits) + (entries * (BytesPerNumber + (2.0 * bits.Digits)))
        );
    }

    /// <summary>Both distributions up to a state, in decimal digits. Without a capacity, each chance takes a power of σ.</summary>
    public static Cost OfListing(PreciseQueue queue, int lastState, Precision bits)
    {
        double numbers = 2 * (lastState + 1.0),
            multiplications = queue.Capacity is null ? MultiplicationsInPower : 4;
        return new([numbers * (Writing(bits) + (multiplications * MultiplyAdd(bits.Sums, bits.Sums)))], OfText(numbers, bits.Digits).Bytes);
    }

    /// <summary>Printing so many numbers. A table is put together in memory first.</summary>
    public static Cost OfText(double numbers, int digits) => new([numbers * digits * 1e-8], numbers * (BytesPerNumber + (4.0 * digits)));

    /// <summary>Refuses what would take minutes or gigabytes.</summary>
    public void Check()
    {
        if (Seconds > MostSeconds || Bytes > MostBytes)
        {
            throw RefusalException.TooLarge(
                new(Subject.Method, "method"),
                $"The closed form would take about {Rough(Seconds)} s and {Rough(Bytes / 1e6)} MB, and the limit is {MostSeconds} s and {MostBytes / 1e6:N0} MB. Ask for fewer servers, states or digits, or use the sweep."
            );
        }
    }

    private static string Rough(double amount) => Math.Ceiling(amount).ToString(amount < 1e7 ? "N0" : "0e0", CultureInfo.InvariantCulture);

    private static double OfLaw(PreciseQueue queue, int lastRow, Precision bits) =>
        queue.Law.Multiplications(Math.Min(queue.Servers, lastRow + 1), Math.Max(lastRow + 2 - queue.Servers, 0))
        * MultiplyAdd(bits.Brackets, bits.Brackets);

    /// <summary>The terms in so many rows of case (i).</summary>
    private static double SumTerms(double rows) => rows * rows * rows / 6;

    private static double SumTerm(double order, Precision bits) => MultiplyAdd(bits.Sums, order);

    /// <summary>Turning a number into decimal digits takes a power of ten.</summary>
    private static double Writing(Precision bits) => MultiplicationsInPower * MultiplyAdd(bits.Result, bits.Result);

    private static double BracketStep(Precision bits) => 2 * MultiplyAdd(bits.Brackets, 32);

    /// <summary>Pascal's triangle, the transforms and the counts, with room for the copies that a mixture makes.</summary>
    private static double Tables(double servers, double rows, Precision bits) =>
        (servers * servers / 2 * (BytesPerNumber + (servers / 8))) + (4 * (servers + rows) * (BytesPerNumber + (bits.Brackets / 8.0)));

    /// <summary>Seconds for one product and one sum. BigInteger has 32-bit words, and turns to Karatsuba's method at 32 of them.</summary>
    private static double MultiplyAdd(double longBits, double shortBits)
    {
        double words = longBits / 32,
            others = shortBits / 32;
        double perWord = others <= 32 ? others : 32 * Math.Pow(others / 32, Math.Log2(3) - 1);
        return 1e-9 * (400 + (words * (5 + perWord)));
    }
}
