using Kendall.Laws;

namespace Kendall.Cli.Input.Options;

/// <summary>The laws that can be typed. A new law is one line here.</summary>
internal static class LawParser
{
    private static LawForm<TypedLaw>[] GapForms =>
        [
            new("exponential", [], "", law => Shape(law, HyperexponentialShape.Exponential), Alias: "poisson"),
            new("deterministic", [], "", law => Shape(law, DeterministicShape.Instance), Alias: "constant"),
            new("erlang", ["k"], ":k=2", law => new(ArrivalLaw.Erlang(1, law.Whole("k")), HasOwnScale: false)),
            new("gamma", ["scv", "shape"], ":scv=4", law =>
                Shape(law, law.Has("shape") ? GammaShape.OfShape(law.Number("shape")) : GammaShape.OfScv(law.Scv()))
            ),
            new(
                "hyperexp",
                ["scv", "weights", "rates"],
                ":scv=4 or hyperexp:weights=0.9,0.1:rates=5,0.2",
                Hyperexponential,
                Alias: "hyperexponential"
            ),
            new("uniform", ["min", "max"], ":min=1s:max=3s", law =>
                Scaled(ArrivalLaw.Uniform(law.Number("min", OptionKind.Time), law.Number("max", OptionKind.Time)))
            ),
            new("pareto", ["shape"], ":shape=2.5", law => Shape(law, new ParetoShape(law.Number("shape").Value))),
            new("lognormal", ["scv"], ":scv=2", law => Shape(law, new LognormalShape(law.Scv().Value))),
            new("weibull", ["shape"], ":shape=0.6", law => Shape(law, new WeibullShape(law.Number("shape").Value))),
            new("discrete", ["values", "weights"], ":values=0,1s,7s:weights=0.3,0.6,0.1", law =>
                Scaled(ArrivalLaw.Discrete(law.List("values", OptionKind.Time), law.List("weights", OptionKind.Share)))
            ),
            new("phase", ["start", "generator"], ":start=1,0:generator=-2,1,0,-3", law =>
                Scaled(ArrivalLaw.PhaseType(law.List("start", OptionKind.Share), law.List("generator", OptionKind.Rate)))
            ),
        ];

    private static LawForm<BatchLaw>[] BatchForms =>
        [
            new("fixed", ["size"], ":size=3", law => BatchLaw.Fixed(law.Whole("size"))),
            new("geometric", ["mean"], ":mean=2.5", law => BatchLaw.Geometric(law.Number("mean").Value)),
            new("discrete", ["values", "weights"], ":values=1,2,10:weights=0.5,0.35,0.15", law =>
                BatchLaw.Discrete(law.Wholes("values"), law.List("weights", OptionKind.Share).Select(weight => weight.Value))
            ),
        ];

    public static TypedLaw Gaps(OptionSpec option, string text) => LawText.Read(option, text, GapForms);

    public static BatchLaw Batches(OptionSpec option, string text) => LawText.Read(option, text, BatchForms);

    private static TypedLaw Hyperexponential(LawText law) =>
        law.Has("weights") || law.Has("rates")
            ? Scaled(ArrivalLaw.Hyperexponential(law.List("weights", OptionKind.Share), law.List("rates", OptionKind.Rate)))
            : Shape(law, new HyperexponentialShape(law.Scv()));

    private static TypedLaw Shape(LawText law, GapShape shape) => new(new(law.Name, shape, 1.0), HasOwnScale: false);

    private static TypedLaw Scaled(ArrivalLaw law) => new(law, HasOwnScale: true);
}

/// <summary>A law from the command line. Unless it has a scale of its own, its rate is 1 until the user's is put in.</summary>
internal readonly record struct TypedLaw(ArrivalLaw Law, bool HasOwnScale);
