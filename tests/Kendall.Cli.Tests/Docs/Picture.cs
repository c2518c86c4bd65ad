using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Kendall.Cli.Tests.Docs;

/// <summary>Cuts one chart for a guide out of the stack that <c>--plot</c> draws.</summary>
internal static partial class Picture
{
    private const int Height = 400;

    /// <param name="plot">The file.</param>
    /// <param name="number">From 1, at the top.</param>
    public static string Of(string plot, int number)
    {
        var svg = XDocument.Load(plot).Root!;
        int top = (number - 1) * Height;
        Assert.True(top < (double)svg.Attribute("height")!, $"{plot} has no chart {number}.");

        // Whatever is drawn follows the rectangle that clips it.
        double? at = null;
        foreach (var element in svg.Elements().ToList())
        {
            at = element.Name.LocalName == "defs" ? (double)element.Descendants().Last().Attribute("y")! : at;
            if (at < top || at >= top + Height)
            {
                element.Remove();
            }
        }

        svg.SetAttributeValue("height", Height);
        svg.SetAttributeValue("viewBox", $"0 {top} {svg.Attribute("width")!.Value} {Height}");

        // A tenth of a pixel is enough, and hides the last digits in which processors differ.
        foreach (var attribute in svg.Descendants().Attributes().Where(attribute => attribute.Name != "style"))
        {
            attribute.Value = FineDigits().Replace(attribute.Value, "");
        }

        return $"{svg}\n".ReplaceLineEndings("\n");
    }

    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex FineDigits();
}
