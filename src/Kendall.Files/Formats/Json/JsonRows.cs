using Kendall.Files.Formats.Rows;
using Kendall.Files.Formats.Text;

namespace Kendall.Files.Formats.Json;

internal enum JsonLayout
{
    Lines,
    Array,
    Objects,
}

/// <summary>JSON Lines, a JSON array, or indented objects one after another. Only one record is held at a time.</summary>
internal sealed class JsonRows(TextWindow text, JsonLayout layout, JsonRecord record) : RowSource
{
    private readonly JsonCursor cursor = new(text);
    private bool arrayIsOpen;

    public override string Form =>
        layout switch
        {
            JsonLayout.Lines => "JSON Lines",
            JsonLayout.Array => "a JSON array",
            _ => "JSON",
        };

    public override IReadOnlyList<string>? Names => record.Keys.Names is { Count: > 0 } names ? names : null;

    public override bool Read(Row row)
    {
        if (layout == JsonLayout.Lines)
        {
            row.Start(text.Line);
            bool any = text.TryReadLine(out var line);
            if (!line.IsWhiteSpace())
            {
                record.Split(line, row);
            }

            return any;
        }

        while (cursor.TryMove())
        {
            if (layout != JsonLayout.Array || text.Ahead[0] != (arrayIsOpen ? ']' : '['))
            {
                row.Start(text.Line);
                record.Split(cursor.Take(), row);
                return true;
            }

            arrayIsOpen = !arrayIsOpen;
            text.Skip(1);
        }

        return arrayIsOpen ? throw cursor.CutShort() : false;
    }
}
