using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Releases;

/// <summary>A command of commands.txt, with its exceptions and what each release printed for it.</summary>
internal sealed record Pin(string Command)
{
    private static readonly string Folder = Path.Combine(Tool.Root, "tests", "Kendall.Cli.Tests", "Releases");

    public static string Files { get; } = Path.Combine(Folder, "Files");

    public static Dictionary<string, Pin> All { get; } = ReadAll();

    public List<Allowance> Allowances { get; } = [];

    public Dictionary<Version, Printed> Recordings { get; } = [];

    public Printed Run(params string[] more)
    {
        var words = Tool.Split(Command).Select(word => File.Exists(Path.Combine(Files, word)) ? Path.Combine(Files, word) : word);
        string[] format = Command.Contains("--format", StringComparison.Ordinal) ? [] : ["--format", "json"];
        var outcome = Tool.Run([.. words, .. format, .. more]);
        return Printed.Of(outcome.ExitCode, outcome.Output);
    }

    private static Dictionary<string, Pin> ReadAll()
    {
        List<Pin> pins = [];
        foreach (string line in File.ReadLines(Path.Combine(Folder, "commands.txt")).Where(line => line is not ("" or ['#', ..])))
        {
            if (line.Split(' ') is ["release", var version])
            {
                var recorded = File.ReadLines(Path.Combine(Folder, $"{version}.jsonl"))
                    .Select(each => JsonElement.Parse(each))
                    .ToDictionary(each => each.GetProperty("command").GetString()!);
                pins.ForEach(pin => pin.Recordings[new(version)] = Read(recorded[pin.Command]));
            }
            else if (line.StartsWith(' '))
            {
                pins[^1].Allowances.Add(Allowance.Parse(line));
            }
            else
            {
                pins.Add(new(line));
            }
        }

        return pins.ToDictionary(pin => pin.Command);
    }

    private static Printed Read(JsonElement recorded) =>
        Printed.Of(recorded.GetProperty("exit").GetInt32(), recorded.GetProperty("output").ToString());
}

/// <summary>An indented line of commands.txt: fields that changed after a release, or that may move by chance.</summary>
internal sealed record Allowance(Regex Fields, Version? ChangedAfter = null, double Absolute = 0, double Relative = 0)
{
    public static Allowance Parse(string line)
    {
        if (line.Split('|', StringSplitOptions.TrimEntries) is not [var rule, var names, not ""])
        {
            throw new FormatException($"Write rule | fields | reason: {line}");
        }

        string patterns = Regex.Escape(names).Replace(@"\ ", "|").Replace(@"\[]", @"\[\d+]").Replace(@"\*", ".*");
        var fields = new Regex($"^({patterns})$");
        return rule.Split(' ') switch
        {
            ["changed", "after", var version] => new(fields, ChangedAfter: new(version)),
            ["within", [.. var percent, '%']] => new(fields, Relative: double.Parse(percent, CultureInfo.InvariantCulture) / 100),
            ["within", var amount] => new(fields, Absolute: double.Parse(amount, CultureInfo.InvariantCulture)),
            _ => throw new FormatException($"No such rule: {line}"),
        };
    }
}
