using System.Text;
using System.Text.Json;
using Kendall.Files.Values;

namespace Kendall.Files.Formats.Json;

/// <summary>One place in a JSON document, with a tally of what the first part of the file has there.</summary>
internal sealed class JsonShape
{
    private readonly OrderedDictionary<string, JsonShape> members = [];
    private readonly Dictionary<int, int> timesByPlace = [];
    private readonly JsonShape? parent;
    private readonly bool saysTime;
    private int withTime;
    private int withNameOfTime;

    private JsonShape(JsonShape? parent, string? key)
    {
        (this.parent, Path) = (parent, parent is null ? [] : [.. parent.Path, key]);
        saysTime = key is null ? parent?.saysTime == true : ColumnNames.SaysTime(key);
    }

    private enum Sign
    {
        None,

        /// <summary>A number under a name such as "time".</summary>
        Name,
        Time,
    }

    /// <summary>The keys that lead here, with null for the items of an array.</summary>
    public string?[] Path { get; }

    public string Name => Path.Any(key => key is not null) ? string.Join('.', Path.OfType<string>()) : "[]";

    public JsonShape? Items { get; private set; }

    public int Count { get; private set; }

    public bool HoldsObjects => members.Count > 0;

    public bool HoldsScalars => members.Count == 0 && Items is null;

    /// <summary>Whether the values here are arrays such as <c>[1741996740, "12.5"]</c>.</summary>
    public bool HoldsTuples => IsItem && !HoldsObjects && Items is { HoldsScalars: true };

    /// <summary>The place of the time in those arrays.</summary>
    public int TimePlace => timesByPlace.OrderBy(place => place.Key).DefaultIfEmpty().MaxBy(place => place.Value).Key;

    /// <summary>Whether most values here are, or have, a time of their own, and not only in a list within them.</summary>
    public bool IsTimed => 2 * withTime > Count;

    public bool MayBeTimed => 2 * (withTime + withNameOfTime) >= Count;

    private bool IsItem => Path is [.., null] or [];

    private bool HoldsPairs =>
        members.Keys.Any(key => JsonRecord.NamesAPair(key))
        && members.Keys.Any(key => key is "value" or "Value")
        && members.Keys.All(key => JsonRecord.NamesAPair(key) || key is "value" or "Value" or "type");

    /// <summary>The shape of the documents that the text starts with, as far as they are valid.</summary>
    public static JsonShape Of(ReadOnlySpan<char> head)
    {
        var options = new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            MaxDepth = FileLimits.JsonDepth,
        };
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(JsonRecord.QuoteNonNumbers(head)), isFinalBlock: false, new(options));
        var document = new JsonShape(null, null);
        for (bool isValid = true; Read(ref reader, ref isValid);)
        {
            document.Visit(ref reader, ref isValid);
        }

        return document;
    }

    /// <summary>The lists below here whose items could be records.</summary>
    public IEnumerable<JsonShape> Lists()
    {
        var own = Items is { HoldsPairs: false } && !HoldsTuples ? Items.Lists().Prepend(Items) : [];
        return own.Concat(members.Values.SelectMany(member => member.Lists()));
    }

    public bool IsWithin(JsonShape other) => parent is not null && (parent == other || parent.IsWithin(other));

    private static bool Read(ref Utf8JsonReader reader, ref bool isValid)
    {
        try
        {
            return isValid = isValid && reader.Read();
        }
        catch (JsonException)
        {
            return isValid = false;
        }
    }

    private Sign Visit(ref Utf8JsonReader reader, ref bool isValid)
    {
        var sign = reader.TokenType switch
        {
            JsonTokenType.StartObject => VisitMembers(ref reader, ref isValid),
            JsonTokenType.StartArray => VisitItems(ref reader, ref isValid),
            _ => SignOf(Encoding.UTF8.GetString(reader.ValueSpan).Replace("\\/", "/", StringComparison.Ordinal)),
        };

        // A value that the text cuts short may have its time further on.
        Count += isValid || sign != Sign.None || Count == 0 ? 1 : 0;
        withTime += sign == Sign.Time ? 1 : 0;
        withNameOfTime += sign == Sign.Name ? 1 : 0;
        return sign;
    }

    private Sign VisitMembers(ref Utf8JsonReader reader, ref bool isValid)
    {
        var sign = Sign.None;
        while (Read(ref reader, ref isValid) && reader.TokenType == JsonTokenType.PropertyName)
        {
            char[] letters = new char[reader.ValueSpan.Length];
            string key = new(letters, 0, JsonRecord.Unescape(ref reader, letters));
            if (Read(ref reader, ref isValid))
            {
                var member = members.GetValueOrDefault(key) ?? (members[key] = new(this, key));
                sign = (Sign)Math.Max((int)sign, (int)member.Visit(ref reader, ref isValid));
            }
        }

        return sign;
    }

    private Sign VisitItems(ref Utf8JsonReader reader, ref bool isValid)
    {
        bool hasTime = false;
        for (int place = 0; Read(ref reader, ref isValid) && reader.TokenType != JsonTokenType.EndArray; place++)
        {
            Items ??= new(this, null);
            if (Items.Visit(ref reader, ref isValid) == Sign.Time)
            {
                hasTime = true;
                timesByPlace[place] = timesByPlace.GetValueOrDefault(place) + 1;
            }
        }

        return hasTime && (HoldsTuples || Items!.HoldsPairs) ? Sign.Time : Sign.None;
    }

    // An identifier may be as large as an epoch number, so that needs a name, unless it stands in a tuple.
    private Sign SignOf(string scalar)
    {
        bool isNumber = NumberText.TryRead(scalar, '.', out double number);
        bool isTime = isNumber
            ? StampFormat.EpochUnit(number) is not null && (saysTime || parent?.IsItem == true && IsItem)
            : StampParser.TryParse(scalar, out _);
        return isTime ? Sign.Time
            : saysTime && scalar.AsSpan().ContainsAnyInRange('0', '9') ? Sign.Name
            : Sign.None;
    }
}
