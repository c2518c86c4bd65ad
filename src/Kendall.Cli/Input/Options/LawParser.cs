using Kendall.Numerics;

namespace Kendall.Cli.Input.Options;

/// <summary>The laws that can be typed. A new law is one line here, which the parser and the help both read.</summary>
internal static class LawParser
{
    private static LawForm<Typed<TimeLaw>>[] TimeForms =>
        [
            new("exponential", [], "", _ => Unscaled(TimeLaw.Exponential(1)), Alias: "poisson"),
            new("deterministic", [], "", _ => Unscaled(TimeLaw.Deterministic(1)), Alias: "constant"),
            new("erlang", ["k"], ":k=2", law => Unscaled(TimeLaw.Erlang(1, law.Whole("k")))),
            new("gamma", ["scv", "shape"], ":scv=4", Gamma),
            new("hyperexp", ["scv", "weights", "rates"], ":scv=4 or hyperexp:weights=0.9,0.1:rates=5,0.2", Mixture, "hyperexponential"),
            new("lognormal", ["scv"], ":scv=2", law => Unscaled(TimeLaw.Lognormal(1, law.Scv().ToDouble()))),
            new("weibull", ["shape"], ":shape=0.6", law => Unscaled(TimeLaw.Weibull(1, Shape(law)))),
            new("pareto", ["shape"], ":shape=2.5", law => Unscaled(TimeLaw.Pareto(1, Shape(law)))),
            new("uniform", ["min", "max"], ":min=1s:max=3s", law =>
                Scaled(TimeLaw.Uniform(law.Number("min", OptionKind.Time), law.Number("max", OptionKind.Time)))
            ),
            new("discrete", ["values", "weights"], ":values=0,1s,7s:weights=0.3,0.6,0.1", law =>
            {
                var times = law.List("values", OptionKind.Time);
                return Scaled(TimeLaw.Discrete(times, Weights(law, times.Length)));
            }),
            new("phase", ["start", "generator"], ":start=1,0:generator=-2,1,0,-3", law =>
                Scaled(TimeLaw.PhaseType(law.List("start", OptionKind.Share), law.List("generator", OptionKind.Rate)))
            ),
        ];

    private static LawForm<Typed<ArrivalLaw>>[] ArrivalForms =>
        [
            .. Array.ConvertAll(TimeForms, AsGaps),
            new("bursts", ["peak", "share", "length"], ":peak=3:share=0.1:length=30s", law =>
                Unscaled(ArrivalLaw.Bursts(1, law.Real("peak"), law.Real("share", OptionKind.Share), law.Real("length", OptionKind.Time)))
            ),
            new("scheduled", [], "", _ => Unscaled(ArrivalLaw.Scheduled(1, every: 1))),
            new("map", ["d0", "d1"], ":d0=-2.5,0.2,0.1,-0.7:d1=2.3,0,0,0.6", law =>
                Scaled(ArrivalLaw.Markovian(law.Reals("d0", OptionKind.Rate), law.Reals("d1", OptionKind.Rate)))
            ),
        ];

    private static LawForm<BatchLaw>[] BatchForms =>
        [
            new("fixed", ["size"], ":size=3", law => BatchLaw.Fixed(law.Whole("size"))),
            new("geometric", ["mean"], ":mean=2.5", law => BatchLaw.Geometric(law.Real("mean"))),
            new("discrete", ["values", "weights"], ":values=1,2,10:weights=0.5,0.35,0.15", law =>
            {
                int[] sizes = law.Wholes("values");
                return BatchLaw.Discrete(sizes, Weights(law, sizes.Length).Select(weight => weight.ToDouble()));
            }),
        ];

    /// <summary>An example of each law of arrivals, for the help.</summary>
    public static string ArrivalExamples => string.Join(", ", Array.ConvertAll(ArrivalForms, form => form.Name + form.Example));

    /// <summary>The names of the laws that an option takes.</summary>
    public static IEnumerable<string> NamesFor(OptionSpec option) =>
        option.Subject switch
        {
            Subject.Arrivals => ArrivalForms.Select(form => form.Name),
            Subject.Batches => BatchForms.Select(form => form.Name),
            _ => TimeForms.Select(form => form.Name),
        };

    /// <summary>Whether the law in a text takes a key that the text does not have yet.</summary>
    public static bool Lacks(string text, string key) =>
        !text.Contains($":{key}=", StringComparison.OrdinalIgnoreCase)
        && ArrivalForms.Any(form => form.IsCalled(text.Split(':')[0].Trim()) && form.Keys.Contains(key == "cv" ? "scv" : key));

    public static Typed<TimeLaw> Times(OptionSpec option, string text) => LawText.Read(option, text, TimeForms);

    public static Typed<ArrivalLaw> Arrivals(OptionSpec option, string text) => LawText.Read(option, text, ArrivalForms);

    public static BatchLaw Batches(OptionSpec option, string text) => LawText.Read(option, text, BatchForms);

    private static LawForm<Typed<ArrivalLaw>> AsGaps(LawForm<Typed<TimeLaw>> form) =>
        new(form.Name, form.Keys, form.Example, text => AsGaps(form.Build(text)), form.Alias);

    private static Typed<ArrivalLaw> AsGaps(Typed<TimeLaw> gaps) => new(ArrivalLaw.FromGaps(gaps.Law), gaps.HasOwnScale);

    private static double Shape(LawText law) => law.Shape()?.ToDouble() ?? double.PositiveInfinity;

    private static Typed<TimeLaw> Gamma(LawText law) =>
        Unscaled(
            !law.Has("shape") ? TimeLaw.Gamma(1, law.Scv())
            : law.Shape() is { } shape ? TimeLaw.GammaOfShape(1, shape)
            : TimeLaw.Gamma(1, scv: 0)
        );

    private static Typed<TimeLaw> Mixture(LawText law) =>
        law.Has("weights") || law.Has("rates")
            ? Scaled(TimeLaw.Hyperexponential(law.List("weights", OptionKind.Share), law.List("rates", OptionKind.Rate)))
            : Unscaled(TimeLaw.Hyperexponential(1, law.Scv()));

    private static Typed<TLaw> Unscaled<TLaw>(TLaw law) => new(law, HasOwnScale: false);

    private static Typed<TLaw> Scaled<TLaw>(TLaw law) => new(law, HasOwnScale: true);

    // Values without weights are equally likely.
    private static IEnumerable<Rational> Weights(LawText law, int values) =>
        law.Has("weights") ? law.List("weights", OptionKind.Share) : Enumerable.Repeat<Rational>(1, values);
}

/// <summary>A law from the command line. Unless it has a scale of its own, its mean is 1 until the user's is put in.</summary>
internal sealed record Typed<TLaw>(TLaw Law, bool HasOwnScale);
