using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Kendall.Cli.Terminal;

namespace Kendall.Cli.Tests.Support;

/// <summary>Runs <c>kendall</c> inside the test process.</summary>
internal static partial class Tool
{
    /// <summary>The repository's root.</summary>
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static Outcome Run(params string[] words)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int exitCode = CommandLine.Run(words, new(output, error));
        return new(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Runs a line as a shell would split it. Further words, such as paths, are passed on as they are.</summary>
    public static Outcome Line(string line, params string[] more) => Run([.. Split(line), .. more]);

    public static JsonElement Json(string line, params string[] more) => Line(line, [.. more, "--format", "json"]).Json;

    public static string[] Split(string line) => [.. Word().Matches(line).Select(match => match.Groups["word"].Value)];

    /// <summary>The words of a line that is meant to be run from the repository's root.</summary>
    public static string[] SplitFromRoot(string line) =>
        [.. Split(line).Select(word => word.StartsWith("examples/", StringComparison.Ordinal) ? Path.Combine(Root, word) : word)];

    /// <summary>The path of a public log, which is kept outside the repository. The test is skipped where it is absent.</summary>
    public static string PublicLog(string name)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "traces", name));
        Assert.SkipUnless(File.Exists(path), $"The public log {name} is not beside this checkout.");
        return path;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Kendall.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);

    [GeneratedRegex("""'(?<word>[^']*)'|"(?<word>[^"]*)"|(?<word>\S+)""")]
    private static partial Regex Word();
}

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    /// <summary>The output of a run that must have succeeded.</summary>
    public string Text
    {
        get
        {
            Assert.True(ExitCode == 0, Error);
            return Output;
        }
    }

    public JsonElement Json => JsonElement.Parse(Text);

    /// <summary>Asserts exit 2, nothing on standard output, and one line of error that holds every given phrase.</summary>
    public void IsRefusal(params string[] phrases)
    {
        Assert.Equal((2, ""), (ExitCode, Output));
        Assert.Single(Error.TrimEnd().Split('\n'));
        Assert.All(phrases, phrase => Assert.Contains(phrase, Error, StringComparison.Ordinal));
    }
}
