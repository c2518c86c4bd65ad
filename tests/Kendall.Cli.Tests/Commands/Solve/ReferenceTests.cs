using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Solve;

[Trait("Category", "Accuracy")]
public class ReferenceTests
{
    public static TheoryData<string, int> SolveCases =>
        ReferenceCase.In(
            "plain",
            "finite",
            "batch",
            "patience",
            "gaps",
            "published",
            "extremes",
            "sharing",
            "timeouts",
            "uncertain",
            "classes",
            "population",
            "retries",
            "classical",
            "classical-extremes"
        );

    public static TheoryData<string, int> MatrixCases => ReferenceCase.In("transitions");

    public static TheoryData<string, int> StaffCases => ReferenceCase.In("staffing");

    [Theory]
    [MemberData(nameof(SolveCases))]
    public void Solve_matches(string file, int index)
    {
        var reference = new ReferenceCase(file, index);
        string[] log = reference.Log is string path ? ["--trace", path] : [];
        string command = reference.Expected.TryGetProperty("atArrival", out _) ? "solve --distribution" : "solve";
        reference.Check(Tool.Json(command, [.. reference.Options, .. log]));
    }

    [Theory]
    [MemberData(nameof(MatrixCases))]
    public void Matrix_matches(string file, int index) => Check("matrix", new(file, index));

    [Theory]
    [MemberData(nameof(StaffCases))]
    public void Staff_matches(string file, int index) => Check("staff", new(file, index));

    private static void Check(string command, ReferenceCase reference) => reference.Check(Tool.Json(command, reference.Options));
}
