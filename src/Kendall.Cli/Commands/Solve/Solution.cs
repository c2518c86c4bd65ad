using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Solve;

/// <summary>One queue as one method solved it.</summary>
/// <param name="Readings">Its measures.</param>
/// <param name="States">Its distributions, if they were asked for.</param>
/// <param name="WorkingDigits">Null for any method but the closed form.</param>
internal sealed record Solution(Readings Readings, StateReport? States, int? WorkingDigits)
{
    private IEnumerable<(string Path, double Value)> Numbers =>
        Readings.WithClasses.Select(reading => (reading.Path, reading.Value)).Concat(States?.Numbers ?? []);

    /// <summary>Solves by the chosen method and, under <c>--verify</c>, by a second one too.</summary>
    /// <param name="scenario">The queue.</param>
    /// <param name="digits">The digits that the closed form is to print, or null if it is not the chosen method.</param>
    /// <param name="lastState">The end of the distributions, if the user gave one.</param>
    /// <param name="solve">Gives the measures of any method but the closed form.</param>
    /// <param name="context">Progress and cancellation.</param>
    public static (Solution Solution, Verification? Verification) Find(
        Scenario scenario,
        int? digits,
        int? lastState,
        Func<QueueMeasures> solve,
        RunContext context
    )
    {
        var (model, token) = (scenario.Model, context.CancellationToken);
        bool lists = StateReport.IsAsked(scenario.Arguments);

        Solution By(int? digits)
        {
            var closedForm = digits is int asked ? new ClosedFormReport(scenario, asked, lastState, context) : null;
            return new(
                closedForm?.Readings ?? Readings.Of(solve(), model, scenario.Wanted, context),
                lists ? new StateReport(model, lastState, closedForm, token) : null,
                closedForm?.WorkingDigits
            );
        }

        if (!scenario.Arguments.Flag(MethodOptions.Verify))
        {
            return (By(digits), null);
        }

        if (model.ExactMethods() is not [var first, ..] methods)
        {
            throw MethodOptions.Verify.Refuse("It sets two exact methods against each other, and this answer is simulated. Leave it out.");
        }

        if (digits is not null || (model.HasClosedForm() && scenario.Wanted.ResponseWithin is null))
        {
            return Verification.AgainstClosedForm(digits, By, solution => solution.Numbers);
        }

        if (methods is not [_, var second])
        {
            throw MethodOptions.Verify.Refuse("Only one exact method covers this model. To check its answer, use kendall simulate.");
        }

        var solution = By(null);
        var other = new Solution(
            Readings.Of(second.Solve(token), model, scenario.Wanted, context),
            solution.States?.With(second.SolveDistribution(token)),
            null
        );
        return (solution, new(first.Name, solution.Numbers, second.Name, other.Numbers));
    }

    public void Describe(TextPage page, Scenario scenario, Targets? targets)
    {
        if (WorkingDigits is null)
        {
            MeasurePage.Describe(page, Readings, scenario, targets);
        }
        else
        {
            ClosedFormReport.Describe(page, Readings, scenario.Words);
        }
    }
}
