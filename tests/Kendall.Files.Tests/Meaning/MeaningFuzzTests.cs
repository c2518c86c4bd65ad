using System.Globalization;
using CsCheck;

namespace Kendall.Files.Tests.Meaning;

/// <summary>Known values are written down in random ways. The reader must give them back, or refuse the one cell that was spoilt.</summary>
public class MeaningFuzzTests
{
    private static readonly DateTime Friday = new(2025, 3, 14);

    private static readonly Gen<string> Stamp = OneOf(
        "yyyy-MM-dd HH:mm:ss|yyyy-MM-ddTHH:mm:ssZ|dd.MM.yyyy HH:mm:ss|M/d/yyyy h:mm:ss tt|d MMM yyyy HH:mm:ss|ddd MMM d HH:mm:ss yyyy"
    );

    private static readonly Gen<(string Name, Func<int, string> Write)> Length = Gen.OneOf<(string, Func<int, string>)>(
        ("duration_s", seconds => $"{seconds}"),
        ("duration (ms)", seconds => $"{seconds * 1000}"),
        ("Handle time", seconds => $"{seconds}s"),
        ("AHT", seconds => $"0:{seconds / 60:00}:{seconds % 60:00}"),
        ("Service time", seconds => $"PT{seconds / 60}M{seconds % 60}S")
    );

    private static readonly Gen<int[]> ColumnOrder = Gen.Shuffle(Enumerable.Range(0, 4).ToArray()).Select(order => order.ToArray());

    [Fact]
    public void A_sum_is_what_its_terms_add_up_to()
    {
        var term = Gen.Select(Gen.Int[0, 2], Gen.Int[1, 9], Gen.Int[0, 3]);
        (string Name, double Value)[] columns = [("a-b", 12), ("In (s)", 5), ("x/y+z", 8)];
        Seeded.Each(term.Array[1, 5], 150, terms =>
        {
            var parts = terms.Select(each =>
                (each.Item3, columns[each.Item1]) switch
                {
                    (0, var (name, value)) => (Text: name, Value: value),
                    (1, var (name, value)) => (Text: $"{name} * {each.Item2}", Value: value * each.Item2),
                    (2, var (name, value)) => (Text: $"{each.Item2}ms*{name}", Value: value * each.Item2 / 1000),
                    (_, var (name, value)) => (Text: $"{name}/In (s)", Value: value / 5),
                }
            );
            var log = OneLine.Log(
                "t,a-b,In (s),x/y+z|9:00,12,5,8|9:01,12,5,8",
                $"--duration-column '{string.Join('+', parts.Select(part => part.Text))}'"
            );
            Assert.Equal(parts.Sum(part => part.Value), log.Durations![0], 1e-12);
        });
    }

    [Fact]
    public void A_sum_is_refused_just_when_it_breaks_a_rule()
    {
        var part = Gen.Select(OneOf("+|+|-|*|*|/"), OneOf("a|a|a|b|b|b|2.5|0.5|30ms|x|0.0|1e-400|"));
        int read = 0;
        Seeded.Each(part.Array[1, 4], 500, parts =>
        {
            string text = string.Concat(parts.Select(each => each.Item1 + each.Item2))[1..];
            double Read() => TestFiles.Of("t,a,b\n9:00,7,2\n9:01,7,2").Log(new() { DurationColumn = text }).Durations![0];
            if (SumOf([("+", parts[0].Item2), .. parts[1..]]) is double sum and > 0)
            {
                Assert.Equal((text, Math.Round(sum, 10)), (text, Math.Round(Read(), 10)));
                read++;
            }
            else if (text != "")
            {
                Assert.True(Record.Exception(() => Read()) is ReadException, text);
            }
        });
        Assert.InRange(read, 100, 400);
    }

    [Fact]
    public void A_forecast_comes_back_as_it_was_written()
    {
        var rows = Gen.Select(Gen.Int[1, 900], Gen.Int[60, 600]).Array[3, 7];
        var volume = Gen.OneOf(("Calls", 0), ("offered", 0), ("Volume", 0), ("Calls per hour", 60), ("requests/min", 1));
        var cases = Gen.Select(rows, Gen.Int[0, 23], Gen.OneOf(15, 30, 60), Stamp, volume, Length, ColumnOrder, Gen.Int[0, 20]);
        Seeded.Each(cases, 300, each =>
        {
            var (truth, hour, minutes, stamp, (name, per), length, order, spoilt) = each;
            string At(int row) => Write(Friday.AddMinutes((60 * hour) + (minutes * row)), stamp);
            double scale = per == 0 ? 1 : (double)minutes / per;
            string[][] cells = [.. truth.Select((row, index) => new[] { At(index), $"{row.Item1}", length.Write(row.Item2), "ok" })];
            var expected = truth.Select((row, index) => (Start: 60.0 * minutes * index, Volume: row.Item1 * scale, row.Item2)).ToList();
            bool isSpoilt = spoilt > 1 && spoilt < truth.Length;
            if (isSpoilt)
            {
                cells[spoilt][1] = hour % 2 == 0 ? "-3" : "many";
                expected.RemoveAt(spoilt);
            }

            bool isReversed = hour % 3 == 0 && !isSpoilt;
            string table = Table(["time", name, length.Name, "remark"], isReversed ? Enumerable.Reverse(cells) : cells, order);
            if (isSpoilt)
            {
                Assert.Contains($"line {spoilt + 2}", Assert.Throws<ReadException>(() => OneLine.Forecast(table)).Text);
            }

            var forecast = OneLine.Forecast(table, isSpoilt ? "--skip-bad-rows" : "");

            Assert.Equal(60 * minutes, forecast.Interval);
            AssertSame(
                table,
                expected.Select(row => (row.Start, Math.Round(row.Volume, 8), (double)row.Item3)),
                forecast.Rows.Select(row =>
                    ((row.Start - forecast.Rows[0].Start)!.Value, Math.Round(row.Volume, 8), Math.Round(row.ServiceTime!.Value, 8))
                )
            );
        });
    }

