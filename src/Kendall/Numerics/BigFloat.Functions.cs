using System.Numerics;

namespace Kendall.Numerics;

internal readonly partial struct BigFloat
{
    // Exp takes arguments up to 2^46, so that a product of tens of thousands of its results still has an exponent that fits a long.
    private const int LargestArgumentBits = 46;

    public static BigFloat Pow(BigFloat x, BigInteger power)
    {
        BigFloat result = 1;
        for (int bit = (int)power.GetBitLength() - 1; bit >= 0; bit--)
        {
            result *= result;
            if (!(power >> bit).IsEven)
            {
                result *= x;
            }
        }

        return result;
    }

    /// <summary>e^x. Far enough below 0, all that is kept is that the result is tiny.</summary>
    public static BigFloat Exp(BigFloat x)
    {
        if (x.IsZero)
        {
            return From(1, x.Precision);
        }

        if (x.Log2Bound > LargestArgumentBits)
        {
            bool tiny = x.Sign < 0 && x.CorrectBits > 2;
            return tiny ? new(0, -(1L << (LargestArgumentBits - 1)), 0, x.Precision) : Unknown;
        }

        // e^x = (e^(x/2^h))^(2^h). This h balances the squarings against the terms of the series.
        int halvings = (int)Math.Max(x.Log2Bound + Math.Cbrt(x.Precision) + 2, 0);
        var result = ExpSeries(x.WithPrecision(x.Precision + halvings + 16).ScaleB(-halvings));
        for (int i = 0; i < halvings; i++)
        {
            result *= result;
        }

        return x.exponent + x.error > -1 ? Unknown : result.WithPrecision(x.Precision);
    }

    /// <summary>The natural logarithm, by Newton's method on <see cref="Exp"/> at doubling precision.</summary>
    public static BigFloat Log(BigFloat x)
    {
        if (x.Sign <= 0)
        {
            return Unknown;
        }

        var guess =
            x.Precision > 64
                ? Log(x.WithPrecision((x.Precision / 2) + 16))
                : new BigFloat(new BigInteger(Math.ScaleB((x.size + x.exponent) * Math.Log(2), 52)), -52, Nothing, 0);
        guess = guess.Midpoint.WithPrecision(x.Precision);

        // log(1 + d) is within d² of d while |d| < 1/2.
        var miss = (x * Exp(-guess)) - 1;
        return miss.Log2Bound < -1 ? (guess + miss).GiveOrTake(miss * miss) : Unknown;
    }

    public static BigFloat Sqrt(BigFloat x)
    {
        if (x.Sign <= 0)
        {
            return x.IsZero ? x : Unknown;
        }

        long half = (x.exponent + (long)x.size) / 2;
        return Exp(Log(x.ScaleB(-2 * half)).ScaleB(-1)).ScaleB(half);
    }

    /// <summary>
    /// Taylor's series for |x| &lt; 1/2. The terms are taken in blocks that share their powers of x (Paterson and Stockmeyer),
    /// so that n terms need 2√n long multiplications.
    /// </summary>
    private static BigFloat ExpSeries(BigFloat x)
    {
        int terms = 0;
        for (double termBits = 0; termBits > -x.Precision; termBits += x.Log2Bound - Math.Log2(terms))
        {
            terms++;
        }

        int block = (int)Math.Sqrt(terms);
        var powers = new BigFloat[block + 1];
        powers[0] = From(1, x.Precision);
        for (int k = 1; k <= block; k++)
        {
            powers[k] = powers[k - 1] * x;
        }

        var sum = Zero;
        for (int k = terms - 1; k >= 0; k--)
        {
            sum = (sum / (k + 1)) + powers[k % block];
            if (k > 0 && k % block == 0)
            {
                sum *= powers[block];
            }
        }

        return sum.GiveOrTake(powers[0].ScaleB(1 - x.Precision));
    }
}
