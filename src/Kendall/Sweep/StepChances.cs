namespace Kendall.Sweep;

/// <summary>νⱼ = μⱼ/Λ, the chance that one uniformized step moves down from state j, where Λ is the rate of the top state.</summary>
internal sealed class StepChances
{
    private readonly StateVector table;
    private int filled;

    public StepChances(DeathRates rates, int top)
    {
        (Rates, Top, TopRate, table, filled) = (rates, top, rates[top], new(top), top + 1);
        Reach(top);
    }

    public DeathRates Rates { get; }

    public int Top { get; }

    /// <summary>Λ.</summary>
    public double TopRate { get; }

    public ref double this[int state] => ref table[state];

    /// <summary>Fills the table down to the start of the given state's block.</summary>
    public void Reach(int state)
    {
        if (state >= filled)
        {
            return;
        }

        table.Reach(state);
        for (int floor = StateVector.BlockStart(state); filled > floor;)
        {
            filled--;
            table[filled] = Rates[filled] / TopRate;
        }
    }
}