    [Fact]
    public void A_log_comes_back_as_it_was_written()
    {
        var calls = Gen.Select(Gen.Int[1, 5000], Gen.Int[1, 3000], Gen.Int[0, 90]).Array[3, 8];
        Seeded.Each(Gen.Select(calls, Stamp, Length, ColumnOrder, Gen.Int[0, 2], Gen.Bool), 300, each =>
        {
            var (truth, stamp, length, order, form, isReversed) = each;
            int[] arrivals = [.. truth.Select((_, index) => truth[..(index + 1)].Sum(call => call.Item1))];
            string At(int seconds) => Write(Friday.AddHours(22).AddSeconds(seconds), stamp);
            var cells = truth.Zip(arrivals, (call, at) => form switch
            {
                0 => new[] { At(at), length.Write(call.Item2), $"{call.Item3}", "ok" },
                1 => [At(at + call.Item3 + call.Item2), length.Write(call.Item2), $"{call.Item3}", "ok"],
                _ => [At(at), At(at + call.Item2), "0", "ok"],
            });
            string[] names = ["time", form == 2 ? "left" : length.Name, "wait_s", "remark"];
            string table = Table(names, isReversed ? cells.Reverse() : cells, order),
                options = form == 2 ? "--end-column left" : $"--duration-column '{length.Name}' --wait-column wait_s";

            var log = OneLine.Log(table, $"--time-column time {options} {(form == 1 ? "--stamped-at-end" : "")}");

            AssertSame(
                table,
                truth.Zip(arrivals, (call, at) => ((double)at - arrivals[0], (double)call.Item2, form == 2 ? 0.0 : call.Item3)),
                log.Times.Select((time, index) => (time, Math.Round(log.Durations![index], 8), log.Waits?[index] ?? 0))
            );
        });
    }

    [Fact]
    public void A_roster_has_at_each_hour_the_sum_of_its_shifts()
    {
        var log = OneLine.Log("2025-03-14 09:00|2025-03-16 10:00");
        var shifts = Gen.Select(Gen.Int[0, 23], Gen.Int[2, 16], Gen.Int[1, 9]).Array[2, 5];
        Seeded.Each(Gen.Select(shifts, OneOf("HH:mm|H:mm|h:mm tt|HH:mm:ss"), ColumnOrder), 200, each =>
        {
            var (truth, clock, order) = each;
            string At(int hour) => Write(Friday.AddHours(hour), clock);
            var cells = truth.Select(shift => new[] { At(shift.Item1), At(shift.Item1 + shift.Item2), $"{shift.Item3}", "ok" });
            string table = Table(["start", "end", "staff", "remark"], cells, order);

            var changes = LogRoster.Read(TestFiles.Of(table.Replace('|', '\n')), log, cancellationToken: CancellationToken.None).Changes;

            var hours = Enumerable.Range(0, 49);
            AssertSame(
                table,
                hours.Select(hour => truth.Where(shift => (hour + 9 + 24 - shift.Item1) % 24 < shift.Item2).Sum(shift => shift.Item3)),
                hours.Select(hour => changes.Last(change => change.Start <= 3600 * hour).Servers)
            );
        });
    }

    private static void AssertSame<T>(string table, IEnumerable<T> written, IEnumerable<T> read) =>
        Assert.True(written.SequenceEqual(read), $"{table}\nholds {string.Join(' ', written)},\nand gave {string.Join(' ', read)}");

    private static Gen<string> OneOf(string choices) => Gen.OneOf(choices.Split('|'));

    private static string Write(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);

    private static string Table(string[] names, IEnumerable<string[]> rows, int[] order) =>
        string.Join('|', rows.Prepend(names).Select(row => string.Join(',', order.Select(column => row[column]))));

    /// <summary>
    /// With a = 7 and b = 2, or null against the rules: a term is one column or one time or both, perhaps over one column, and numbers
    /// only scale it. Some term must have a column.
    /// </summary>
    private static double? SumOf((string Sign, string Operand)[] parts)
    {
        Dictionary<string, double> values = new() { ["a"] = 7, ["b"] = 2, ["2.5"] = 2.5, ["0.5"] = 0.5, ["30ms"] = 0.03 };
        int TermOf(int index) => parts[..(index + 1)].Count(part => part.Sign is "+" or "-");
        var terms = parts.Index().GroupBy(each => TermOf(each.Index), each => each.Item).ToList();
        bool IsTerm(IEnumerable<(string Sign, string Operand)> term) =>
            (
                term.Count(part => part is (not "/", "a" or "b")),
                term.Count(part => part is (not "/", "30ms")),
                term.Count(part => part is ("/", "a" or "b")),
                term.Count(part => part is ("/", "30ms"))
            )
                is (1, <= 1, <= 1, 0) or (0, 1, 0, 0);
        double Factor((string Sign, string Operand) part) =>
            part.Sign == "/" ? 1 / values[part.Operand] : values[part.Operand] * (part.Sign == "-" ? -1 : 1);

        return parts.All(part => values.ContainsKey(part.Operand)) && parts.Any(part => part.Operand is "a" or "b") && terms.All(IsTerm)
            ? terms.Sum(term => term.Aggregate(1.0, (product, part) => product * Factor(part)))
            : null;
    }
}
