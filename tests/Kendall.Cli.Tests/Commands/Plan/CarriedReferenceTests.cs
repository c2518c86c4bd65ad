using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Plan;

[Trait("Category", "Accuracy")]
public sealed class CarriedReferenceTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string, int> Cases => ReferenceCase.In("carried");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_carried_roster_matches(string file, int index)
    {
        var reference = ReferenceCase.Load(file)[index];
        string[] options = Array.FindAll(new ReferenceCase(file, index).Options, word => word.Length > 0);
        var rows = Tool.Json("plan", [scratch.Write("roster.csv", reference.GetProperty("table").GetString()!), .. options])
            .GetProperty("rows");
        var expected = reference.GetProperty("expected").GetProperty("rows");
        (double tolerance, double floor) = (reference.GetProperty("tolerance").GetDouble(), reference.GetProperty("floor").GetDouble());

        Assert.Equal(expected.GetArrayLength(), rows.GetArrayLength());
        foreach (var (want, got) in expected.EnumerateArray().Zip(rows.EnumerateArray()))
        {
            foreach (var field in want.EnumerateObject())
            {
                double right = field.Value.GetDouble();
                Assert.Equal(right, got.GetProperty(field.Name).GetDouble(), Math.Max(tolerance * right, floor));
            }
        }
    }
}
