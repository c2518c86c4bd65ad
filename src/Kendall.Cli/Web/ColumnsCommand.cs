using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;

namespace Kendall.Cli.Web;

/// <summary>A file's columns and first rows as the reader sees them, so that the page can offer them for confirmation.</summary>
internal sealed class ColumnsCommand : ICommand
{
    private const int ShownRows = 5,
        ShownColumns = 200,
        ShownLetters = 60;

    private static readonly OptionSpec File = new("file", OptionKind.File, "FILE", "A table or a log.") { IsPositional = true };

    public string Name => "columns";

    public string Summary => "Which columns does this file have?";

    public string[] Examples => [];

    public OptionSpec[] Options =>
        [File, ReadingOptions.Sheet, ReadingOptions.DecimalMark, ReadingOptions.TimeFormat, TableOptions.Pattern, TableOptions.Where];

    public Report Run(Arguments arguments, RunContext context)
    {
        var file = arguments.File(File) ?? throw Arguments.Missing(File);
        using var table = Table.Open(file, ReadingOptions.Table<TableSettings>(arguments), progress: null, context.CancellationToken);
        string[] names = [.. table.Names.Take(ShownColumns)];
        string[] Cells(Row row) => [.. names.Select((_, column) => row[column][..Math.Min(row[column].Length, ShownLetters)].ToString())];
        return new()
        {
            Data = new()
            {
                ["form"] = table.Form,
                ["names"] = names,
                ["rows"] = table.Sample.Take(ShownRows).Select(Cells).ToArray(),
                ["timeColumns"] = TimeColumns.Find(table).Select(cells => cells.Name(table)).ToArray(),
            },
            Text = _ => { },
        };
    }
}
