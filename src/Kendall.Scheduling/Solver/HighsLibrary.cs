using System.Runtime.InteropServices;

namespace Kendall.Scheduling.Solver;

/// <summary>The part of HiGHS's C API that is used. The library is loaded by the first schedule, and by nothing else.</summary>
internal static unsafe partial class HighsLibrary
{
    /// <summary>The environment variable that gives the library's path, where it does not lie beside the program.</summary>
    public const string Variable = "KENDALL_HIGHS";

    private const string Name = "kendall-highs";

    // Each call loads it anew, and so holds a reference of its own: a native build frees the handle of a thread that loses the race to
    // bind it, and a shared one would be unloaded under the winner.
    static HighsLibrary() => NativeLibrary.SetDllImportResolver(typeof(HighsLibrary).Assembly, (_, _, _) => Require());

    /// <summary>Refuses at once if there is no solver.</summary>
    public static nint Require() => Open(Environment.GetEnvironmentVariable(Variable));

    public static nint Open(string? given)
    {
        var (system, file) =
            OperatingSystem.IsWindows() ? ("win", $"{Name}.dll")
            : OperatingSystem.IsMacOS() ? ("osx", $"lib{Name}.dylib")
            : ("linux", $"lib{Name}.so");
        string platform = $"{system}-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant(),
            beside = Path.Combine(AppContext.BaseDirectory, file),
            portable = Path.Combine(AppContext.BaseDirectory, "runtimes", platform, "native", file),
            path = string.IsNullOrEmpty(given) ? (File.Exists(portable) ? portable : beside) : given;

        // A program that takes this project as a package has the library wherever its own manifest says.
        if (NativeLibrary.TryLoad(path, out nint handle)
            || (path == beside && NativeLibrary.TryLoad(Name, typeof(HighsLibrary).Assembly, null, out handle)))
        {
            return NativeLibrary.TryGetExport(handle, "Highs_getSizeofHighsInt", out nint size)
                && ((delegate* unmanaged<nint, int>)size)(0) == sizeof(int)
                    ? handle
                    : throw new ScheduleException($"{path} is not the HiGHS solver with 32-bit integers. Mend or unset {Variable}.", null);
        }

        throw new ScheduleException(
            File.Exists(path)
                ? (Phrase)$"The solver {path} cannot be loaded. It must be built for {platform}, and needs the system's C++ runtime."
                : $"Shifts need the HiGHS solver, but {path} is missing. The build leaves {file} beside the program: keep it there, "
                    + $"or set {Variable} to its path.",
            null
        );
    }

    [LibraryImport(Name)]
    public static partial nint Highs_create();

    [LibraryImport(Name)]
    public static partial void Highs_destroy(nint highs);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setStringOptionValue(nint highs, string option, string value);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getDoubleInfoValue(nint highs, string info, out double value);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getIntInfoValue(nint highs, string info, out int value);

    [LibraryImport(Name)]
    public static partial int Highs_passMip(
        nint highs, int columns, int rows, int entries, int format, int sense, double offset, double[] costs, double[] least, double[] most,
        double[] rowLeast, double[] rowMost, int[] starts, int[] indices, double[] factors, int[] wholeness
    );

    [LibraryImport(Name)]
    public static partial int Highs_changeColsBoundsByRange(nint highs, int first, int last, double[] least, double[] most);

    [LibraryImport(Name)]
    public static partial int Highs_setSparseSolution(nint highs, int count, int[] columns, double[] values);

    [LibraryImport(Name)]
    public static partial int Highs_setCallback(nint highs, delegate* unmanaged<int, nint, nint, int*, int*, void> callback, int* data);

    [LibraryImport(Name)]
    public static partial int Highs_startCallback(nint highs, int kind);

    [LibraryImport(Name)]
    public static partial int Highs_run(nint highs);

    [LibraryImport(Name)]
    public static partial int Highs_getModelStatus(nint highs);

    [LibraryImport(Name)]
    public static partial int Highs_getSolution(nint highs, [Out] double[] values, nint duals, nint rowValues, nint rowDuals);
}
