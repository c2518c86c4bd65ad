using Kendall.Numerics;

namespace Kendall.Cli.Input.Options;

/// <summary>A law as it is typed, <c>name:key=value:key=value</c>, with commas in lists.</summary>
internal sealed class LawText(OptionSpec option)
{
    private const int LongestList = 10_000;

    private readonly Dictionary<string, string> values = [];

    /// <summary>Splits the text, checks its name and keys against the forms, and builds the law.</summary>
    public static TLaw Read<TLaw>(OptionSpec option, string text, LawForm<TLaw>[] forms)
    {
        string[] parts = text.Split(':', StringSplitOptions.TrimEntries),
            names = [.. forms.Select(form => form.Name)];
        string name = parts[0].ToLowerInvariant();
        var form = Array.Find(forms, form => form.IsCalled(name))
            ?? throw option.Refuse(
                $"{Excerpt.Quote(parts[0])} is not a law.{Spelling.Suggest(name, names)} The laws are {string.Join(", ", names)}."
            );

        var law = new LawText(option);
        string example = $"Write it like {form.Name}{form.Example}.";
        foreach (string part in parts.Skip(1))
        {
            if (part.Split('=', StringSplitOptions.TrimEntries) is not [var typedKey, var value])
            {
                throw option.Refuse($"{Excerpt.Quote(part)} is not key=value. {example}");
            }

            string key = typedKey.ToLowerInvariant();
            if (!form.Keys.Contains(key == "cv" ? "scv" : key))
            {
                throw option.Refuse(
                    $"{form.Name} takes {(form.Keys.Length == 0 ? "no keys" : Spelling.AnyOf(form.Keys))}, not {Excerpt.Quote(typedKey)}. {example}"
                );
            }

            if (!law.values.TryAdd(key, value))
            {
                throw option.Refuse($"{key} is given twice. {example}");
            }
        }

        try
        {
            var built = form.Build(law);
            return law.values.Count == 0
                ? built
                : throw option.Refuse($"{law.values.Keys.First()} contradicts the other keys of {form.Name}. {example}");
        }
        catch (KeyNotFoundException missing)
        {
            throw option.Refuse($"{form.Name} needs {missing.Message}. {example}");
        }
        catch (RefusalException refusal)
        {
            throw option.Refuse(refusal.Words);
        }
    }

    /// <summary>The text with one key set, in place of any other way to say the same.</summary>
    public static string With(string text, string key, string value)
    {
        string[] spread = ["scv", "cv", "shape"],
            replaced = spread.Contains(key) ? spread : [key];
        var kept = text.Split(':').Where((part, index) => index == 0 || !replaced.Contains(part.Split('=')[0].Trim().ToLowerInvariant()));
        return $"{string.Join(':', kept)}:{key}={value}";
    }

    public bool Has(string key) => values.ContainsKey(key);

    public Rational Scv() =>
        !Has("scv") && Has("cv") && Number("cv") is var cv
            ? cv.Sign >= 0
                ? cv * cv
                : throw option.Refuse("cv cannot be negative.")
            : Number("scv");

    public Rational Number(string key, OptionKind kind = OptionKind.Number) =>
        List(key, kind) is [var only] ? only : throw option.Refuse($"{key} takes one number, with a decimal point and no commas.");

    /// <summary>The key <c>shape</c>; null if it is infinite.</summary>
    public Rational? Shape() =>
        values.GetValueOrDefault("shape")?.ToLowerInvariant() is "inf" or "infinity" && values.Remove("shape") ? null : Number("shape");

    public double Real(string key, OptionKind kind = OptionKind.Number) => Number(key, kind).ToDouble();

    public IEnumerable<double> Reals(string key, OptionKind kind) => List(key, kind).Select(value => value.ToDouble());

    public int Whole(string key) => WholeOf(key, Number(key));

    public int[] Wholes(string key) => [.. List(key).Select(value => WholeOf(key, value))];

    /// <summary>Reads a key, and uses it up: whatever is left at the end was not needed, and so contradicts something.</summary>
    public Rational[] List(string key, OptionKind kind = OptionKind.Number)
    {
        string[] items = values.Remove(key, out string? list)
            ? list.Split(',', StringSplitOptions.TrimEntries)
            : throw new KeyNotFoundException(key);
        return items.Length <= LongestList
            ? [.. items.Select(item => Parse(key, item, kind))]
            : throw option.Refuse($"{key} has {items.Length} entries, and the limit is {LongestList}. For observed gaps, use --trace.");
    }

    private Rational Parse(string key, string text, OptionKind kind) =>
        (Arguments.TryParse(kind, text, out var value) || Quantity.TryNumber(text, out value))
        && (value.Sign == 0 || Math.Abs(value.ToDouble()) is >= 1e-100 and <= 1e100)
            ? value
            : throw option.Refuse($"{key} must be a number between 1e-100 and 1e100 in size, or 0, not {Excerpt.Quote(text)}.");

    private int WholeOf(string key, Rational value) =>
        Math.Abs(value.ToDouble()) <= int.MaxValue && value.IsWhole
            ? (int)value.Numerator
            : throw option.Refuse(FormattableString.Invariant($"{key} must be a whole number up to a billion, not {value.ToDouble()}."));
}

/// <summary>One family of laws as the command line knows it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Keys">Every key that it may take.</param>
/// <param name="Example">What follows the name in a valid law.</param>
/// <param name="Build">Makes the law from the keys.</param>
/// <param name="Alias">Another name that people use.</param>
internal sealed record LawForm<TLaw>(string Name, string[] Keys, string Example, Func<LawText, TLaw> Build, string? Alias = null)
{
    public bool IsCalled(string name) => name.ToLowerInvariant() is var typed && (typed == Name || typed == Alias);
}
