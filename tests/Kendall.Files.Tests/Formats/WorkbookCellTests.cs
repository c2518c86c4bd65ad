using System.IO.Compression;
using System.Security;
using Kendall.Files.Meaning.Tables;

namespace Kendall.Files.Tests.Formats;

/// <summary>Workbooks written by hand, for what a cell's format, formula or place makes of its value.</summary>
public class WorkbookCellTests
{
    private const string Recalculate = """<calcPr fullCalcOnLoad="1"/>""";

    [Theory]
    [InlineData("0\" min\"", "45", "45 min")]
    [InlineData(@"0.0\ \h;-0.0", "1.5", "1.5 h")]
    [InlineData("General\" days\"", "4", "4 days")]
    [InlineData("0 \"calls/h\"", "116", "116 calls/h")]
    [InlineData("0 \"calls\"", "116", "116")]
    [InlineData("0.0,,\"m\"", "2500000", "2500000")]
    [InlineData("[$€-407] #,##0.00;[Red]-0", "3", "3")]
    [InlineData("d \"days\" h:mm", "4.5", "108:00:00")]
    [InlineData("d \"days\"", "4", "96:00:00")]
    [InlineData("d/m h:mm", "45730.5", "2025-03-14 12:00:00")]
    [InlineData("d", "45730", "2025-03-14")]
    [InlineData(@"00\:00", "930", "9:30")]
    public void A_format_gives_its_number_a_unit(string format, string stored, string text) =>
        Assert.Equal(text, Read(Book($"""<row><c s=""><v>1</v></c><c s="1"><v>{stored}</v></c></row>""", format)).Rows[0][1]);

    [Theory]
    [InlineData("yyyy-mm-dd h:mm", "2025-03-14T09:59:59.99999916180968285", "2025-03-14 10:00:00")]
    [InlineData("yyyy-mm-dd", "2025-03-14", "2025-03-14")]
    [InlineData("General", "2025-03-14T09:00:00.25Z", "2025-03-14 09:00:00.25")]
    [InlineData("h:mm", "09:29:59.9999999999984", "09:30:00")]
    [InlineData("[h]:mm", "1899-12-31T02:00:00", "26:00:00")]
    [InlineData("[h]:mm", "PT3M20S", "00:03:20")]
    public void A_strict_date_is_read_to_the_millisecond(string format, string stored, string text) =>
        Assert.Equal(text, Read(Book($"""<row><c s="1" t="d"><v>{stored}</v></c></row>""", format)).Rows[0][0]);

    [Fact]
    public void A_zero_that_only_stands_in_for_a_formula_is_no_value()
    {
        const string Rows = """
            <row><c><v>1741996740</v></c><c><f>A1*2</f><v>0</v></c><c><f>A1</f><v>0</v></c></row>
            <row><c><v>1741996741</v></c><c><f>A2*2</f><v>0</v></c><c><f>A2</f><v>7</v></c></row>
            """;
        var file = Book(Rows, inBook: Recalculate);
        Assert.Contains(
            "the formula '=A1*2' was never calculated",
            Assert.Throws<ReadException>(() => file.Log(new() { DurationColumn = "2" })).Text
        );
        Assert.Equal([0, 7], file.Log(new() { DurationColumn = "3" }).Durations!);
        Assert.Empty(Read(Book(Rows)).Guesses);
        Assert.Contains("value 0", Assert.Single(Read(Book(Rows.Replace(">7<", ">0<"))).Guesses));
        Assert.Contains("only on request", Assert.Single(Read(Book(Rows, inBook: """<calcPr calcMode="manual"/>""")).Guesses));
    }

    [Fact]
    public void A_merged_label_holds_for_each_row_and_a_merged_number_for_none_but_the_first()
    {
        var file = Book(
            """
            <row r="1"><c><v>1741996740</v></c><c t="str"><v>Sales</v></c><c><v>100</v></c></row>
            <row r="2"><c><v>1741996741</v></c></row><row r="3"/><row r="4"><c><v>1741996742</v></c></row>
            """,
            afterRows: """<mergeCells><mergeCell ref="C1:C2"/><mergeCell ref="B1:B3"/></mergeCells>"""
        );
        Assert.Equal(
            ["1741996740|Sales|100", "1741996741|Sales|merged with C1", "1741996742"],
            Read(file).Rows.Select(row => string.Join('|', row))
        );
        Assert.Contains(
            "row 2, column 3: the cell is merged with C1",
            Assert.Throws<ReadException>(() => file.Log(new() { DurationColumn = "3" })).Text
        );
    }

    [Fact]
    public void What_is_hidden_is_read_and_said()
    {
        var (rows, guesses) = Read(
            Book(
                """<row><c><v>1</v></c></row><row hidden="1"><c><v>2</v></c><c><v>3</v></c></row>""",
                beforeRows: """<cols><col min="2" max="16384" hidden="1"/></cols>"""
            )
        );
        Assert.Equal(2, rows.Count);
        Assert.Collection(guesses, first => Assert.StartsWith("Row 2 is hidden", first), second => Assert.EndsWith("others: 'B'.", second));
    }

    private static (List<string[]> Rows, List<string> Guesses) Read(InputFile file)
    {
        using var table = Table.Open(file, new(), null, default);
        List<string[]> rows = [];
        while (table.Read())
        {
            rows.Add([.. table.Row.Cells()]);
        }

        return (rows, table.Notices.Guesses);
    }

    private static InputFile Book(string rows, string format = "General", string inBook = "", string beforeRows = "", string afterRows = "")
    {
        const string Kinds = "http://purl.oclc.org/ooxml/officeDocument/relationships";
        Dictionary<string, string> parts = new()
        {
            ["_rels/.rels"] =
                $"""<Relationships><Relationship Id="a" Type="{Kinds}/officeDocument" Target="/xl/book.xml"/></Relationships>""",
            ["xl/_rels/book.xml.rels"] = $"""
                <Relationships><Relationship Id="a" Type="{Kinds}/worksheet" Target="./my%20sheet.xml"/>
                <Relationship Id="b" Type="{Kinds}/styles" Target="../styles.xml"/></Relationships>
                """,
            ["xl/book.xml"] = $"""<workbook xmlns:r="{Kinds}"><sheets><sheet name="A" r:id="a"/></sheets>{inBook}</workbook>""",
            ["xl/my sheet.xml"] = $"<worksheet>{beforeRows}<sheetData>{rows}</sheetData>{afterRows}</worksheet>",
            ["styles.xml"] = $"""
                <styleSheet><numFmts><numFmt numFmtId="164" formatCode="{SecurityElement.Escape(format)}"/></numFmts>
                <cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>
                """,
        };
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var part = new StreamWriter(archive.CreateEntry(name).Open());
                part.Write(xml);
            }
        }

        return TestFiles.Of(bytes.ToArray());
    }
}
