namespace Kendall.Cli.Web;

/// <summary>The page and its examples, which are resources of the tool. No request reaches the file system for them.</summary>
internal static class PageFiles
{
    private const string Prefix = "page/";

    public static IEnumerable<(string Path, Reply File)> Load()
    {
        yield return ("/settings/declared.js", Reply.Of("js", Declarations.Write, int.MaxValue, CancellationToken.None));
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
}
