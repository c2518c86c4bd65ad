using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Python;

/// <summary>The package itself is tested by pytest, from its wheel.</summary>
[Trait("Category", Generated.Category)]
public class FunctionsTests
{
    [Fact]
    public void The_Python_functions_match_the_declarations() =>
        Generated.IsFresh(Path.Combine(Tool.Root, "python", "src", "kendall", "_commands.py"), Functions.Module(Generated.Rewrite));
}
