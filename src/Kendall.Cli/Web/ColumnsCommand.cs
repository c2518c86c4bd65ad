using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Web;

/// <summary>A file's columns and first rows as the reader sees them, so that the page can offer them for confirmation.</summary>
internal sealed class ColumnsCommand : ICommand
{
    private const int ShownRows = 5,
        ShownColumns = 200,
        ShownLetters = 60,
        OfferedValues = 40;

    private static readonly OptionSpec File = OptionSpec.File("A table or a log.");

    public string Name => "columns";

    public string Summary => "Which columns does this file have?";

    public string[] Examples => [];

    public OptionSpec[] Options =>
        [File, ReadingOptions.Source, ReadingOptions.Sheet, ReadingOptions.DecimalMark, ReadingOptions.TimeFormat, TableOptions.Pattern];

    public Report Run(Arguments arguments, RunContext context)
    {
        var file = arguments.File(File) ?? throw Arguments.Missing(File);
        var table = TablePreview.Read(file, ReadingOptions.Table<TableSettings>(arguments), context.CancellationToken);
        string[] names = [.. table.Names.Take(ShownColumns)];
        static string Short(string? cell) => cell?[..Math.Min(cell.Length, ShownLetters)] ?? "";
        string[] Cells(IReadOnlyList<string> row) => [.. names.Select((_, column) => Short(row.ElementAtOrDefault(column)))];
        var rows = table.Rows.ToList();
        string[] Values(int column) =>
            [
                .. rows.Select(row => row.ElementAtOrDefault(column) ?? "")
                    .Where(cell => cell.Length <= ShownLetters)
                    .Distinct()
                    .Take(OfferedValues),
            ];
        return new()
        {
            Data = new()
            {
                ["form"] = table.Form,
                ["names"] = names,
                ["rows"] = rows.Take(ShownRows).Select(Cells).ToArray(),
                ["timeColumns"] = table.TimeColumns.ToArray(),
                ["values"] = names.Select((_, column) => Values(column)).ToArray(),
                ["likely"] = Fields.Of(table.LikelyForLog.Select(setting => (setting.Input, setting.Value))),
            },
            Text = _ => { },
        };
    }
}
