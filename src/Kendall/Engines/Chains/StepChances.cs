namespace Kendall.Engines;

/// <summary>νⱼ = μⱼ/Λ, the chance that one uniformized step moves down from state j, where Λ is the rate of the top state.</summary>
internal sealed class StepChances
{
    private readonly StateVector table;
    private int filled;

    public StepChances(DeathRates rates, int top, double floor)
    {
        (Rates, Top, TopRate, Floor, table, filled) = (rates, top, rates[top], floor, new(top), top + 1);
        GrowTo(top);
    }

    public DeathRates Rates { get; }

    public int Top { get; }

    /// <summary>Λ.</summary>
    public double TopRate { get; }

    /// <summary>Entries of a row below this are dropped.</summary>
    public double Floor { get; }

    public ref double this[int state] => ref table[state];

    /// <summary>Fills the table down to the start of the given state's block.</summary>
    public void GrowTo(int state)
    {
        if (state >= filled)
        {
            return;
        }

        table.GrowTo(state);
        for (int start = StateVector.BlockStart(state); filled > start;)
        {
            filled--;
            table[filled] = Rates[filled] / TopRate;
        }
    }
}
