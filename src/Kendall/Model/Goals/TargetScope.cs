namespace Kendall;

/// <summary>Where targets must hold. Over several intervals, each weighs as it does in a total: by its volume, or by its servers.</summary>
public enum TargetScope
{
    /// <summary>In every interval of a forecast, or every window of a trace.</summary>
    Interval,

    /// <summary>Over each day, of each queue.</summary>
    Day,

    /// <summary>Over all intervals together.</summary>
    All,
}
