namespace Kendall.Cli.Tests.Support;

/// <summary>Files that are made from the tool and kept in the repository. One command writes them all again.</summary>
internal static class Generated
{
    public const string Category = "Generated",
        Rewrite = $"dotnet test -c Release tests/Kendall.Cli.Tests --filter Category={Category} -e KENDALL_REWRITE=1";

    public static void IsFresh(string path, string wanted)
    {
        bool Matches() => File.Exists(path) && File.ReadAllText(path) == wanted;
        if (Environment.GetEnvironmentVariable("KENDALL_REWRITE") == "1" && !Matches())
        {
            File.WriteAllText(path, wanted);
        }

        Assert.True(Matches(), $"{path} is stale. Write it again with: {Rewrite}");
    }
}
