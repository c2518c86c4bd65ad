namespace Kendall.Files.Formats.Rows;

/// <summary>One form of file, split into rows and cells. It knows nothing of headers or of what the cells mean.</summary>
internal abstract class RowSource
{
    /// <summary>The form in words, such as "JSON Lines".</summary>
    public abstract string Form { get; }

    /// <summary>The names of the columns, in a form that has them without a header row. The list may grow as rows are read.</summary>
    public virtual IReadOnlyList<string>? Names => null;

    /// <summary>What stands between cells, in a form where a cell's place depends on the cells before it.</summary>
    public virtual char? Separator => null;

    /// <summary>What the user's editor calls the thing that <see cref="Row.Line"/> counts.</summary>
    public virtual string LineWord => "line";

    /// <summary>The column of the stamp that each line of a log carries, whatever other stamps its text holds.</summary>
    public virtual int? StampColumn => null;

    public virtual Stamping Stamping => Stamping.Unknown;

    /// <summary>Whether it is text that began with a byte-order mark.</summary>
    public bool HasByteOrderMark { get; set; }

    /// <summary>Why a column that the user named by its number may not hold one kind of thing, if there is a reason.</summary>
    public virtual Phrase? DoubtOfNumber(int column) => null;

    /// <summary>What is wrong with a cell and how to mend it, where the form knows better than the cell's reader.</summary>
    public virtual string? Explain(ReadOnlySpan<char> cell) => null;

    /// <summary>Fills in the next row, blank or not. False at the end.</summary>
    public abstract bool Read(Row row);
}
