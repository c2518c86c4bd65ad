namespace Kendall.Files.Formats.Rows;

/// <summary>Which moment of a request its stamp marks, as far as the file's form says.</summary>
internal enum Stamping
{
    /// <summary>A table, where only the column's name can tell.</summary>
    Unknown,

    /// <summary>A server's log. Apache and Envoy stamp the start, while nginx and most applications stamp the end.</summary>
    Either,

    /// <summary>The form defines its stamp as the moment of completion.</summary>
    End,
}
