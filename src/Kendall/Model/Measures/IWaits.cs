namespace Kendall;

/// <summary>The law of the time from a customer's arrival until its service starts, or until it ends.</summary>
internal interface IDelays
{
    /// <summary>Those who get there within the time, over all who arrive.</summary>
    double Within(double time, CancellationToken cancellationToken);

    /// <summary>Among customers who are served.</summary>
    double Percentile(double share, CancellationToken cancellationToken);
}

/// <summary>The law of the wait before service.</summary>
internal interface IWaits : IDelays
{
    /// <summary>Among customers who are served. Only a mixture over the volume needs it.</summary>
    double Mean => double.NaN;

    /// <summary>Among customers who are served.</summary>
    double StandardDeviation { get; }

    /// <summary>Those who give up before a finite time, over all who arrive; null if only the levels can tell.</summary>
    double? GivenUp(double time, CancellationToken cancellationToken) => null;
}
