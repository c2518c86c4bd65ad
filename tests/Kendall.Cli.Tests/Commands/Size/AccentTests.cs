using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Commands.Size;

public sealed class AccentTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("caf\u00E9", "cafe\u0301")]
    [InlineData("Vi\u1EC7t", "Vie\u0323\u0302t")]
    [InlineData("\u0439", "\u0438\u0306")]
    [InlineData("\u30AC", "\u30AB\u3099")]
    [InlineData("\uD55C", "\u1112\u1161\u11AB")]
    public void A_name_is_one_class_however_its_accents_are_spelt(string whole, string apart)
    {
        string log = scratch.Write("log.csv", $"time_s,tier\n1,{apart}\n2,{whole}\n4,other\n7,{apart}\n");
        string[] Classes(params string[] words) =>
            [
                .. Tool.Json("size --service-time 1 --servers 2 --effort 0.01", [log, .. words])
                    .At("classes")
                    .EnumerateObject()
                    .Select(own => own.Name),
            ];
        Assert.Equal([whole, "other"], Classes("--class-column", "tier"));
        Assert.Equal([apart, "other"], Classes("--class-column", "tier", "--class", apart));
        Assert.Equal(3, Tool.Json("size --service-time 1 --servers 2", log, "--where", $"tier={apart}").Figure("arrivalCount"));
        Tool.Line("size --service-time 1 --servers 2", log, "--class", whole, "--class", apart).IsRefusal("used twice");
    }
}
