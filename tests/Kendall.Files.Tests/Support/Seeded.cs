using CsCheck;

namespace Kendall.Files.Tests.Support;

internal static class Seeded
{
    /// <summary>Checks the same cases on every run. CsCheck's own seed fixes only the first case.</summary>
    public static void Each<T>(Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 20_250_314);
        for (int index = 0; index < count; index++)
        {
            check(cases.Generate(random, null, out _));
        }
    }
}
