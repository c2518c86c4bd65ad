namespace Kendall.Accuracy;

/// <summary>A random model on the map, which knows how it can be checked.</summary>
internal interface IMapCase
{
    /// <summary>Its row of the table.</summary>
    string Family { get; }

    QueueModel Model { get; }

    /// <summary>Whether a different method also solves it, so that more than identities is checked.</summary>
    bool HasSecondMethod { get; }

    /// <summary>Where its method promises fewer digits than a model of its size.</summary>
    double? Tolerance => null;

    void Check(Errors errors);
}
