using System.Text.RegularExpressions;

namespace Kendall.Files.Tests;

/// <summary>The folders of the source form no cycle: each uses only those before it.</summary>
public partial class LayerTests
{
    private static readonly string[] Folders =
    [
        .. (string[])["Input", "Values"],
        .. (string[])["Formats/Rows", "Formats/Packing", "Formats/Text", "Formats/Json", "Formats/Lines", "Formats/Workbooks", "Formats"],
        .. (string[])["Meaning/Tables", "Meaning/Columns", "Meaning/Forecasts", "Meaning/Logs", "Meaning/Rosters", "Meaning/Inspecting"],
    ];

    [Fact]
    public void No_folder_uses_a_later_one()
    {
        string root = Path.Combine(Root(AppContext.BaseDirectory), "src", "Kendall.Files");
        var files = Directory
            .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => (Path: path, Folder: Path.GetRelativePath(root, Path.GetDirectoryName(path)!).Replace('\\', '/')))
            .Where(file => file.Folder.Split('/')[0] is not ("obj" or "bin"))
            .Select(
                file => (file.Path, Layer: Array.IndexOf(Folders, file.Folder), Code: Comment().Replace(File.ReadAllText(file.Path), ""))
            )
            .ToList();
        var types = files
            .SelectMany(
                file => Declaration().Matches(file.Code), (file, type) => (Name: type.Groups[1].Value, file.Layer, Space: Space(file.Code))
            )
            .ToList();

        Assert.DoesNotContain(files, file => file.Layer < 0);
        Assert.Equal(
            typeof(InputFile).Assembly.GetExportedTypes().Select(type => type.Name).Order(),
            types.Select(type => type.Name).Intersect(typeof(InputFile).Assembly.GetExportedTypes().Select(type => type.Name)).Order()
        );
        Assert.Empty(
            from file in files
            from type in types
            where type.Layer > file.Layer && Sees(file.Code, type.Space) && Regex.IsMatch(
                file.Code, $@"(?<![.\w""]){type.Name}\b(?! \{{ get|"")"
            )
            select $"{Path.GetFileName(file.Path)} uses {type.Name}"
        );
    }

    private static bool Sees(string code, string space) =>
        code.Contains($"using {space};") || $"{Space(code)}.".StartsWith($"{space}.", StringComparison.Ordinal);

    private static string Space(string code) => Namespace().Match(code).Groups[1].Value;

    private static string Root(string folder) =>
        File.Exists(Path.Combine(folder, "Kendall.slnx")) ? folder : Root(Path.GetDirectoryName(folder)!);

    [GeneratedRegex(@"^\s*//.*", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^(?:internal|public) [a-z ]+ ([A-Z]\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();
}
