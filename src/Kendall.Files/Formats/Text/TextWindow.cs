namespace Kendall.Files.Formats.Text;

/// <summary>A window that slides over a text and counts its lines. A span from it is good until the window moves.</summary>
internal sealed class TextWindow
{
    private readonly TextReader reader;
    private char[] buffer = new char[1 << 16];
    private int start;
    private int end;

    public TextWindow(InputFile file, TextReader reader)
    {
        (File, this.reader) = (file, reader);
        Extend();
    }

    public InputFile File { get; }

    /// <summary>The line on which <see cref="Ahead"/> starts.</summary>
    public long Line { get; private set; } = 1;

    public ReadOnlySpan<char> Ahead => buffer.AsSpan(start, end - start);

    /// <summary>Adds more of a row to <see cref="Ahead"/>. False at the end of the file.</summary>
    public bool Extend() =>
        end - start <= FileLimits.RowLength
            ? TryExtend(FileLimits.RowLength)
            : throw File.Refuse(
                $"has more than {FileLimits.RowLength:N0} characters in line {Line}, which is the limit. Give one row on each line."
            );

    /// <summary>Adds more text to <see cref="Ahead"/>. False at the end of the file, or once it holds more than so much.</summary>
    public bool TryExtend(int most)
    {
        int length = end - start;
        if (length > most)
        {
            return false;
        }

        char[] next = length == buffer.Length ? new char[Math.Min(2 * length, most + 1)] : buffer;
        Ahead.CopyTo(next);
        (buffer, start, end) = (next, 0, length + reader.ReadBlock(next, length, next.Length - length));
        return end > length;
    }

    /// <summary>A window on what is ahead, for a trial that does not move this one.</summary>
    public TextWindow Glance() => new(File, new StringReader(Ahead.ToString()));

    /// <summary>The first lines that are not blank, without one that the window cuts short.</summary>
    public List<string> FirstLines(int count)
    {
        var head = end == buffer.Length && Ahead.LastIndexOfAny('\r', '\n') is > 0 and var last ? Ahead[..last] : Ahead;
        return [.. head.ToString().Split('\r', '\n').Where(line => !string.IsNullOrWhiteSpace(line)).Take(count)];
    }

    public void Skip(int count)
    {
        Line += Ahead[..count].Count('\n');
        start += count;
    }

    /// <summary>Takes one line, which may end in LF, CR, both, or the end of the file.</summary>
    public bool TryReadLine(out ReadOnlySpan<char> line)
    {
        int length;
        do
        {
            // A CR at the window's edge may be the first half of a pair.
            length = Ahead.IndexOfAny('\r', '\n');
        } while ((length < 0 || start + length + 1 == end) && Extend());

        var ahead = Ahead;
        line = length < 0 ? ahead : ahead[..length];
        start += length < 0 ? ahead.Length : length + (ahead[length..] is ['\r', '\n', ..] ? 2 : 1);
        Line++;
        return !ahead.IsEmpty;
    }
}
