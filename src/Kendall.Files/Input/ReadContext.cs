namespace Kendall.Files;

/// <summary>What all the layers of one reading share: the user's settings, what is said back, progress and cancellation.</summary>
internal class ReadContext(InputFile file, TableSettings settings, IProgress<double>? progress, CancellationToken cancellation)
{
    private double reported;
    private bool hasBegun;

    public InputFile File => file;

    /// <summary>Once the file has begun, they hold those of its source too.</summary>
    public TableSettings Settings { get; private set; } = settings;

    /// <summary>The settings without those of a source.</summary>
    public TableSettings Given { get; } = settings;

    /// <summary>The source that was named, or else the one that the file looks like.</summary>
    public KnownSource? Source { get; private set; }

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
    public void Say(Notice notice) => Notices.AddRange(Notices.Contains(notice) || IsSettled(notice) ? [] : [notice]);

    /// <summary>Takes the start of each file. The source is known by the first that has any text.</summary>
    public void Begin(InputFile part, ReadOnlySpan<char> head)
    {
        if (hasBegun && Settings.Source is not null && Source!.DiffersIn(head))
        {
            throw part.Refuse($"is laid out otherwise than the first file, so --source cannot read both. Give each on its own.", "source");
        }

        if (hasBegun || head.IsWhiteSpace())
        {
            return;
        }

        hasBegun = true;
        Source = Settings.Source is { } name ? KnownSource.Named(name, part, head) : KnownSource.Guess(head);
        if (Settings.Source is not null)
        {
            Settings = Settings.IsForForecast == !Source!.IsForecast
                ? throw part.Refuse($"is {Source.About}, so give it to {Readers(Source)}.", "source")
                : Settings.Over(Source);
        }
    }

    /// <summary>The cautions of the source that was named, or else the note that the file looks like one.</summary>
    public Notice[] OfSource()
    {
        if (Source is not { } like || Settings.IsForForecast is null)
        {
            return [];
        }

        if (Settings.Source is not null)
        {
            bool Stands(Setting own) =>
                own is { Input: "where" or "drop" } or { Value: "true" or "false" } || (Settings.With(own) ?? Settings) == Settings;
            return [.. like.Cautions(Stands).Select(caution => Notice.Note("source-caution", $"{caution}", "source"))];
        }

        var named = new Setting("source", like.Name);
        Phrase? how =
            Settings.IsForForecast == !like.IsForecast ? (Phrase)$" in {Readers(like)}"
            : Settings.Pattern is not null || (like["pattern"] is not null && Settings.NamesColumns) ? (Phrase)$", with columns of its own"
            : null;
        Phrase words = $"The file looks like {like.About}, which {named} reads{how}.";
        return [Notice.Note("known-source", words, "source", how is null ? [named] : [])];
    }

    public void Report(double share)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Math.Abs(share - reported) >= 0.005)
        {
            progress?.Report(reported = share);
        }
    }

    private static Phrase Readers(KnownSource source) => new(source.IsForecast ? "kendall plan" : "kendall size or kendall profile");

    // A source knows what its fields mean, and provides for rows that a given file need not have.
    private bool IsSettled(Notice notice) =>
        notice.Code is "none-abandoned" or "stamped-at-end" or "uneven-fields"
        && Settings.Source is not null
        && Source?[notice.Input!] is { } own
        && (notice.Code != "none-abandoned" || notice.Values.Contains(Excerpt.Quote(own)));

    private string? Concern(Phrase words) => words.Inputs().FirstOrDefault() ?? file.Input;
}
