namespace Kendall.Engines;

/// <summary>Keeps the delays of a period that are above 0. The tally knows how many there are in all.</summary>
internal interface IDelayRecord
{
    void Add(double delay);

    IDelayRecord Copy();
}

/// <summary>Keeps every delay as it is.</summary>
internal sealed class DelayList : IDelayRecord
{
    public List<double> Values { get; private init; } = [];

    public void Add(double delay) => Values.Add(delay);

    public IDelayRecord Copy() => new DelayList { Values = [.. Values] };
}
