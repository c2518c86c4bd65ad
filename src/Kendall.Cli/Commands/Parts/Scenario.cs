using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Parts;

/// <summary>A model with the options that it came from, so that the output can repeat the inputs as they were understood.</summary>
internal sealed record Scenario(QueueModel Model, Arguments Arguments, TraceLaw? Trace, Wanted Wanted)
{
    public Words Words => field ??= Words.For(Arguments);

    public ModelWords Parts => new(Model, Arguments, Words);

    public IEnumerable<Notice> Notices => [.. Trace?.Notices ?? [], .. ModelReader.Notices(Arguments)];

    private IReadOnlyList<Notice> WhySimulated { get; init; } = [];

    /// <summary>The JSON's <c>model</c>.</summary>
    public Fields Echo =>
        new()
        {
            ["notation"] = Model.Notation,
            ["servers"] = Model.Servers,
            ["arrivalRate"] = Model.Arrivals.Users is null ? Model.Arrivals.Rate : null,
            ["arrivals"] = Trace is null ? LawText : "trace",
            ["scv"] = Model.Arrivals.Scv,
            ["serviceRate"] = Model.ServiceRate,
            ["serviceTime"] = Model.Service.Mean,
            ["offeredLoad"] = Model.OfferedLoad,
            ["load"] = Model.Load,
            ["capacity"] = Model.Capacity,
            ["waitingRoom"] = Model.WaitingRoom,
            ["batch"] = Parts.Typed(ModelOptions.Batch),
            ["meanBatchSize"] = Model.Batches?.Mean,
            ["reject"] = Model.Batches is null ? null : Arguments.Choice(ModelOptions.Reject) ?? "partial",
            ["within"] = Wanted.Within,
            ["responseWithin"] = Wanted.ResponseWithin,
            ["trace"] = Trace is null
                ? null
                : new Fields
                {
                    ["file"] = Trace.File,
                    ["timeColumn"] = Trace.Column,
                    ["timeFormat"] = Trace.Format,
                    ["arrivalCount"] = Trace.Arrivals,
                },
            [..] = Parts.Echo,
        };

    public string GapWords
    {
        get
        {
            string gaps =
                Trace is not null ? "the log's gaps"
                : Model.Classes.Any(own => own.Arrivals is { Name: not "exponential" })
                    ? $"{(LawText == "exponential" ? "Poisson" : LawText)} but for the classes with a pattern of their own"
                : LawText == "exponential" ? "Poisson"
                : Model.Arrivals.IsCorrelated ? LawText
                : $"gaps {LawText}";
            bool saysScv =
                gaps == "Poisson"
                || gaps.EndsWith("own", StringComparison.Ordinal)
                || gaps.Contains("scv=", StringComparison.Ordinal)
                || Model.Arrivals.Name == "bursts";
            return saysScv ? gaps : $"{gaps} (scv {Words.Number(Model.Arrivals.Scv)})";
        }
    }

    public string ServiceWords =>
        $"{Words.Time(Model.Service.Mean, 7)} on average{(Model.FullStretch > 1 ? " when alone" : "")}, {Parts.ServiceLaw}";

    private string LawText => Parts.Typed(ModelOptions.Arrivals) ?? (Model.Arrivals.Users is null ? "exponential" : "population");

    private string ArrivalWords =>
        Model.Arrivals is { Users: int users, ThinkTime: double thinking }
            ? $"{Words.Count(users, "user")}, thinking for {Words.Time(thinking, 7)} on average between requests"
            : $"{Words.Rate(Model.Arrivals.Rate, 7)}{(Model.Batches is null ? "" : " in batches")}, {GapWords}";

    private string? CapacityWords =>
        Model.Capacity is not int places ? null
        : Model.Lines == 1 ? $"{Words.Count(places, "place")}, {Words.Count(places - Model.Places)} of them for waiting"
        : $"{Words.Count(places, "place")}, with {Words.Count(Model.WaitingRoom ?? 0)} for waiting at each server";

    /// <param name="arguments">The options.</param>
    /// <param name="wanted">The figures to report.</param>
    /// <param name="context">For reading a log.</param>
    /// <param name="sought">The option whose value a search will find.</param>
    public static Scenario Read(Arguments arguments, Wanted wanted, RunContext context, OptionSpec? sought = null)
    {
        // A slip in another option should not have to wait for a long log to be read.
        if (arguments.Has(ModelOptions.Trace))
        {
            ModelReader.Read(arguments, ArrivalLaw.Exponential(1), sought);
        }

        return Of(arguments, wanted, TraceLaw.Read(arguments, context), sought);
    }

    /// <summary>As <see cref="Read"/>, where the log has been read already.</summary>
    public static Scenario Of(Arguments arguments, Wanted wanted, TraceLaw? trace, OptionSpec? sought)
    {
        var model = ModelReader.Read(arguments, trace?.Law, sought);
        (model, var why) = model.For([.. wanted.Figures(model).Where(figure => wanted.NamesPercentiles || !figure.Measure.IsPercentile)]);
        return new(model, arguments, trace, wanted) { WhySimulated = why };
    }

    /// <summary>How another model that is like this one fares; null if it cannot exist or be solved.</summary>
    public Judged? TryJudge(Func<QueueModel> make, Targets targets, RunContext context) =>
        Refusable.Try(() =>
        {
            var (measures, verdict) = make().Judge(targets, context.CancellationToken);
            return new Judged(verdict, measures is null ? null : Readings.Of(measures, make(), Wanted.WithoutPercentiles, context));
        });

    /// <summary>What must be said of how the model was solved, beyond what its result says.</summary>
    public IReadOnlyList<Notice> OnMethod(bool isExact) => [.. MethodOptions.OnSeed(Arguments, isExact), .. isExact ? [] : WhySimulated];

    public void Describe(TextPage page, bool isExact = true)
    {
        page.Heading($"{Model.Notation} queue{(isExact ? "" : ", simulated")}");
        page.Facts([
            ("Arrivals", ArrivalWords),
            ("Log", Trace is null ? null : $"{Trace.File}: {Words.Count(Trace.Arrivals)} arrivals, column {Trace.Column}, {Trace.Format}"),
            ("Batches", Parts.Batches),
            ("Service", ServiceWords),
            ("Servers", Words.Count(Model.Servers)),
            ("Capacity", CapacityWords),
            .. Parts.Facts,
            (
                "Offered load",
                $"{Words.Load(Model.OfferedLoad, 6)}, {Words.Percent(Model.Load)} of the servers{(Model.Arrivals.Users is null ? "" : ", if nobody had to wait")}"
            ),
        ]);
    }
}
