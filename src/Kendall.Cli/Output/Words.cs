using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Output;

/// <summary>Numbers as people say them, in the units that the user thinks in.</summary>
/// <param name="RateUnit">The period that rates are given per.</param>
/// <param name="KeepsSeconds">Whether the user gave bare numbers, as from a textbook, and so wants the same back.</param>
internal sealed record Words(Unit RateUnit, bool KeepsSeconds)
{
    private static readonly Unit[] Units = [new("s", 1), new("min", 60), new("h", 3600), new("d", 86400)];

    /// <summary>Rates per second, and times in whichever unit suits.</summary>
    public static Words Usual => new(Units[0], KeepsSeconds: false);

    public static Words For(Arguments arguments)
    {
        string? Typed(OptionSpec option) =>
            arguments.Text(option) ?? TypedClass.All(arguments).Select(own => own.Own.Text(option)).LastOrDefault(text => text is not null);
        string? rate = Typed(ModelOptions.ArrivalRate) ?? Typed(ModelOptions.ServiceRate);
        string? service = Typed(ModelOptions.ServiceTime) ?? Typed(ModelOptions.ServiceRate);

        // With no rate to go by, the length of a service hints at the user's scale.
        double usual =
            rate is null && Quantity.TryTime(service, out var time)
                ? time.ToDouble() switch
                {
                    >= 43_200 => 86_400,
                    >= 30 => 3600,
                    _ => 1,
                }
                : 1;
        double period =
            rate?.Split('/') is [_, var per] && !Quantity.TryNumber(per, out _) && Quantity.TryRate($"1/{per}", out var once)
                ? 1 / once.ToDouble()
                : usual;
        return new(Units.FirstOrDefault(unit => unit.Seconds >= period * 0.999, Units[^1]), Quantity.TryNumber(service, out _));
    }

    public static string Count(long count) => Numerals.Count(count);

    public static string Count(long count, string noun) => Numerals.Count(count, noun);

    /// <summary>A count that need not be whole: "7.4 servers".</summary>
    public static string Servers(double count) => count == 1 ? "1 server" : $"{Number(count)} servers";

    public static string Load(double erlangs, int digits = 4) =>
        Number(erlangs, digits) is not "1" and var load ? $"{load} erlangs" : "1 erlang";

    public static string Number(double value, int digits = 4) => Numerals.Number(value, digits);

    public static string Percent(double share, int extraDigits = 0) => Numerals.Percent(share, extraDigits);

    /// <summary>A share that the user gave, without padding: "80%".</summary>
    public static string GivenPercent(double share) => $"{Number(100 * share, 10)}%";

    /// <summary>The same, with rates per the shortest period in which this one is not a small fraction.</summary>
    public Words ForRatesLike(double perSecond) =>
        this with
        {
            RateUnit = Units.FirstOrDefault(unit => perSecond * unit.Seconds >= 0.5, Units[^1]),
        };

    /// <summary>The unit in which a time reads best.</summary>
    public Unit UnitFor(double seconds) => !KeepsSeconds && Numerals.UnitFor(seconds) is var (name, size) ? new(name, size) : Units[0];

    public string Time(double seconds, int digits = 4) => UnitFor(seconds).Show(seconds, digits);

    public string Rate(double perSecond, int digits = 4) => $"{Number(perSecond * RateUnit.Seconds, digits)}/{RateUnit.Name}";

    /// <summary>A limit in some unit, rounded down to the digits that are shown, so that what is read off still keeps it.</summary>
    public static double Down(double value, double unit, int digits)
    {
        double step = unit * Math.Min(Math.Pow(10, Math.Floor(Math.Log10(value / unit)) + 1 - digits), 1);
        return step * Math.Floor(value / step * (1 + 1e-13));
    }
}

/// <summary>A unit of time, as it is written.</summary>
internal sealed record Unit(string Name, double Seconds)
{
    public string Show(double seconds, int digits = 4) => $"{Words.Number(seconds / Seconds, digits)} {Name}";
}
