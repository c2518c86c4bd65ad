namespace Kendall.Files.Formats.Lines;

/// <summary>Lines with a stamp, which is one field however many words it has. The fields after it are counted from it.</summary>
internal sealed class StampedLayout(StampSearch search, FieldStyle style, int stampField) : LineLayout
{
    // The last stamp that was searched for, from the start of its field to the character after it.
    private string model = "";
    private int lead;

    public override int? StampField => stampField;

    public override bool HasText => true;

    public override int Split(ReadOnlySpan<char> line, Span<Field> fields, out int text)
    {
        var before = new LineFields(line, style);
        int count = before.Fill(fields[..stampField]),
            start = before.Peek();
        text = 0;
        if (count == stampField && IsLikeModel(line[start..]))
        {
            fields[stampField] = new(start + lead, model.Length - 1 - lead);
        }
        else if (search.Find(line) is { } place)
        {
            fields[Math.Min(place.Field, stampField)..stampField].Clear();
            fields[stampField] = new(place.Start, place.End - place.Start);
            if (place.Field == stampField && start <= place.Start && place.End < line.Length && place.Words(line) == search.MostWords)
            {
                (model, lead) = (line[start..(place.End + 1)].ToString(), place.Start - start);
            }
        }
        else
        {
            return 0;
        }

        text = fields[stampField].Start + fields[stampField].Length;
        while (text < line.Length && line[text] is ']' or ')' or '"' or '\'' or ':' or ',' or '>')
        {
            text++;
        }

        var after = new LineFields(line, style, text);
        text = after.Peek();
        return stampField + 1 + after.Fill(fields[(stampField + 1)..]);
    }

    /// <summary>
    /// Whether the text differs from the last stamp only in its digits, which saves searching and parsing nearly every line.
    /// </summary>
    private bool IsLikeModel(ReadOnlySpan<char> text)
    {
        if (model.Length == 0 || text.Length < model.Length)
        {
            return false;
        }

        for (int at = text.CommonPrefixLength(model); at < model.Length; at++)
        {
            if (text[at] != model[at] && !(char.IsAsciiDigit(text[at]) && char.IsAsciiDigit(model[at])))
            {
                return false;
            }
        }

        return true;
    }
}
