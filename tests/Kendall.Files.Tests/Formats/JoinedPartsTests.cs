
namespace Kendall.Files.Tests.Formats;

public class JoinedPartsTests
{
    private const string Early = "time,took\n2025-03-09 23:59:00,0.25\n2025-03-09 23:59:01,0.5\n",
        Late = "time,took\n2025-03-10 00:00:01,12\n2025-03-10 00:00:15,1.5\n";

    [Theory]
    [InlineData(Late)]
    [InlineData("Export\nTook\tuser\tTime\n12\ta\t2025-03-10 00:00:01\n1.5\tb\t2025-03-10 00:00:15\nTotal\t\t\n")]
    [InlineData("2025-03-10 00:00:01,12\n2025-03-10 00:00:15,1.5\n")]
    [InlineData("""[{"took":12,"time":"2025-03-10 00:00:01"},{"time":"2025-03-10 00:00:15","took":1.5}]""")]
    public void Columns_are_matched_by_name_in_either_order(string late)
    {
        Requests.AssertRead(Read(Early, "", "time,took\n", late));
        if (!char.IsAsciiDigit(late[0]))
        {
            Requests.AssertRead(late.Contains("user") ? Read(Late, Early) : Read(late, Early));
        }
    }

    [Theory]
    [InlineData("time,bytes\n2025-03-10 00:00:01,12\n", "2 has no column 'took', which 1 has")]
    [InlineData("2025-03-10 00:00:01,a,12\n", "2 has 3 columns where 1 has 2")]
    [InlineData("time;took\n2025-03-10 00:00:01;1,250\n", "another decimal mark")]
    [InlineData("""{"ts":1741996740}""", "2 has no column 'time', 'took'")]
    [InlineData("time,took\n2025-03-10 00:00:01,12\nsoon,1\n", "2, line 3, column 'time'")]
    public void A_refusal_names_the_file_at_fault(string late, string cause) =>
        Assert.Contains(cause, Assert.Throws<ReadException>(() => Read(Early, late)).Text);

    private static ArrivalLog Read(params string[] texts) =>
        InputFile
            .Join([.. texts.Select((text, index) => InputFile.FromStream($"{index + 1}", TestFiles.Of(text).Open))])
            .Log(new() { DurationColumn = "took" });
}
