using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kendall.Numerics;

/// <summary>Four complex numbers that go through the same arithmetic side by side.</summary>
internal readonly struct FourComplex(Vector256<double> real, Vector256<double> imaginary)
{
    private readonly Vector256<double> real = real,
        imaginary = imaginary;

    /// <summary>The sum of the four real parts.</summary>
    public double RealSum
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector256.Sum(real);
    }

    /// <summary>The sum of the sizes of all eight parts.</summary>
    public double Size => Vector256.Sum(Vector256.Abs(real) + Vector256.Abs(imaginary));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourComplex operator +(FourComplex x, FourComplex y) => new(x.real + y.real, x.imaginary + y.imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourComplex operator *(FourComplex x, double factor) => new(x.real * factor, x.imaginary * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourComplex operator *(FourComplex x, FourComplex y) =>
        new(
            Vector256.MultiplyAddEstimate(x.real, y.real, -(x.imaginary * y.imaginary)),
            Vector256.MultiplyAddEstimate(x.real, y.imaginary, x.imaginary * y.real)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourComplex All(double value) => new(Vector256.Create(value), Vector256<double>.Zero);

    /// <summary>This plus x·factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FourComplex Plus(FourComplex x, double factor) =>
        new(
            Vector256.MultiplyAddEstimate(x.real, Vector256.Create(factor), real),
            Vector256.MultiplyAddEstimate(x.imaginary, Vector256.Create(factor), imaginary)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FourComplex Reciprocal()
    {
        var scale = Vector256<double>.One / Vector256.MultiplyAddEstimate(real, real, imaginary * imaginary);
        return new(real * scale, -imaginary * scale);
    }
}
