using Kendall.Cli.Output;

namespace Kendall.Cli.Web;

/// <summary>The page and its examples, which are resources of the tool. No request reaches the file system for them.</summary>
internal static class PageFiles
{
    private const string Prefix = "page/";

    public static IEnumerable<(string Path, Reply File)> Load()
    {
        yield return ("/parts/targets.js", Reply.Of("js", WriteTargets, int.MaxValue, CancellationToken.None));
        var assembly = typeof(PageFiles).Assembly;
        foreach (string name in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            using var resource = assembly.GetManifestResourceStream(name) ?? Stream.Null;

            // A build on Windows names resources with its own separator.
            string path = name[Prefix.Length..].Replace('\\', '/');
            var file = Reply.Of(Path.GetExtension(path).TrimStart('.'), resource.CopyTo, int.MaxValue, CancellationToken.None);
            yield return (path == "index.html" ? "/" : $"/{path}", file);
        }
    }

    // So that a new target is on the page without a change to its scripts.
    private static void WriteTargets(Stream script)
    {
        var targets = TargetKind.All.Select(kind => new Fields
        {
            ["target"] = kind.Option,
            ["field"] = kind.Measure.Name,
            ["label"] = kind.Measure.Label,
            ["help"] = kind.Help,
            ["isTime"] = kind.Measure.Kind == MeasureKind.Time,
            ["isFloor"] = kind.IsFloor,
        });
        script.Write("const table = "u8);
        JsonOutput.Write(script, new() { ["targets"] = targets });
        script.Write("export default table.targets;\n"u8);
    }
}
