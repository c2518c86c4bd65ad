using System.Text;
using System.Text.Encodings.Web;
using Kendall.Cli.Commands;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Terminal;

/// <summary>
/// Options that are kept in a file, under those of the command line. The file is the API's body and nothing more, so it opens for as long
/// as its options keep their names.
/// </summary>
internal sealed class OptionsFile
{
    public static readonly OptionSpec Load =
            new(Topic.Output, "options", OptionKind.File, "FILE", "Take options from this JSON file. Those on the command line win."),
        Save = new(Topic.Output, "save-options", OptionKind.Text, "FILE", "Write the options to a JSON file, for --options or the API.");

    private readonly ICommand command;
    private readonly Arguments typed;
    private readonly List<Notice> notices = [];
    private Arguments stored = new([], []);

    public OptionsFile(ICommand command, Arguments typed)
    {
        (this.command, this.typed) = (command, typed);
        foreach (var file in typed.File(Load)?.Parts ?? [])
        {
            stored = Read(file).Over(stored);
        }

        notices.AddRange(command.Options.Where(option => option.Kind == OptionKind.Repeated && typed.Has(option)).SelectMany(Displaced));
        notices.AddRange(
            from option in command.Options
            where typed.Has(Save) && option is { Kind: OptionKind.File, IsPositional: false } && typed.Has(option)
            select Notice.Note("unsaved-file", $"Saved options name no files, so give {option} again beside {Load}.", option.Name)
        );
    }

    private string Name => typed.File(Load)!.Name;

    /// <summary>Writes the command's own options as they were typed. Files, and where the result goes, belong to one run.</summary>
    public static void Write(Stream stream, ICommand command, Arguments arguments)
    {
        object? Value(OptionSpec option) =>
            option.Kind switch
            {
                OptionKind.Flag => true,
                OptionKind.Repeated => arguments.All(option),
                _ => arguments.Text(option),
            };
        var given = Fields.Of(command.Options.Where(arguments.Has).Select(option => (option.Name, Value(option))));

        // People edit this file, and it never stands in a page, so + and > stay as they are.
        JsonOutput.Write(stream, given, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
    }

    /// <summary>Answers with all the options, and again if one of the file's has to give way.</summary>
    public T Apply<T>(Func<Arguments, T> answer)
    {
        try
        {
            return answer(typed.Over(stored));
        }
        catch (InputException refusal) when (GivesWay(refusal))
        {
            return Apply(answer);
        }
        catch (InputException refusal) when (Trace(refusal) is { } traced)
        {
            throw traced;
        }
    }

    /// <summary>Drops the file's option if one on the command line rules it out. False if that is not the fault.</summary>
    private bool GivesWay(InputException refusal)
    {
        if (refusal.Rivals.Where(IsOnlyStored).ToList() is not [var loser])
        {
            return false;
        }

        notices.Add(GaveWay(loser));
        stored = stored.Only([.. command.Options.Where(option => option.Name != loser.Name), .. Delivery.Options]);
        return true;
    }

    /// <summary>Says where an option at fault comes from, if it was not typed.</summary>
    private InputException? Trace(InputException refusal) =>
        command.Options.FirstOrDefault(option => option.Name == refusal.Option && IsOnlyStored(option)) is { } culprit
            ? new($"{refusal.Words} {culprit} comes from {Name}.", refusal.Option) { Naming = refusal.Naming }
            : null;

    /// <summary>The report with the notes on the file. Advice repeats the file's values that it would otherwise displace.</summary>
    public Report Annotate(Report report)
    {
        IEnumerable<Setting> Kept(Notice notice) =>
            from option in command.Options
            where option.Kind == OptionKind.Repeated && IsOnlyStored(option) && notice.Try.Any(setting => setting.Input == option.Name)
            from value in stored.All(option)
            select new Setting(option.Name, value);
        var advised = report.Notices.Select(notice => notice with { Try = [.. Kept(notice), .. notice.Try] });
        return report with { Notices = [.. advised, .. notices] };
    }

    private bool IsOnlyStored(OptionSpec option) => stored.Has(option) && !typed.Has(option);

    /// <summary>One more choice of rows may be meant to join the file's, unless it chooses anew in the same column.</summary>
    private IEnumerable<Notice> Displaced(OptionSpec option)
    {
        string Key(string value) => option == TableOptions.Where ? value.Split('=', '!', '<', '>', '~')[0].Trim() : value;
        string[] lost = [.. stored.All(option).Where(value => !typed.All(option).Select(Key).Contains(Key(value)))];
        if (lost.Length > 0 && option.Name is "where" or "drop" or "skip-day")
        {
            Phrase words = $"{option} {Excerpt.List(lost)} of {Name} gave way to the command line. If it still holds, type it too.";
            return [Notice.Warning("overridden", words, option.Name, [.. lost.Select(value => new Setting(option.Name, value))])];
        }

        return stored.All(option).Except(typed.All(option)).Any() ? [GaveWay(option)] : [];
    }

    private Notice GaveWay(OptionSpec option) =>
        Notice.Note("overridden", $"{option} {Excerpt.List(stored.All(option))} of {Name} gave way to the command line.", option.Name);

    private Arguments Read(InputFile file)
    {
        var values = new OptionValues(Find);
        try
        {
            // The reader follows a byte-order mark, as that of PowerShell's UTF-16.
            var stream = file.Path is null ? Console.OpenStandardInput() : File.OpenRead(file.Path);
            using var reader = new StreamReader(stream, new UTF8Encoding(false, throwOnInvalidBytes: true));
            char[] text = new char[Memory.Megabyte + 1];
            int length = reader.ReadBlock(text);
            values.AddJson(length < text.Length ? Encoding.UTF8.GetBytes(text, 0, length) : throw new InputException("It is over 1 MB."));
            return values.ToArguments([]).Only([.. command.Options, .. Delivery.Options]);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException or DecoderFallbackException)
        {
            string why = error is DecoderFallbackException ? "It is not UTF-8 text. Save it as UTF-8." : error.Message;
            throw new InputException($"{Load} {file.Name}: {why}", Load.Name);
        }
    }

    private OptionSpec Find(string name)
    {
        OptionSpec[] known = [.. command.Options, Delivery.Format, Delivery.Strict];
        bool Named(OptionSpec each) => each.Name == name;
        var option = Array.Find([.. known, .. Delivery.Options], Named);
        var foreign = option is null ? Catalog.Commands.SelectMany(other => other.Options).FirstOrDefault(Named) : null;
        if (foreign is not null && command.PassOver(foreign) is { } passed)
        {
            notices.Add(passed);
            return foreign;
        }

        if (option is null)
        {
            string suggestion = Spelling.Suggest(name.TrimStart('-'), known.Select(each => each.Name));
            throw new InputException($"{command.Name} has no option {Excerpt.Quote(name)}.{suggestion}");
        }

        // A file from someone else must not be able to read or overwrite others.
        return option.Kind != OptionKind.File && known.Contains(option)
            ? option
            : throw new InputException($"Saved options name no files. Give {option} on the command line.");
    }
}
