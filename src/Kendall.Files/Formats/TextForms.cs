using Kendall.Files.Formats.Lines;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Formats.Text;
using Kendall.Files.Values;

namespace Kendall.Files.Formats;

/// <summary>Tells how the lines of a text that is not JSON fall into cells. The forms that declare themselves come first.</summary>
internal static class TextForms
{
    private const int TrialLines = 100;

    public static RowSource Open(TextWindow text, ReadContext reading)
    {
        var settings = reading.Settings;
        char? decimalMark = settings.GivenDecimalMark();
        if (settings.Pattern is { } pattern)
        {
            return new PatternRows(text, pattern, reading);
        }

        if (text.Ahead is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var separator, '\r' or '\n', ..])
        {
            text.TryReadLine(out _);
            return new DelimitedRows(text, separator);
        }

        var lines = text.FirstLines(TrialLines).ConvertAll(line => LineRows.Uncoloured(line).ToString());
        lines.RemoveAll(string.IsNullOrWhiteSpace);
        if (DeclaredRows.TryOpen(text, lines) is { } declared)
        {
            return declared;
        }

        var data = lines.FindAll(line => !TableLayout.IsComment(line, isAlone: true));
        bool IsList() =>
            2 * data.Count(line => NumberText.IsNumber(line.Trim()) || LogForms.IsOneStamp(line.Trim(), settings)) >= data.Count - 1;

        if (SpacedRows.TryOpenWithHeader(text, data) is { } headed && !IsList())
        {
            return headed;
        }

        if (LogForms.Find(data, settings) is { } layout)
        {
            return new StampedRows(text, layout, data, reading);
        }

        var delimited = Separators.Open(text, decimalMark, reading);
        bool mayBeSpaced = delimited.Separator == DelimitedRows.None || LogForms.HaveSpacedEpochs(data);
        return mayBeSpaced && SpacedRows.TryOpen(text, data) is { } spaced && !IsList() ? spaced : delimited;
    }
}
