using System.Globalization;
using System.Text.Json;

namespace Kendall.Cli.Tests.Releases;

/// <summary>
/// A JSON or CSV result as one value for each path, such as <c>rows[2].servers</c> or, in a CSV, <c>[2].servers</c>.
/// A value is kept as JSON writes it, so that a number never passes for text.
/// </summary>
internal sealed class Printed
{
    private static readonly string[] IntervalFields = ["intervals.", "confidenceIntervals."];

    private Printed(int exitCode) => ExitCode = exitCode;

    public int ExitCode { get; }

    public Dictionary<string, string> Values { get; } = [];

    public string[] Header { get; private set; } = [];

    public static Printed Of(int exitCode, string output)
    {
        var printed = new Printed(exitCode);
        printed.Values["format"] = output switch
        {
            "" => "nothing",
            ['{', ..] => "JSON",
            _ => "CSV",
        };
        if (output.StartsWith('{'))
        {
            printed.Add("", JsonElement.Parse(output));
        }
        else if (output != "")
        {
            printed.AddCsv(output.TrimEnd().ReplaceLineEndings("\n").Split('\n'));
        }

        return printed;
    }

    public double? Number(string path) =>
        double.TryParse(Values.GetValueOrDefault(path), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    /// <summary>The interval of a simulated figure, which stands in its own object or in one around it.</summary>
    public (double Low, double High)? Interval(string path) =>
        Owners(path)
            .SelectMany(_ => IntervalFields, (owner, field) => path.Insert(owner.Length, field))
            .Select(at => (Number($"{at}[0]") ?? Number($"{at}.low"), Number($"{at}[1]") ?? Number($"{at}.high")))
            .Select(ends => ends is ({ } low, { } high) ? (low, high) : ((double, double)?)null)
            .FirstOrDefault(interval => interval is not null);

    public static bool IsInInterval(string path) =>
        Array.Exists(IntervalFields, field => $".{path}".Contains($".{field}", StringComparison.Ordinal));

    /// <summary>What the nearest object around a value says of how it was found.</summary>
    public string? Exactness(string path) =>
        Owners(path).Select(owner => Values.GetValueOrDefault($"{owner}exactness")).LastOrDefault(said => said is not null)?.Trim('"');

    private static IEnumerable<string> Owners(string path) =>
        Enumerable.Range(0, path.Length).Where(length => length == 0 || path[length - 1] == '.').Select(length => path[..length]);

    private void Add(string path, JsonElement value)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (var field in value.EnumerateObject())
                {
                    Add(path == "" ? field.Name : $"{path}.{field.Name}", field.Value);
                }

                break;
            case JsonValueKind.Array:
                Values[path] = $"a list of {value.GetArrayLength()}";
                foreach (var (index, item) in value.EnumerateArray().Index())
                {
                    Add($"{path}[{index}]", item);
                }

                break;
            case JsonValueKind.String:
                Values[path] = $"\"{value.GetString()!.Replace(Pin.Files + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)}\"";
                break;
            default:
                Values[path] = value.GetRawText();
                break;
        }
    }

    // No pinned table has a quoted cell. With semicolons, the decimal mark is a comma.
    private void AddCsv(string[] lines)
    {
        char separator = lines[0].Contains(';') ? ';' : ',';
        char wrongMark = separator == ';' ? '.' : ',';
        Header = lines[0].Split(separator);
        Values["rows"] = $"a list of {lines.Length - 1}, split at '{separator}'";
        foreach (var (index, line) in lines.Skip(1).Index())
        {
            foreach (var (column, cell) in Header.Zip(line.Split(separator)))
            {
                Values[$"[{index}].{column}"] = cell.Contains(wrongMark) ? $"\"{cell}\"" : cell.Replace(',', '.');
            }
        }
    }
}
