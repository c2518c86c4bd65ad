namespace Kendall.Files;

/// <summary>What all the layers of one reading share: the user's settings, what is said back, progress and cancellation.</summary>
internal sealed class ReadContext(TableSettings settings, IProgress<double>? progress, CancellationToken cancellation)
{
    private double reported;

    public TableSettings Settings => settings;

    public CancellationToken Cancellation => cancellation;

    public List<string> Notes { get; } = [];

    public List<string> Guesses { get; } = [];

    /// <summary>Whether nothing after a line's own stamp will be looked at, so that the rest of the line need not be split.</summary>
    public bool NeedsOnlyStamps { get; set; }

    /// <summary>Adds a note, unless another of several files has given the same one.</summary>
    public void Note(string note) => AddOnce(Notes, note);

    public void Guess(string guess) => AddOnce(Guesses, guess);

    public void Report(double share)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Math.Abs(share - reported) >= 0.005)
        {
            progress?.Report(reported = share);
        }
    }

    private static void AddOnce(List<string> said, string sentence)
    {
        if (!said.Contains(sentence))
        {
            said.Add(sentence);
        }
    }
}
