using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Python;

/// <summary>The package itself is tested by pytest, from its wheel.</summary>
public class FunctionsTests
{
    private const string Rewrite = "dotnet test -c Release tests/Kendall.Cli.Tests --filter FunctionsTests -e KENDALL_REWRITE=1";

    [Fact]
    public void The_Python_functions_match_the_declarations()
    {
        string path = Path.Combine(Tool.Root, "python", "src", "kendall", "_commands.py"),
            wanted = Functions.Module(Rewrite);
        if (Environment.GetEnvironmentVariable("KENDALL_REWRITE") == "1")
        {
            File.WriteAllText(path, wanted);
        }

        Assert.True(File.ReadAllText(path) == wanted, $"{path} is stale. Write it again with: {Rewrite}");
    }
}
