namespace Kendall.Files;

/// <summary>Guesses what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    /// <summary>" Did you mean …?" for the closest known word, or nothing if none is close.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        string word = typed.Length > 40 ? "" : typed.ToLowerInvariant();
        int Cost(string candidate) =>
            word.TrimStart('-').Length > 2 && candidate.StartsWith(word, StringComparison.Ordinal) ? 1 : Edits(word, candidate);
        return known.MinBy(Cost) is string best && Cost(best) <= Math.Min(3, word.TrimStart('-').Length / 2)
            ? $" Did you mean {best}?"
            : "";
    }

    /// <summary>"a, b or c".</summary>
    public static string AnyOf(IReadOnlyList<string> words) =>
        words.Count > 1 ? $"{string.Join(", ", words.SkipLast(1))} or {words[^1]}" : string.Concat(words);

    // Levenshtein's distance, one row at a time.
    private static int Edits(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == to[j - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
