using System.Text.RegularExpressions;

namespace Kendall.Cli.Input.Options;

/// <summary>One <c>--class NAME:KEY=VALUE:…</c>.</summary>
/// <param name="Name">As it was typed.</param>
/// <param name="Keys">In the order in which they were typed.</param>
/// <param name="Own">Its keys, as options.</param>
internal sealed partial record TypedClass(string Name, string[] Keys, Arguments Own)
{
    public static TypedClass[] All(Arguments arguments)
    {
        var all = Array.ConvertAll(arguments.All(ClassOptions.Class), Parse);
        return all.CountBy(own => Accents.Composed(own.Name).ToString()).FirstOrDefault(name => name.Value > 1).Key is string twice
            ? throw ClassOptions.Class.Refuse($"The name {Excerpt.Quote(twice)} is used twice. Give each class a name of its own.")
            : all;
    }

    public InputException Refuse(Phrase reason) => new($"{ClassOptions.Class} {Excerpt.Quote(Name)}: {reason}", ClassOptions.Class.Name);

    /// <summary>Reads something from its keys. A mistake in them names the class.</summary>
    public T Read<T>(Func<Arguments, T> read)
    {
        try
        {
            return read(Own);
        }
        catch (InputException mistake)
        {
            throw Refuse(mistake.Words);
        }
        catch (RefusalException refusal)
        {
            throw Refuse(refusal.Words);
        }
        catch (ReadException refusal)
        {
            throw Refuse(refusal.Words);
        }
    }

    // A law, a time of the clock and a condition have colons of their own.
    private static TypedClass Parse(string text)
    {
        string[] parts = text.Split(':');
        Dictionary<string, string[]> values = [];
        var typed = new TypedClass(parts[0].Trim(), [], new(values, []));
        if (typed.Name == "" || (typed.Name.Contains('=') && Key().IsMatch(typed.Name)))
        {
            throw ClassOptions.Class.Refuse($"{Excerpt.Quote(text)} must begin with a name, as in urgent:share=20%.");
        }

        if (KeyAfterComma().Match(text) is { Success: true } joined && !text.Contains("where=", StringComparison.OrdinalIgnoreCase))
        {
            throw typed.Refuse($"Put a colon before {joined.Groups[1].Value}, and no comma: keys are separated by colons.");
        }

        string? last = null;
        foreach (string part in parts.Skip(1))
        {
            string key = Key().Match(part).Groups[1].Value.ToLowerInvariant();
            if (
                last is not null
                && (key == "" || (last is "arrivals" or "service" or "patience-law" && LawParser.Lacks(values[last][0], key)))
            )
            {
                values[last][^1] += $":{part}";
                continue;
            }

            if (key == "" || (values.ContainsKey(key) && key != TableOptions.Where.Name))
            {
                throw typed.Refuse(key == "" ? (Phrase)$"{Excerpt.Quote(part)} is not key=value." : (Phrase)$"{key:keys} is given twice.");
            }

            values[last = key] = [.. values.GetValueOrDefault(key, []), part[(part.IndexOf('=') + 1)..].Trim()];
        }

        return typed with { Keys = [.. values.Keys] };
    }

    [GeneratedRegex(@"^\s*(?:--)?([a-zA-Z][a-zA-Z\d-]*)\s*=")]
    private static partial Regex Key();

    [GeneratedRegex(@",\s*([a-zA-Z][a-zA-Z-]*)=")]
    private static partial Regex KeyAfterComma();
}
