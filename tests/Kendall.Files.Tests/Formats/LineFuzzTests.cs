using CsCheck;
using Kendall.Files.Meaning.Tables;

namespace Kendall.Files.Tests.Formats;

public class LineFuzzTests
{
    private static readonly string[] Pieces =
    [
        .. "\"\\[]{}(),;:=|#-'\n\t\e  0a".Select(letter => $"{letter}"),
        "",
        "\"\"",
        "{\"",
        "a=",
        " : ",
        " ms",
        "09:00",
        "2025-03-14",
        "null",
        "\\ud83d",
        "#Fields: ",
    ];

    [Theory]
    [InlineData("", "h - - [«web» +0000] \"GET /\" 200 1 0.1, 0.2 rt=«s»", "")]
    [InlineData("", "«iso» INFO [a b] took: «ms» ms", "")]
    [InlineData("", "web <1> x:«iso» {\"a\":[{\"key\":\"b\",\"value\":{\"intValue\":1}}],\"A\":2}", "")]
    [InlineData("", "t=«iso» m=\"a b\" (d=«s»)", "")]
    [InlineData("#Fields: date time a\n", "«yyyy-MM-dd HH:mm:ss» \"b c\"", "")]
    [InlineData("", "t=«iso»;a=\"b\";c [d=1 e=2] f:{\"g\":1}", "")]
    [InlineData("", "time:«iso»\ta:b", "")]
    [InlineData("time took\n", "«epoch» «s»", "")]
    [InlineData("{\"r\":[\n", "{\"m\":{\"j\":\"«a¦b»\"},\"v\":[[«epoch»,\"1\"],[«epoch»,2]]},", "]}")]
    [InlineData("", "{\"r\":[{\"id\":\"a\",\"times\":[\"«iso»\",\"«iso»\"],\"v\":[1,2]}]}", "")]
    [InlineData("{\"jobs\":[", "{\"at\":\"«iso»\",\"steps\":[{\"at\":\"«iso»\"}]},", "],\"n\":\"a\"}")]
    public void A_mangled_text_gives_rows_or_a_refusal(string head, string template, string tail)
    {
        string whole = head + Requests.Write(template) + tail;
        var change = Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 3], Gen.OneOf(Pieces));
        int read = 0;
        Seeded.Each(Gen.Select(change.Array[1, 5], Gen.Bool), 600, each =>
        {
            string text = whole;
            foreach (var (place, cut, piece) in each.Item1)
            {
                int at = place % (text.Length - cut);
                text = text[..at] + piece + text[(at + cut)..];
            }

            var error = Record.Exception(() =>
            {
                using var table = Table.Open(
                    TestFiles.Of(text),
                    new() { SkipBadRows = true, Where = each.Item2 ? ["1!=x"] : [] },
                    null,
                    default
                );
                while (table.Read())
                {
                    Assert.NotEmpty(string.Concat(table.Row.Cells()));
                }

                read++;
            });
            Assert.True(error is null or ReadException, $"{text}\n{error}");
        });
        Assert.InRange(read, 30, 600);
    }
}
