using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Kendall.Cli.Output;

/// <summary>Writes fields as JSON, with every double in the shortest form that reads back to the same bits.</summary>
internal static class JsonOutput
{
    private const int FlushAt = 1 << 16;

    public static void Write(Stream stream, Fields fields, JavaScriptEncoder? escapes = null)
    {
        using (var writer = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n", Encoder = escapes }))
        {
            Write(writer, fields);
        }

        stream.WriteByte((byte)'\n');
    }

    private static void Write(Utf8JsonWriter writer, object value)
    {
        switch (value)
        {
            case double number:
                writer.WriteNumberValue(number);
                break;
            case int or long:
                writer.WriteNumberValue(Convert.ToInt64(value, null));
                break;
            case bool truth:
                writer.WriteBooleanValue(truth);
                break;
            case string text:
                writer.WriteStringValue(text);
                break;
            case RawNumber raw:
                writer.WriteRawValue(raw.Text);
                break;
            case Fields fields:
                writer.WriteStartObject();
                foreach (var (name, inner) in fields.Entries.Where(entry => !RawNumber.Infinity.Equals(entry.Value)))
                {
                    writer.WritePropertyName(name);
                    Write(writer, inner);
                }

                writer.WriteEndObject();
                break;
            case IEnumerable items:
                writer.WriteStartArray();
                foreach (object item in items)
                {
                    Write(writer, item);
                }

                writer.WriteEndArray();
                break;
            default:
                throw new ArgumentException($"A field cannot hold a {value.GetType()}.", nameof(value));
        }

        if (writer.BytesPending > FlushAt)
        {
            writer.Flush();
        }
    }
}
