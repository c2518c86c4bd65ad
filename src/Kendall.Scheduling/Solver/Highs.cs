using System.Globalization;
using System.Runtime.InteropServices;
using static Kendall.Scheduling.Solver.HighsLibrary;

namespace Kendall.Scheduling.Solver;

/// <summary>One program in the solver. It runs on the caller's thread alone, so the same program always gets the same answer.</summary>
internal sealed unsafe class Highs : IDisposable
{
    private const int ByColumns = 1,
        Minimise = 1,
        Error = -1,
        Feasible = 2,
        Optimal = 7,
        Infeasible = 8,
        UnboundedOrInfeasible = 9;

    // The callbacks by which the simplex method, the interior point method and a search ask whether to stop.
    private static readonly int[] Interrupts = [1, 2, 6];

    private readonly nint highs = Highs_create();
    private readonly int[] isCancelled = GC.AllocateArray<int>(1, pinned: true);
    private readonly LinearProgram program;
    private readonly CancellationToken cancellationToken;

    public Highs(LinearProgram program, CancellationToken cancellationToken)
    {
        (this.program, this.cancellationToken) = (program, cancellationToken);
        Set("output_flag", "false");
        Set("threads", 1);

        // Devex: a dive restarts often, and would each time work out the exact weights again.
        Set("simplex_dual_edge_weight_strategy", 1);
        Check(
            Highs_passMip(
                highs, program.Costs.Count, program.RowLeast.Count, program.Rows.Count, ByColumns, Minimise, 0, [.. program.Costs],
                [.. program.Least], [.. program.Most], [.. program.RowLeast], [.. program.RowMost], [.. program.Starts],
                [.. program.Rows], [.. program.Factors], [.. program.Wholeness]
            )
        );
        Check(Highs_setCallback(highs, &Interrupt, (int*)Marshal.UnsafeAddrOfPinnedArrayElement(isCancelled, 0)));
        Array.ForEach(Interrupts, kind => Check(Highs_startCallback(highs, kind)));
    }

    /// <summary>After a search, the cost below which it has shown that there is no solution.</summary>
    public double Bound => Highs_getDoubleInfoValue(highs, "mip_dual_bound", out double bound) == 0 ? bound : 0;

    public bool IsInfeasible => Highs_getModelStatus(highs) is Infeasible or UnboundedOrInfeasible;

    /// <summary>The cheapest solution of a program without whole columns, if any. A second call goes on from the first.</summary>
    /// <param name="isLarge">Whether to take the interior point method, which is then several times as fast.</param>
    public double[]? Relax(bool isLarge = false)
    {
        Set("solver", isLarge ? "ipx" : "simplex");
        double[]? solution = Run();
        return Highs_getModelStatus(highs) == Optimal ? solution
            : IsInfeasible ? null
            : isLarge ? Relax()
            : throw new ScheduleException($"The solver gave up, with the status {Highs_getModelStatus(highs)}.", null);
    }

    /// <summary>Gives the first columns new least values.</summary>
    public void Raise(double[] least) => Check(Highs_changeColsBoundsByRange(highs, 0, least.Length - 1, least, [.. program.Most]));

    /// <summary>Branches and bounds. Returns the best solution that it finds, if any.</summary>
    /// <param name="known">The first columns of a solution to beat.</param>
    /// <param name="gap">The share above its bound at which it stops.</param>
    /// <param name="nodes">The most branches that it may try.</param>
    /// <param name="seconds">The most time that it may take.</param>
    public double[]? Search(double[]? known, double gap, int nodes, double seconds)
    {
        // It starts from good counts, so these cost more than they find. They doubled the time on days of quarter hours.
        Array.ForEach(["rens", "root_reduced_cost", "feasibility_jump"], heuristic => Set($"mip_heuristic_run_{heuristic}", "false"));
        Set("mip_allow_restart", "false");
        Set("mip_pscost_minreliable", 0);
        Set("mip_rel_gap", gap);
        Set("mip_max_nodes", nodes);
        Set("time_limit", Math.Clamp(seconds, 0, 1e9));
        if (known is not null)
        {
            Check(Highs_setSparseSolution(highs, known.Length, [.. Enumerable.Range(0, known.Length)], known));
        }

        return Run();
    }

    public void Dispose() => Highs_destroy(highs);

    [UnmanagedCallersOnly]
    private static void Interrupt(int kind, nint message, nint state, int* stops, int* isCancelled) =>
        *stops = Volatile.Read(ref *isCancelled);

    private static void Check(int status) =>
        _ = status != Error ? 0 : throw new ScheduleException($"The solver refused the program.", null);

    private void Set(string option, object value) =>
        Check(Highs_setStringOptionValue(highs, option, Convert.ToString(value, CultureInfo.InvariantCulture)!));

    private double[]? Run()
    {
        using (cancellationToken.Register(() => isCancelled[0] = 1))
        {
            // The model's status says more than this one.
            _ = Highs_run(highs);
        }

        cancellationToken.ThrowIfCancellationRequested();
        double[] values = new double[program.Costs.Count];
        Check(Highs_getSolution(highs, values, 0, 0, 0));
        bool isFeasible = Highs_getIntInfoValue(highs, "primal_solution_status", out int status) == 0 && status == Feasible;
        return isFeasible || Highs_getModelStatus(highs) == Optimal ? values : null;
    }
}
