using System.Text.RegularExpressions;

namespace Kendall.Files.Tests.Support;

/// <summary>Notices and refusals as the tool says them. Each is first checked to leave the name of every input to the caller.</summary>
internal static partial class Said
{
    extension(ReadException refusal)
    {
        public string Text => Say(refusal.Words);
    }

    extension(IEnumerable<Notice> notices)
    {
        public List<string> Guesses =>
            [.. notices.Where(notice => notice.Level == NoticeLevel.Warning).Select(notice => Say(notice.Words))];

        public List<string> Notes => [.. notices.Where(notice => notice.Level == NoticeLevel.Note).Select(notice => Say(notice.Words))];
    }

    private static string Say(Phrase words)
    {
        Assert.DoesNotMatch(Option(), words.ToString());
        return words.Describe(new() { Input = name => $"--{name}" });
    }

    [GeneratedRegex("(^| )--[a-z]{2}")]
    private static partial Regex Option();
}
