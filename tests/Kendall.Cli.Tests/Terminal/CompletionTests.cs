using Kendall.Cli.Terminal;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Terminal;

public sealed class CompletionTests
{
    [Theory]
    [InlineData("", "si", "size simulate")]
    [InlineData("solve", "--service-t", "--service-time")]
    [InlineData("solve --service-time 3", "--service-t", "")]
    [InlineData("sweep --vary servers=1..3", "--var", "--vary")]
    [InlineData("solve --format", "", "table json csv")]
    [InlineData("solve", "--format=j", "--format=json")]
    [InlineData("solve --format =", "j", "json")]
    [InlineData("solve --format=json", "--form", "")]
    [InlineData("solve --format = json", "--serve", "--servers")]
    [InlineData("plan", "--output=", "")]
    [InlineData("plan --decimal-mark", "c", "comma")]
    [InlineData("solve --arrivals", "b", "bursts")]
    [InlineData("solve --service", "b", "")]
    [InlineData("solve", "--retry-law=de", "--retry-law=deterministic")]
    [InlineData("solve --batch", "", "fixed geometric discrete")]
    [InlineData("plan --hold", "", "all")]
    [InlineData("plan", "", "")]
    [InlineData("plan a.csv --output", "", "")]
    [InlineData("completion", "z", "zsh")]
    public void The_words_that_fit_are_offered(string before, string typed, string offered) =>
        Assert.Equal(offered, Tool.Run([Completion.Request, $":{typed}", .. Tool.Split(before)]).Text.Trim().Replace('\n', ' '));

    [Fact]
    public async Task The_script_for_bash_asks_the_tool()
    {
        using var scratch = new Scratch();
        var outcome = await Shell.RunAsync(
            scratch,
            """
            source <(kendall completion bash)
            COMP_WORDS=(kendall staff --format j) COMP_CWORD=3
            $(complete -p kendall | grep -o '_kendall') kendall j --format
            echo "${COMPREPLY[@]}"
            """
        );
        Assert.Equal("json\n", outcome.Text);
    }

    [Theory]
    [InlineData("~/bin/kendall", "own")]
    [InlineData("$HOME/bin/kendall", "own")]
    [InlineData("$TOOLS/kendall", "plan")]
    public async Task The_script_for_bash_finds_a_tool_whose_path_is_not_yet_expanded(string typed, string offered)
    {
        using var scratch = new Scratch();
        var outcome = await Shell.RunAsync(
            scratch,
            $$"""
            source <(kendall completion bash)
            mkdir bin; printf '#!/bin/sh\necho own' >bin/kendall; chmod +x bin/kendall
            COMP_WORDS=('{{typed}}' pl) COMP_CWORD=1
            HOME=$PWD _kendall '{{typed}}' pl '{{typed}}'
            echo "${COMPREPLY[@]}"
            """
        );
        Assert.Equal(($"{offered}\n", ""), (outcome.Text, outcome.Error));
    }

    [Fact]
    public void An_unknown_shell_is_refused() => Tool.Line("completion tcsh").IsRefusal("bash, zsh, fish or powershell");
}
