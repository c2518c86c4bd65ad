using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Solve;

/// <summary>The closed form's measures and distributions, with all their digits.</summary>
internal sealed class ClosedFormReport
{
    private readonly RunContext context;
    private readonly ClosedFormSolution solution;

    /// <summary>Solves the queue, unless that or a list up to <paramref name="lastState"/> would cost too much.</summary>
    public ClosedFormReport(Scenario scenario, int digits, int? lastState, RunContext context)
    {
        this.context = context;
        var (model, wanted) = (scenario.Model, scenario.Wanted);
        if (wanted.ResponseWithin is not null && model.HasClosedForm())
        {
            throw MeasureOptions.ResponseWithin.Refuse("The closed form does not cover response times. The default method has them.");
        }

        LastAffordableState = model.LastListableState(digits, lastState ?? 0);
        solution = model.SolveClosedForm(digits, context.Progress("Closed form"), context.CancellationToken);

        List<Reading> all = [];
        var figures = wanted.Figures(model);
        foreach (var (index, figure) in figures.Index())
        {
            context.ShowProgress?.Invoke("Measures", (double)index / figures.Length);
            var argument = wanted.PercentileOf(figure)?.Share ?? scenario.Arguments.Fraction(MeasureOptions.Within) ?? 0;
            if (solution.Find(figure.Measure, argument, context.CancellationToken) is { } number)
            {
                all.Add(new(figure, number.ToDouble(), wanted.KeyOf(figure), Digits: number.ToString()));
            }
        }

        Readings = new(all);
    }

    public Readings Readings { get; }

    public int WorkingDigits => solution.WorkingDigits;

    public int LastAffordableState { get; }

    public static RawNumber Raw(PreciseNumber number) => new(number.ToString());

    /// <summary>Other units would round the digits again, so shares stay fractions and times stay seconds.</summary>
    public static void Describe(TextPage page, Readings readings, Words words)
    {
        (string, string?) Fact(Reading reading) =>
            reading.Measure.Kind switch
            {
                MeasureKind.Share => ($"{reading.Label(words)}, as a share", reading.Digits),
                MeasureKind.Time => (reading.Label(words), $"{reading.Digits} s"),
                MeasureKind.Rate => (reading.Label(words), $"{reading.Digits}/s"),
                _ => (reading.Label(words), reading.Digits),
            };

        var ofCustomers = readings.All.ToLookup(reading => reading.Measure.IsOfCustomers);
        page.Heading("Waiting");
        page.Facts([.. ofCustomers[true].Select(Fact)]);
        page.Heading("On average");
        page.Facts([.. ofCustomers[false].Select(Fact)]);
    }

    /// <summary>Both distributions from state 0. They are worked out before printing starts, so that progress can be shown.</summary>
    public (RawNumber AtArrival, RawNumber TimeAverage)[] States(int last) =>
        [
            .. Enumerable
                .Range(0, last + 1)
                .Select(n =>
                {
                    context.CancellationToken.ThrowIfCancellationRequested();
                    context.ShowProgress?.Invoke("Distributions", n / (last + 1.0));
                    return (Raw(solution.AtArrival(n)), Raw(solution.TimeAverage(n)));
                }),
        ];
}
