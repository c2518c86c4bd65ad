using Kendall.Cli.Commands.Inspect;
using Kendall.Cli.Commands.Matrix;
using Kendall.Cli.Commands.Plan;
using Kendall.Cli.Commands.Profile;
using Kendall.Cli.Commands.Schedule;
using Kendall.Cli.Commands.Simulate;
using Kendall.Cli.Commands.Size;
using Kendall.Cli.Commands.Solve;
using Kendall.Cli.Commands.Staff;
using Kendall.Cli.Commands.Sweep;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands;

/// <summary>Every command, and the one way to run them.</summary>
internal static class Catalog
{
    public static IReadOnlyList<ICommand> Commands { get; } =
    [
        new SolveCommand(),
        new MatrixCommand(),
        new StaffCommand(),
        new SweepCommand(),
        new PlanCommand(),
        new ScheduleCommand(),
        new SizeCommand(),
        new ProfileCommand(),
        new SimulateCommand(),
        new InspectCommand(),
    ];

    /// <summary>Runs a command and hands its report on. Whatever the user can mend comes out as an <see cref="InputException"/>.</summary>
    /// <param name="command">The command.</param>
    /// <param name="arguments">Its options.</param>
    /// <param name="context">Progress and cancellation.</param>
    /// <param name="deliver">Writes the report. It runs inside the guard, since some forms of a report solve more.</param>
    public static void Run(ICommand command, Arguments arguments, RunContext context, Action<Report> deliver) =>
        Guard(command, arguments, () =>
        {
            // Commands may share an option's name and offer different choices.
            Array.ForEach(command.Options, option => _ = option.Choices.Length > 0 ? arguments.Choice(option) : null);
            ClassOptions.Check(arguments, command.Options);
            var report = command.Run(arguments, context);
            if (report.Notices.FirstOrDefault(notice => notice.Code == "hollow-answer") is { } hollow)
            {
                // A headline would be read as an answer, whatever stood under it.
                throw new InputException(hollow.Words, hollow.Input);
            }

            var notices = report.Notices.Select(notice => CanAdd(notice.Try, command, arguments) ? notice : notice with { Try = [] });
            var labelled = context.Vocabulary with
            {
                Value = (value, format) => report.Vocabulary.Value(value, format) ?? context.Vocabulary.Value(value, format),
            };
            var named = Naming(labelled, command.Options, arguments);
            deliver(report with { Notices = [.. notices], Vocabulary = named, Inputs = Inputs(command, arguments, named) });
        });

    /// <summary>Does some of a command's work, such as drawing a report that was kept, and words its refusals as a run's are.</summary>
    public static void Guard(ICommand command, Arguments arguments, Action work)
    {
        try
        {
            work();
        }
        catch (RefusalException refusal)
        {
            throw Blame(refusal, command.Options, arguments);
        }
        catch (ReadException refusal)
        {
            throw InputException.Of(refusal);
        }
    }

    /// <summary>Turns the library's refusal into one that names the option which set the value.</summary>
    public static InputException Blame(RefusalException refusal, OptionSpec[] options, Arguments arguments)
    {
        var culprit = refusal.Target is Target target ? TargetOptions.For(target) : OptionFor(refusal.Subject, options, arguments);

        // A rate or a duration that no option gave came from a column of the file.
        bool isOfData = refusal.Subject is Subject.ArrivalRate or Subject.ServiceRate or Subject.Durations or Subject.Trace;
        if (isOfData && (culprit is null || !arguments.Has(culprit)))
        {
            var given = Array.FindAll(options, arguments.Has);
            culprit = Array.Find(given, option => refusal.Subject == Subject.ServiceRate && option.Subject == Subject.Durations)
                ?? Array.Find(given, option => option.Kind == OptionKind.File)
                ?? culprit;
        }

        object? lead = culprit is { IsPositional: true } && arguments.File(culprit) is { } file ? file.Name : culprit;
        return new(lead is null ? refusal.Words : $"{lead}: {refusal.Words}", culprit?.Name)
        {
            Naming = vocabulary => Naming(vocabulary, options, arguments),
            FailsCheck = refusal is { Kind: RefusalKind.Unstable, Subject: Subject.Roster } && arguments.Flag(TargetOptions.Check),
        };
    }

    private static IEnumerable<(string, string)> Inputs(ICommand command, Arguments arguments, Vocabulary vocabulary) =>
        command
            .Options.SelectMany(option =>
                (arguments.File(option)?.Parts.Select(file => file.Name) ?? arguments.All(option)).Select(value =>
                    (option.IsPositional ? "File" : option.NameIn(vocabulary), option.Kind == OptionKind.Flag ? "yes" : value)
                )
            )
            .Prepend(("Command", $"kendall {command.Name}"));

    // An option can be given only once, and only to a command that has it.
    private static bool CanAdd(IReadOnlyList<Setting> settings, ICommand command, Arguments arguments) =>
        settings.All(setting =>
            Array.Find(command.Options, option => option.Name == setting.Input) is { } option
            && (option.Kind == OptionKind.Repeated || !arguments.Has(option))
        );

    /// <summary>The vocabulary, with each part of a model called by the option that sets it.</summary>
    private static Vocabulary Naming(Vocabulary vocabulary, OptionSpec[] options, Arguments arguments) =>
        vocabulary with { Subject = subject => OptionFor(subject, options, arguments)?.NameIn(vocabulary) ?? InWords(subject) };

    // Of several options for one input, the one that was given is meant.
    private static OptionSpec? OptionFor(Subject subject, OptionSpec[] options, Arguments arguments)
    {
        var suspects = Array.FindAll(options, option => option.Subject == subject);
        return Array.Find(suspects, arguments.Has) ?? suspects.FirstOrDefault();
    }

    private static string InWords(Subject subject) =>
        "the"
        + string.Concat(subject.ToString().Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"));
}
