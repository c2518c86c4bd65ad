using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Web;

/// <summary>A file's columns and first rows as the reader sees them, so that the page can offer them for confirmation.</summary>
internal sealed class ColumnsCommand : ICommand
{
    private const int ShownRows = 5,
        ShownColumns = 200,
        ShownLetters = 60;

    private static readonly OptionSpec File = OptionSpec.File("A table or a log.");

    public string Name => "columns";

    public string Summary => "Which columns does this file have?";

    public string[] Examples => [];

    public OptionSpec[] Options =>
        [File, ReadingOptions.Sheet, ReadingOptions.DecimalMark, ReadingOptions.TimeFormat, TableOptions.Pattern, TableOptions.Where];

    public Report Run(Arguments arguments, RunContext context)
    {
        var file = arguments.File(File) ?? throw Arguments.Missing(File);
        var table = TablePreview.Read(file, ReadingOptions.Table<TableSettings>(arguments), context.CancellationToken);
        string[] names = [.. table.Names.Take(ShownColumns)];
        static string Short(string? cell) => cell?[..Math.Min(cell.Length, ShownLetters)] ?? "";
        string[] Cells(IReadOnlyList<string> row) => [.. names.Select((_, column) => Short(row.ElementAtOrDefault(column)))];
        return new()
        {
            Data = new()
            {
                ["form"] = table.Form,
                ["names"] = names,
                ["rows"] = table.Rows.Take(ShownRows).Select(Cells).ToArray(),
                ["timeColumns"] = table.TimeColumns.ToArray(),
            },
            Text = _ => { },
        };
    }
}
