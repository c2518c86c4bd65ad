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

    /// <summary>For each warning of <see cref="Doubt"/>, the reading that was taken and the premise of the other.</summary>
    public Dictionary<Notice, (Phrase Taken, Phrase Premise)> Doubts { get; } = [];

    /// <summary>Says what was assumed or left out. By default it concerns the first input that it names, or else the file.</summary>
    public void Note(string code, Phrase words, string? input = null) => Say(Notice.Note(code, words, input ?? Concern(words)));

    /// <summary>Says what was guessed, and could change the answer.</summary>
    public void Warn(string code, Phrase words, string? input = null) => Say(Notice.Warning(code, words, input ?? Concern(words)));

    /// <summary>The same, with the setting that mends it.</summary>
    public void Warn(string code, Phrase words, Setting remedy) => Say(Notice.Warning(code, words, remedy.Input, remedy));

    /// <summary>Names another way to read the file, which is weighed once this one is done.</summary>
    /// <param name="code">That of the warning.</param>
    /// <param name="taken">A sentence on how the file was read. Of the doubts that share one, the first that matters is said.</param>
    /// <param name="premise">Words that can follow "If".</param>
    /// <param name="other">What applies the other reading.</param>
    public void Doubt(string code, Phrase taken, Phrase premise, Setting other)
    {
        var warning = Notice.Warning(code, $"{taken} If {premise}, {other.Give()}.", other.Input, other);
        Doubts[warning] = (taken, premise);
        Say(warning);
    }

    /// <summary>A refusal that starts with the file's name. It belongs to the first input that it names, or else the file.</summary>
    public ReadException Refuse(Phrase rest) => file.Refuse(rest, Concern(rest));

    /// <summary>Sets up a reading that the user did not ask for, and so must hear nothing from. Null if it is refused.</summary>
    public T? Quietly<T>(Func<T?> make)
        where T : class
    {
        int said = Notices.Count;
        try
        {
            return make();
        }
        catch (ReadException)
        {
            return null;
        }
        finally
        {
            Notices.RemoveRange(said, Notices.Count - said);
        }
    }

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

    private string? Concern(Phrase words) => words.Inputs().FirstOrDefault() ?? file.Input;
}
