namespace Kendall.Stationary;

/// <summary>The law of the wait before service.</summary>
internal interface IWaits
{
    /// <summary>Among customers who are served.</summary>
    double StandardDeviation { get; }

    /// <summary>Over all who arrive.</summary>
    double ServedWithin(double time);

    /// <summary>Among customers who are served.</summary>
    double Percentile(double share);
}
