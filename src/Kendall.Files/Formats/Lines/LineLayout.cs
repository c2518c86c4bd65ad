namespace Kendall.Files.Formats.Lines;

/// <summary>How the lines of one log fall into numbered fields.</summary>
internal abstract class LineLayout
{
    public virtual string Form => "a text log";

    /// <summary>The names that the first fields have in this layout.</summary>
    public virtual string[] Names => [];

    /// <summary>The stamp's place among the fields, if it has one.</summary>
    public virtual int? StampField => null;

    /// <summary>Whether spaces part the fields. If not, each field may hold words with keys.</summary>
    public virtual bool IsSpaced => true;

    /// <summary>Whether the line after its stamp is a column too.</summary>
    public virtual bool HasText => false;

    /// <summary>Fills in the line's fields and returns their number, which is 0 if it does not have this layout.</summary>
    /// <param name="line">Without padding.</param>
    /// <param name="fields">Room for as many as count.</param>
    /// <param name="text">Where the text after the stamp starts.</param>
    public abstract int Split(ReadOnlySpan<char> line, Span<Field> fields, out int text);

    /// <summary>Lines whose stamp, if they have one, is among their keys.</summary>
    internal sealed class Keyed(FieldStyle style) : LineLayout
    {
        public override bool IsSpaced => style.IsSpaced;

        public override int Split(ReadOnlySpan<char> line, Span<Field> fields, out int text)
        {
            text = 0;
            int count = new LineFields(line, style).Fill(fields);
            foreach (var field in fields[..count])
            {
                if (field.IsNamed)
                {
                    return count;
                }
            }

            return style.IsSpaced ? 0 : count;
        }
    }
}
