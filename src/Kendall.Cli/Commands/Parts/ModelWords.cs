using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>The parts of a model that every command shares, as they were understood: in words, and for the JSON's <c>model</c>.</summary>
internal sealed class ModelWords(QueueModel model, Arguments arguments, Words words)
{
    /// <summary>The law of the service times, as it was typed.</summary>
    public string ServiceLaw => model.Service.Name == "mixed" ? "each class's own" : Typed(ModelOptions.Service) ?? model.Service.Name;

    public string? Batches =>
        model.Batches is null ? null : $"{Typed(ModelOptions.Batch)}, {Words.Number(model.Batches.Mean)} customers on average{Entering}";

    /// <summary>Lines for a list of facts, on the patience, the servers' places, the lines and the error of the volume.</summary>
    public (string Label, string? Value)[] Facts =>
        [
            (IsTimeout ? "Timeout" : "Patience", Patience),
            ("Service level", Ignored is null ? null : $"leaves out {Ignored}"),
            .. ReactionOptions.Facts(model, arguments, words),
            .. AutoscaleOptions.Facts(model.Autoscaler, words),
            ("Concurrency", model.Concurrency == 1 ? null : $"{Words.Count(model.Concurrency)} customers on each server{Slowdown}"),
            ("Routing", model.Routing == Routing.Shared ? null : $"{RoutingName}, with a line for each server"),
            (
                "Volume error",
                model.VolumeError == 0 ? null : $"{Words.GivenPercent(model.VolumeError)}, as a standard deviation of the rate"
            ),
            (
                "Classes",
                model.Classes.Count == 0 ? null
                : IsRanked ? "by priority, from the first; nobody is interrupted"
                : "served as they come"
            ),
            .. model.Classes.Select(own => ($"  {own.Name}", (string?)Describe(own))),
        ];

    /// <summary>The same as <see cref="Facts"/>, with the law of service. What is at its default is left out.</summary>
    public Fields Echo =>
        new()
        {
            ["service"] = ServiceLaw,
            ["serviceScv"] = model.Service.Scv,
            ["patience"] = model.Patience,
            ["patienceLaw"] = model.Patience is null ? null : PatienceLaw,
            ["ignoreAbandonsUnder"] = Ignored is null ? null : IgnoresAll ? "all" : (object)model.IgnoreAbandonsUnder,
            ["concurrency"] = model.Concurrency == 1 ? null : model.Concurrency,
            ["slowdown"] = model.Slowdown == 0 ? null : model.Slowdown,
            ["routing"] = model.Routing == Routing.Shared ? null : RoutingName,
            ["volumeError"] = model.VolumeError == 0 ? null : model.VolumeError,
            [..] = ReactionOptions.Echo(model, arguments),
            [..] = AutoscaleOptions.Echo(model.Autoscaler),
            ["discipline"] = model.Classes.Count == 0 ? null : IsRanked ? "priority" : "fifo",
            ["classes"] = model.Classes.Count == 0 ? null : Fields.Of(model.Classes.Select(own => (own.Name, EchoOf(own)))),
        };

    private bool IsRanked => model.Discipline == Discipline.Priority;

    private bool IgnoresAll => double.IsInfinity(model.IgnoreAbandonsUnder);

    private string? Ignored =>
        model.IgnoreAbandonsUnder == 0 ? null
        : IgnoresAll ? "all who give up"
        : $"those who give up in under {words.Time(model.IgnoreAbandonsUnder, 7)}";

    private bool IsTimeout => model.PatienceLaw?.Scv == 0;

    private string PatienceLaw =>
        model.PatienceLaw?.Name == "mixed" ? "by class" : Typed(ModelOptions.PatienceLaw) ?? (IsTimeout ? "deterministic" : "exponential");

    private string Entering =>
        model.Capacity is null ? ""
        : model.Rejection == Rejection.Whole ? ", let in only whole"
        : ", let in as far as they fit";

    private string? RoutingName => arguments.Choice(ModelOptions.Routing);

    private string? Patience =>
        model.Patience is not double mean ? null
        : IsTimeout ? $"{words.Time(mean, 7)} of waiting"
        : $"{words.Time(mean, 7)} on average, {PatienceLaw}";

    private string Slowdown =>
        model.Slowdown == 0
            ? ""
            : $", who take {Words.Number(model.FullStretch)} times as long when it is full (slowdown {Words.Number(model.Slowdown, 7)})";

    public string? Typed(OptionSpec option) => arguments.Text(option)?.Trim().ToLowerInvariant();

    private Arguments? KeysOf(CustomerClass own) => Array.Find(TypedClass.All(arguments), typed => typed.Name == own.Name)?.Own;

    // In a plan, a class may have a column of service times, and its law then only a shape.
    private double? ServiceTimeOf(CustomerClass own) =>
        KeysOf(own)?.Has(ForecastOptions.ServiceTimeColumn) == true ? null : own.Service?.Mean;

    private string Describe(CustomerClass own)
    {
        var keys = KeysOf(own);
        string? Key(OptionSpec option, string before) => keys?.Text(option) is string text ? $"{before}{text}" : null;
        string?[] parts =
        [
            $"{Words.Percent(own.Share)} of the arrivals",
            Key(ModelOptions.ArrivalRate, "a stream of "),
            Key(ForecastOptions.VolumeColumn, "from the column "),
            keys?.Has(TableOptions.Where) == true ? $"where {string.Join(" and ", keys.All(TableOptions.Where))}" : null,
            Key(ModelOptions.Arrivals, ""),
            ServiceTimeOf(own) is double mean
                ? $"service of {words.Time(mean)}"
                : Key(ForecastOptions.ServiceTimeColumn, "service from the column "),
            Key(ModelOptions.Service, ""),
            own.PatienceLaw is { } law ? $"{(law.Scv == 0 ? "a timeout" : "patience")} of {words.Time(law.Mean, 7)}" : null,
            Key(ModelOptions.PatienceLaw, ""),
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    private Fields EchoOf(CustomerClass own) =>
        new()
        {
            ["share"] = own.Share,
            ["arrivals"] = KeysOf(own)?.Text(ModelOptions.Arrivals),
            ["serviceTime"] = ServiceTimeOf(own),
            ["service"] = KeysOf(own)?.Text(ModelOptions.Service),
            ["patience"] = own.PatienceLaw?.Mean,
            ["within"] = own.Within,
            ["responseWithin"] = own.ResponseWithin,
        };
}
