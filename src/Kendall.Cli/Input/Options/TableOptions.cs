namespace Kendall.Cli.Input.Options;

/// <summary>The options that say how a file's lines split into columns, and which of its rows count.</summary>
internal static class TableOptions
{
    public static readonly OptionSpec Where =
            new(
                Topic.Reading,
                "where",
                OptionKind.Repeated,
                "CONDITION",
                "Keep only the rows where this holds: a column, then =, !=, <, >, <=, >= or ~ (contains), then a value. Repeat it for 'and'."
            ),
        Drop =
            new(
                Topic.Reading, "drop", OptionKind.Repeated, "CONDITION",
                "Leave out the rows where this holds. ' and ' joins conditions. It may repeat."
            ),
        Unique = new(
            Topic.Reading, "unique", OptionKind.Text, "COLUMN",
            "Keep only the first row of each value in this column, such as a call's id."
        ),
        Prefer = new(
            Topic.Reading, "prefer", OptionKind.Text, "CONDITION",
            "With --unique, keep the row that meets this, such as the answered leg."
        ),
        Pattern = new(
            Topic.Reading, "pattern", OptionKind.Text, "REGEX",
            "A regular expression whose named groups are the columns of a text log."
        );

    public static OptionSpec[] All => [Where, Drop, Unique, Prefer, Pattern];
}
