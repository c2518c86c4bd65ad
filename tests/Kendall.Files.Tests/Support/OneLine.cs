using System.Text.RegularExpressions;

namespace Kendall.Files.Tests.Support;

/// <summary>
/// Reads a file that is written on one line, with | between its rows. Each option sets the property that a notice would call it.
/// </summary>
internal static partial class OneLine
{
    public static Forecast Forecast(string rows, string options = "") =>
        Advised.Read(options, each => Files.Forecast.Read(TestFiles.Of(rows.Replace('|', '\n')), Set(new ForecastSettings(), each)));

    public static ArrivalLog Log(string rows, string options = "") =>
        Advised.Read(options, each => TestFiles.Of(rows.Replace('|', '\n')).Log(Set(new LogSettings(), each)));

    public static T Set<T>(T settings, string options)
        where T : TableSettings
    {
        var names = new Vocabulary().Input;
        foreach (Match option in Option().Matches(options))
        {
            var (name, value) = (option.Groups["name"].Value, option.Groups["value"].Value);
            var property = typeof(T).GetProperty(name == "service-time" ? nameof(ForecastSettings.HasServiceTime) : names(name))!;
            object typed = (Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType) switch
            {
                var type when type == typeof(bool) => true,
                var type when type == typeof(int) => int.Parse(value, null),
                var type when type == typeof(double) && Quantity.TryTime(value, out var time) => time.ToDouble(),
                { IsEnum: true } type => Enum.Parse(type, names(value)),
                _ => property.GetValue(settings) is IReadOnlyList<string> earlier ? earlier.Append(value).ToList() : value,
            };
            property.SetValue(settings, typed);
        }

        return settings;
    }

    [GeneratedRegex("""--(?<name>\S+)( '(?<value>[^']*)'| "(?<value>[^"]*)"| (?!--)(?<value>\S+))?""")]
    private static partial Regex Option();
}
