using Kendall.Files.Formats.Rows;

namespace Kendall.Files.Formats;

/// <summary>The rows of one file after another, with each file's columns put in the places that their names have in the first.</summary>
internal sealed class JoinedParts(ReadContext reading, LeftOutRows leftOut) : IDisposable
{
    private readonly InputFile file = reading.File;
    private readonly IEnumerator<(InputFile File, RowSource Source)> sources = FileForms.Open(reading.File, reading).GetEnumerator();
    private readonly List<string> names = [];
    private readonly List<string> emptyFiles = [];
    private readonly Queue<Row> putBack = [];
    private readonly Row unplaced = new();

    // For each column of the part at hand, its place in the table.
    private readonly List<int> places = [];
    private bool isInPlace;
    private TablePart? part;

    public TablePart First { get; private set; } = null!;

    public IReadOnlyList<string> Names => names;

    public void Start()
    {
        NextPart();
        if (part is null)
        {
            throw reading.Settings.Pattern is not null && leftOut.First is { } line
                ? file.Refuse($"has no line that matches --pattern. Its first is {Excerpt.Quote(line[0])}.", "pattern")
                : file.Refuse($"is empty. Give a file with rows of data.");
        }
    }

    /// <summary>Makes these rows the next ones to be read.</summary>
    public void PutBack(List<Row> rows) => rows.ForEach(putBack.Enqueue);

    public bool Read(Row row)
    {
        if (putBack.Count > 0)
        {
            row.CopyFrom(putBack.Dequeue());
            return true;
        }

        while (part is not null)
        {
            if (!part.Read(row))
            {
                NextPart();
                continue;
            }

            if (row.Count > places.Count)
            {
                PlaceColumns(part);
            }

            if (isInPlace || row.Fault is not null || Rearrange(part, row))
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose() => sources.Dispose();

    private void NextPart()
    {
        part = null;
        while (part is null && sources.MoveNext())
        {
            var next = new TablePart(sources.Current.File, sources.Current.Source, leftOut);
            if (next.IsEmpty)
            {
                emptyFiles.Add(next.File.Name);
                continue;
            }

            First ??= next;
            (part, isInPlace) = (next, true);
            places.Clear();
            PlaceColumns(next);
            if (next != First && Mismatch(next) is { } mismatch)
            {
                Phrase choice = file.Parts.Count == 1 ? (Phrase)$", or pick one file of the archive with --sheet" : $"";
                throw next.File.Refuse($"{mismatch}, so they cannot be read as one. Give files with the same columns{choice}.");
            }
        }

        if (part is null && emptyFiles.Count > 0)
        {
            reading.Note("empty-files", $"There are no rows in {Excerpt.List(emptyFiles)}.");
        }
    }

    private void PlaceColumns(TablePart from)
    {
        for (int column = places.Count; column < from.Width; column++)
        {
            string name = from.Name(column);
            int place = (from == First ? null : PlaceOf(from, name, column)) ?? names.Count;
            if (place == FileLimits.Columns)
            {
                throw file.Refuse($"has more than {FileLimits.Columns:N0} columns, which is the limit. Give files of one kind.");
            }

            names.AddRange(place == names.Count ? [name] : []);
            places.Add(place);
            isInPlace &= place == column;
        }
    }

    private int? PlaceOf(TablePart from, string name, int column)
    {
        // Of files that were split from one, only the first has the header.
        bool goesByPlace = from.Source.Names is null && First.Source.Names is null && from.HasHeader != First.HasHeader;
        if (column < names.Count && (goesByPlace || names[column] == name) && !places.Contains(column))
        {
            return column;
        }

        int? Find(StringComparison comparison) =>
            Enumerable.Range(0, names.Count).FirstOrNull(place => names[place].Equals(name, comparison) && !places.Contains(place));
        return name.Length == 0 ? null : Find(StringComparison.Ordinal) ?? Find(StringComparison.OrdinalIgnoreCase);
    }

    private string? Mismatch(TablePart next)
    {
        var (mine, theirs) = (next.Source, First.Source);
        string first = First.File.Name;
        if (mine.Separator is not null && theirs.Separator is not null && (mine.Separator == ';') != (theirs.Separator == ';'))
        {
            return $"is {mine.Form} and {first} is {theirs.Form}, whose numbers may have another decimal mark";
        }

        if (mine.Names is null && theirs.Names is null && !(next.HasHeader && First.HasHeader))
        {
            return next.Width == First.Width
                ? null
                : $"has {next.Width} columns where {first} has {First.Width}, and no header to match them by";
        }

        // Keys come and go from record to record, but a header lists all that there is.
        var missing = Enumerable.Range(0, First.Width).Except(places).Select(place => names[place]).Where(name => name.Length > 0).ToList();
        bool sharesNone = !places.Exists(place => place < First.Width);
        return missing.Count > 0 && (next.HasHeader || sharesNone) ? $"has no column {Excerpt.List(missing)}, which {first} has"
            : sharesNone ? $"shares no column with {first}"
            : null;
    }

    private bool Rearrange(TablePart from, Row row)
    {
        // These are told by their first cells, which are about to move.
        if (from.HasHeader && from.KindIfNotData(row) is { } kind)
        {
            leftOut.Add(kind, row);
            return false;
        }

        if (from.Source.Separator is not null && row.Count < from.Width)
        {
            row.Fault = $"it has {row.Count} cells where the header has {from.Width}. Mend it";
            return true;
        }

        unplaced.CopyFrom(row);
        row.Start(row.Line);
        row.Series = unplaced.Series;
        for (int column = 0; column < places.Count; column++)
        {
            row.Set(places[column], unplaced[column]);
        }

        return !row.IsBlank;
    }
}
