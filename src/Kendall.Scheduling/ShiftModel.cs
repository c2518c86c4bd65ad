using Kendall.Scheduling.Search;

namespace Kendall.Scheduling;

/// <summary>A forecast, and the kinds of shift that may cover it. Times are in seconds. It is immutable, and safe to share.</summary>
/// <example>
/// <code>
/// var rota = new ShiftModel { Forecast = day, Kinds = [new("full", 8 * 3600), new("half", 4 * 3600) { Cost = 5, Most = 3 }] };
/// Schedule best = rota.Cheapest(new Targets { ServiceLevel = 0.8, Within = 20 });
/// </code>
/// </example>
public sealed record ShiftModel
{
    /// <summary>The rows and the queue. With <see cref="ForecastModel.IsCycle"/>, steady or not, shifts wrap round its end.</summary>
    public required ForecastModel Forecast { get; init; }

    /// <summary>The kinds of shift, each with a name of its own. They are copied.</summary>
    public required IReadOnlyList<ShiftKind> Kinds
    {
        get;
        init => field = [.. value];
    }

    /// <summary>The share of those on shift who are not at work, beside their breaks. The others are the servers.</summary>
    public double Shrinkage
    {
        get;
        init => field = value is >= 0 and < 1 ? value : throw Refuse("shrinkage", $"Give a share below 100%, not {value:percent}.");
    }

    /// <summary>
    /// Search until the cost is within this share of its bound, or the time is up. Null aims at the very cheapest where there are few
    /// shifts and at 1% elsewhere, and stops after a fixed amount of work.
    /// </summary>
    public double? Gap
    {
        get;
        init => field = value is null or (>= 0 and <= 1) ? value : throw Refuse("gap", $"Give a share up to 100%, not {value:percent}.");
    }

    /// <summary>After this time the best shifts so far are the answer. It waits for the first, unless limits hide those.</summary>
    public double TimeLimit
    {
        get;
        init => field = value >= 0 ? value : throw Refuse("time-limit", $"Give a time of 0 or more, not {value}.");
    } = 300;

    /// <summary>The cheapest shifts that meet the targets. Unless the time runs out, the same model always gets the same ones.</summary>
    /// <param name="targets">What must hold, and over which rows.</param>
    /// <param name="progress">Told the share that is done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ScheduleException">A kind does not fit, no shifts can meet the targets, or the solver is missing.</exception>
    /// <exception cref="RefusalException">As from <see cref="ForecastModel.LeastServers"/>.</exception>
    public Schedule Cheapest(Targets targets, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(targets);
        return new ShiftSearch(this, targets, progress, cancellationToken).Find();
    }

    private static ScheduleException Refuse(string input, Phrase words) => new($"{new Setting(input)}: {words}", input);
}
