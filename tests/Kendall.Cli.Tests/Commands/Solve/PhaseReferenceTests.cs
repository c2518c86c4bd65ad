using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Solve;

[Trait("Category", "Accuracy")]
public class PhaseReferenceTests
{
    public static TheoryData<string, int> Cases => ReferenceCase.In("phases", "published-phases");

    [Theory]
    [MemberData(nameof(Cases))]
    public void Solve_matches(string file, int index)
    {
        var reference = new ReferenceCase(file, index);
        var answer = Tool.Json("solve --distribution", reference.Options);
        Assert.Equal("exact", answer.GetProperty("exactness").GetString());
        reference.Check(answer);
    }
}
