using System.Globalization;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Tables;

/// <summary>A date that is spread over columns of years, months and days.</summary>
internal sealed record DateParts(int? Year, int Month, int Day)
{
    public static DateParts? Find(Table table)
    {
        int? Named(Func<List<string>, bool> fits) => table.Columns.FirstOrNull(column => fits(ColumnNames.Words(table.Names[column])));

        static bool SaysDay(List<string> words) => words is [.., "day" or "dom" or "tag"] or [.., "day", "of", "month"];

        if (Named(SaysDay) is not { } day || Named(words => words is [.., "month" or "monat"] && !SaysDay(words)) is not { } month)
        {
            return null;
        }

        var parts = new DateParts(Named(words => words is [.., "year" or "yr" or "jahr"]), month, day);
        return 2 * table.Sample.Count(row => StampParser.TryParse(parts.Text(row), out _)) > table.Sample.Count ? parts : null;
    }

    public string Text(Row row)
    {
        bool isNumber = NumberText.TryWhole(row[Month], out int month) && month is >= 1 and <= 12;
        string name = isNumber ? CultureInfo.InvariantCulture.DateTimeFormat.GetAbbreviatedMonthName(month) : row[Month].ToString();
        return Year is { } year ? $"{row[Day]} {name} {row[year]}" : $"{row[Day]} {name}";
    }
}
