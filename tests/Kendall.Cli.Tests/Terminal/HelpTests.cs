using Kendall.Cli.Commands;
using Kendall.Cli.Terminal;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Terminal;

public sealed class HelpTests
{
    public static TheoryData<string> Commands => [.. Catalog.Commands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_help_has_each_option_once_in_80_columns_and_the_common_ones_first(string name)
    {
        var command = Catalog.Commands.Single(command => command.Name == name);
        string[] lines = [.. Tool.Run(name, "--help").Text.ReplaceLineEndings("\n").Split('\n').TakeWhile(line => line != "Examples:")];
        string[] listed = [.. from line in lines where line is [' ', ' ', '-', '-', ..] select line[4..].Split(' ')[0]];
        var declared = command.Options.Concat(Delivery.Options).Where(option => !option.IsPositional).Select(option => option.Name);

        Assert.Equal(declared.Order(), listed.Order());
        Assert.NotEmpty(command.CommonOptions);
        Assert.Equal(command.CommonOptions, listed.Take(command.CommonOptions.Length));
        Assert.All(lines, line => Assert.True(line.Length <= 80, line));
    }

    [Theory]
    [InlineData("", "Commands:")]
    [InlineData("-h", "Commands:")]
    [InlineData("--help size", "An autoscaler:")]
    [InlineData("serve --help", "--no-browser")]
    [InlineData("completion --help", "kendall completion SHELL")]
    public void Any_way_of_asking_gives_the_help(string line, string expected) =>
        Assert.Contains(expected, Tool.Line(line).Text, StringComparison.Ordinal);
}
