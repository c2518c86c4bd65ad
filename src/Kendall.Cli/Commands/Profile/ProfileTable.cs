using System.Globalization;
using Kendall.Cli.Commands.Parts;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Profile;

/// <summary>A profile for programs: as JSON, and as the table that <c>plan</c> reads.</summary>
internal sealed class ProfileTable(ProfileResult result)
{
    private readonly LogProfile profile = result.Profile;

    public Fields Json() =>
        new()
        {
            ["model"] = new Fields
            {
                ["interval"] = result.Interval,
                ["repeat"] = result.Repeat,
                ["within"] = result.Within,
            },
            ["log"] = new Fields
            {
                ["file"] = result.File.Name,
                ["timeColumn"] = result.Log.Source.Column,
                ["timeFormat"] = result.Log.Source.Format,
                ["start"] = result.Log.Source.ToIso(profile.FirstArrival),
                ["span"] = result.Log.Span,
            },
            ["arrivalCount"] = profile.ArrivalCount,
            ["serviceTime"] = profile.ServiceTime,
            ["serviceScv"] = profile.ServiceScv,
            ["patience"] = profile.Patience,
            ["retry"] = result.Log.Retries?.Share,
            ["retryAfter"] = result.Log.Retries?.Pause,
            ["retryCount"] = result.Log.Retries?.Count,
            ["scv"] = profile.Scv,
            ["volumeError"] = profile.VolumeError,
            ["trend"] = profile.Trend,
            ["observed"] = profile.Observed.ToFields()?.With("atWork", result.AtWork),
            ["classes"] = ByClass(rank => profile.Classes![rank], "arrivalCount", rank => profile.Classes![rank].ServiceTime),
            ["command"] = NextCommand.For(result),
            ["planOptions"] = NextCommand.Options(result),
            ["rows"] = profile.Rows.Select(row => new Fields
            {
                ["time"] = result.Log.Time(row),
                ["volume"] = row.Volume,
                ["serviceTime"] = result.ServiceTime(row),
                ["occurrences"] = result.Repeats ? row.Occurrences : null,
                ["observed"] = row.Observed.ToFields(row.ObservedServers),
                ["classes"] = ByClass(rank => row.Classes![rank], "volume", rank => result.ServiceTime(row, rank)),
            }),
        };

    /// <summary>The header of a class's column.</summary>
    public static string Header(string name, string what) => $"classes.{name}.{what}";

    public Sheet Sheet()
    {
        static SheetCell Figure(double? value, SheetStyle style) =>
            value is { } number ? new(number.ToString(CultureInfo.InvariantCulture), number, style) : new("");
        (string Name, Func<ProfileRow, SheetCell> Cell)[] all =
        [
            (result.Log.TimeCell(profile.Rows[0]).Value is null ? "time" : "time (s)", row => SheetCell.Of(result.Log.TimeCell(row))),
            ("volume", row => Figure(row.Volume, SheetStyle.General)),
            ("serviceTime", row => Figure(result.ServiceTime(row), SheetStyle.Decimal)),
            .. result.Classes.SelectMany(own =>
                new (string, Func<ProfileRow, SheetCell>)[]
                {
                    (Header(own.Name, "volume"), row => Figure(row.Classes![own.Rank].Volume, SheetStyle.General)),
                    (Header(own.Name, "serviceTime"), row => Figure(result.ServiceTime(row, own.Rank), SheetStyle.Decimal)),
                }
            ),
            ("observed.serviceLevel", row => Figure(row.Observed.ServiceLevel, SheetStyle.Share)),
            ("observed.abandonProbability", row => Figure(row.Observed.AbandonProbability, SheetStyle.Share)),
            ("observed.meanWait", row => Figure(row.Observed.MeanWait, SheetStyle.Decimal)),
            ("observed.servers", row => Figure(row.ObservedServers, SheetStyle.Decimal)),
        ];
        var columns = Array.FindAll(all, column => profile.Rows.Any(row => column.Cell(row).Text.Length > 0));
        return new([.. columns.Select(each => each.Name)], profile.Rows.Select(row => Array.ConvertAll(columns, each => each.Cell(row))));
    }

    private Fields? ByClass(Func<int, ProfileRow> row, string count, Func<int, double?> serviceTime)
    {
        Fields Of(int rank) =>
            new()
            {
                [count] = row(rank).Volume,
                ["serviceTime"] = serviceTime(rank),
                ["observed"] = row(rank).Observed.ToFields(),
            };
        return result.Classes is [] ? null : Fields.Of(result.Classes.Select(own => (own.Name, Of(own.Rank))));
    }
}
