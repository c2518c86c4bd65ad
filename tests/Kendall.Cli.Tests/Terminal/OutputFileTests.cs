using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Terminal;

public sealed class OutputFileTests : IDisposable
{
    private const string Forecast = "Time,Calls,AHT\n08:00,50,3:00\n08:30,100,3:00\n",
        Target = "--service-level 80% --within 20s",
        Solve = "solve --servers 2 --arrival-rate 1 --service-time 1";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData($"kendall plan - {Target} --output in.csv < in.csv")]
    [InlineData($"kendall plan /dev/stdin {Target} --output in.csv < in.csv")]
    [InlineData($"kendall plan in.csv {Target} --output /dev/..$PWD/in.csv")]
    [InlineData($"ln in.csv twin.csv; kendall plan in.csv {Target} --output twin.csv")]
    [InlineData($"kendall plan in.csv {Target} --output /dev/stdout >> in.csv")]
    public async Task An_input_is_never_written_to_under_another_name(string script)
    {
        string input = scratch.Write("in.csv", Forecast);
        (await Shell.RunAsync(scratch, script)).IsRefusal("--output", "overwritten");
        Assert.Equal(Forecast, File.ReadAllText(input));
    }

    [Theory]
    [InlineData("plan", "plan.pdf", "", "Time,", "holds CSV")]
    [InlineData("plan", "plan.XLS", "", "Time,", ".xlsx")]
    [InlineData("plan", "plan.json", "--format csv", "Time,", "Without --format it would hold JSON")]
    [InlineData("plan", "plan.csv", "--format json", "Time,", null)]
    [InlineData("plan", "plan", "", "Time,", null)]
    [InlineData("solve", "queue.svg", "", "M/M/2", "--plot")]
    [InlineData("solve", "queue.csv", "--format json", "{", "holds JSON")]
    [InlineData("solve", "queue.json", "", "{", null)]
    [InlineData("solve", "queue.txt", "", "M/M/2", null)]
    [InlineData("solve", "queue.dat", "--format csv", "exactness,", null)]
    public void A_name_that_suggests_another_form_gets_a_note(string command, string name, string format, string held, string? note)
    {
        string[] input = command == "plan" ? [scratch.Write("in.csv", Forecast)] : [];

        var outcome = Tool.Line($"{(command == "plan" ? $"plan {Target}" : Solve)} {format}", [.. input, "--output", scratch[name]]);

        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains(held, File.ReadAllText(scratch[name]), StringComparison.Ordinal);
        Assert.Equal(note is not null, outcome.Error.Contains($"'{name}' holds", StringComparison.Ordinal));
        Assert.Contains(note ?? "", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_read_only_file_is_kept()
    {
        var kept = new FileInfo(scratch.Write("kept.txt", "mine")) { IsReadOnly = true };
        Tool.Line(Solve, "--output", kept.FullName).IsRefusal("--output", "read-only");
        Assert.Equal("mine", File.ReadAllText(kept.FullName));
        kept.IsReadOnly = false;
    }

    [Fact]
    public async Task A_named_pipe_is_written_to_and_stays_a_pipe()
    {
        const string Script = $"mkfifo pipe; timeout 100 cat pipe & kendall {Solve} --output pipe; test -p pipe && wait";
        var outcome = await Shell.RunAsync(scratch, Script);
        Assert.Equal(Tool.Line(Solve).Text, outcome.Text);
    }

    [Theory]
    [InlineData("/dev/stdout >> log")]
    [InlineData("/dev/stderr 2>> log")]
    [InlineData("/dev/fd/5 5>> log")]
    public async Task A_file_that_the_shell_appends_to_keeps_its_start(string output)
    {
        string log = scratch.Write("log", "earlier\n");
        Assert.Empty((await Shell.RunAsync(scratch, $"kendall {Solve} --output {output}")).Text);
        Assert.Equal("earlier\n" + Tool.Line(Solve).Text, File.ReadAllText(log));
    }

    [Fact]
    public async Task A_table_sent_to_standard_output_is_followed_by_its_summary()
    {
        string input = scratch.Write("in.csv", Forecast);
        var outcome = await Shell.RunAsync(scratch, $"kendall plan in.csv {Target} --output /dev/stdout > both; cat both");
        Assert.Equal(Tool.Line($"plan {Target} --format csv", input).Text + Tool.Line($"plan {Target}", input).Text, outcome.Text);
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public async Task A_signal_leaves_the_old_file_and_no_draft(string signal, int exitCode)
    {
        // Nobody reads the pipe, so the run stops there with its draft written.
        string kept = scratch.Write("kept.txt", "mine");
        var outcome = await Shell.RunAsync(
            scratch,
            $"""
            mkfifo pipe.svg
            env --default-signal dotnet "$0" {Solve} --output kept.txt --plot pipe.svg &
            until compgen -G '.kendall-*' > /dev/null; do kill -0 $! || exit; sleep 0.05; done
            kill -{signal} $!; wait $!
            """
        );
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Equal(["kept.txt", "pipe.svg"], Directory.GetFiles(scratch.Folder).Select(Path.GetFileName).Order());
        Assert.Equal("mine", File.ReadAllText(kept));
    }
}
