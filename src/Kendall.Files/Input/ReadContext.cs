namespace Kendall.Files;

/// <summary>What all the layers of one reading share: the user's settings, what is said back, progress and cancellation.</summary>
internal class ReadContext(InputFile file, TableSettings settings, IProgress<double>? progress, CancellationToken cancellation)
{
    private double reported;

    public InputFile File => file;

    public TableSettings Settings => settings;

    public CancellationToken Cancellation => cancellation;

    /// <summary>What was assumed and what was left out. Complete once the last row has been read.</summary>
    public List<Notice> Notices { get; } = [];

    /// <summary>Whether nothing after a line's own stamp will be looked at, so that the rest of the line need not be split.</summary>
    public bool NeedsOnlyStamps { get; set; }

    /// <summary>Says what was assumed or left out. Without an input of its own, it concerns the file.</summary>
    public void Note(string code, Phrase words, string? input = null) => Say(Notice.Note(code, words, input ?? file.Input));

    /// <summary>Says what was guessed, and could change the answer.</summary>
    public void Warn(string code, Phrase words, string? input = null) => Say(Notice.Warning(code, words, input ?? file.Input));

    /// <summary>The same, with the setting that gives the other reading.</summary>
    public void Warn(string code, Phrase words, Setting other) => Say(Notice.Warning(code, words, other.Input, other));

    /// <summary>Adds a notice, unless another column or another of several files has given the same one.</summary>
    public void Say(Notice notice) => Notices.AddRange(Notices.Contains(notice) ? [] : [notice]);

    public void Report(double share)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Math.Abs(share - reported) >= 0.005)
        {
            progress?.Report(reported = share);
        }
    }
}
