using Kendall.Accuracy;

namespace Kendall.Tests.Engines.Stationary;

/// <summary>The identities of the accuracy map, on its small models: see <see cref="Checks"/> for what each one says.</summary>
[Trait("Category", "Accuracy")]
public class PropertyTests
{
    [Fact]
    public void Arrivals_equal_served_plus_blocked_plus_abandoned() => Holds(checks => checks.Conservation());

    [Fact]
    public void Distributions_sum_to_one_and_agree_with_Takacs_sum() => Holds(checks => checks.Totals());

    [Fact]
    public void Rows_sum_to_one_and_the_distribution_is_stationary() => Holds(checks => checks.Balance());

    [Fact]
    public void A_large_capacity_tends_to_none() => Holds(checks => checks.LargeCapacity());

    [Fact]
    public void A_change_of_time_unit_changes_nothing() => Holds(checks => checks.TimeUnit());

    [Fact]
    public void Poisson_arrivals_give_the_birth_and_death_solution() =>
        Holds(checks => checks.BirthAndDeath(), stride: RandomModel.Families.Length);

    [Theory]
    [InlineData(10_000, 9_950, 2.0)]
    [InlineData(10_000, 10_400, 0.5)]
    [InlineData(20, 19, 1e-9)]
    [InlineData(20, 19, 1e9)]
    public void Poisson_arrivals_with_patience_give_the_birth_and_death_solution(int servers, double rate, double patience)
    {
        var errors = new Errors();
        new Checks(
            new()
            {
                Servers = servers,
                Arrivals = ArrivalLaw.Exponential(rate),
                ServiceRate = 1,
                Patience = patience,
            },
            errors
        ).BirthAndDeath();
        Assert.True(errors.Comparisons > servers && errors.Worst < 1e-12, errors.Where);
    }

    private static void Holds(Action<Checks> check, int stride = 1)
    {
        int comparisons = 0;

        // Batches with a long tail of gaps take seconds each, so they are left to the map and the reference cases.
        var models = Enumerable
            .Range(0, 240)
            .Select(index => RandomModel.From(index * stride, smallOnly: true))
            .Where(drawn => drawn.Model.Batches is null || drawn.Model.Arrivals.Shape.MostStates == Limits.States)
            .Where(drawn =>
                drawn.Model.Capacity is not null
                || drawn.Model is { CanGrowForever: true, Batches: null }
                || drawn.Model.OfferedLoad < 0.95 * drawn.Model.Servers
            );
        foreach (var drawn in models)
        {
            var errors = new Errors();
            check(new(drawn.Model, errors));
            comparisons += errors.Comparisons;
            Assert.True(errors.Worst <= 1e-12, $"{drawn}: {errors.Where}");
        }

        Assert.True(comparisons > 200, $"Only {comparisons} values were compared.");
    }
}
