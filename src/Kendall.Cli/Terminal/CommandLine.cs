using System.CommandLine;
using System.CommandLine.Help;
using System.Runtime.Intrinsics;
using Kendall.Cli.Commands;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Terminal;

/// <summary>The <c>kendall</c> command: words in, an exit code out.</summary>
internal static class CommandLine
{
    private const int Success = 0,
        CheckFailed = 1,
        UserCanMend = 2;

    public static int Run(string[] words, Streams streams)
    {
        try
        {
            var all = Verbs(streams);
            if (words is [Completion.Request, [':', .. var typed], .. var before])
            {
                Completion.Offer(all, typed, before, streams);
                return Success;
            }

            return Invoke(all, words.Length == 0 ? ["--help"] : words, streams);
        }
        catch (Exception error) when (error is InputException or ReadException or IOException || Memory.RanOut(error))
        {
            var said = Memory.RanOut(error) ? Memory.Refusal() : error is ReadException unread ? InputException.Of(unread) : error;
            streams.Error.WriteLine($"error: {Excerpt.Printable(said.Message)}");
            return said is InputException { FailsCheck: true } ? 1 : UserCanMend;
        }
    }

    public static Verb[] Verbs(Streams streams) =>
        [
            .. Catalog.Commands.Select(command => new Verb(
                command.Name,
                command.Summary,
                command.Examples,
                () => [.. command.Options, .. Delivery.Options],
                arguments => Answer(command, new OptionsFile(command, arguments), streams),
                command.CommonOptions
            )),
            Web.Serve.Verb(streams),
            Completion.Verb(streams),
        ];

    private static int Invoke(Verb[] verbs, string[] words, Streams streams)
    {
        var root = new Command("kendall") { new HelpOption(), new VersionOption() };
        var chosen = Array.Find(verbs, verb => verb.Name == words[0]);
        if (chosen is null && !words[0].StartsWith('-'))
        {
            string[] names = [.. verbs.Select(verb => verb.Name)];
            throw new InputException(
                $"{Excerpt.Quote(words[0])} is not a command.{Spelling.Suggest(words[0], names)} "
                    + $"The commands are {string.Join(", ", names)}."
            );
        }

        // Only the chosen command's options are built, which keeps the start quick.
        var binding = new VerbBinding(chosen?.Options() ?? []);
        Array.ForEach(verbs, verb => root.Add(verb == chosen ? binding.Bind(verb) : new Command(verb.Name)));
        var parsed = root.Parse(words, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        if (parsed.Action is null or System.CommandLine.Invocation.ParseErrorAction)
        {
            var arguments = binding.Read(parsed);
            bool passes = (chosen ?? throw new InputException("Give a command. kendall --help lists them.")).Run(arguments);
            return passes ? Success : CheckFailed;
        }

        using var output = Utf8Text.Writer(streams.Output);
        if (words is ["--version"])
        {
            string vectors =
                Vector512.IsHardwareAccelerated ? "512-bit vectors"
                : Vector256.IsHardwareAccelerated ? "256-bit vectors"
                : Vector128.IsHardwareAccelerated ? "128-bit vectors"
                : "no vector instructions";
            output.WriteLine($"kendall {Report.Version} ({vectors})");
            return Success;
        }

        if (parsed.Action is HelpAction)
        {
            var asked = Array.Find(verbs, verb => verb.Name == parsed.CommandResult.Command.Name);
            output.WriteLine(string.Join(output.NewLine, asked is null ? Help.OfTool(verbs) : Help.Of(asked)));
            return Success;
        }

        return parsed.Invoke(
            new()
            {
                Output = output,
                Error = streams.Error,
                ProcessTerminationTimeout = null,
                EnableDefaultExceptionHandler = false,
            }
        );
    }

    private static bool Answer(ICommand command, OptionsFile options, Streams streams) =>
        options.Apply(arguments => Answer(command, arguments, options.Annotate, streams));

    // Ctrl-C is left to end the process, which it does at once: no file is in place until it is whole.
    private static bool Answer(ICommand command, Arguments arguments, Func<Report, Report> annotate, Streams streams)
    {
        using var delivery = new Delivery(command, arguments);

        // The line would be drawn over what the user types.
        bool isTyping = streams.Interactive && arguments.Files.Any(file => file.Path is null) && !Console.IsInputRedirected;
        using var progress = streams.Interactive && !isTyping ? new ProgressLine(streams.Error) : null;
        bool passes = true;
        var context = new RunContext(progress is null ? null : progress.Show)
        {
            // On a terminal, the line of progress says it.
            Announce = progress is null ? sentence => streams.Error.WriteLine($"note: {sentence}") : null,
        };
        Catalog.Run(command, arguments, context, report =>
        {
            report = annotate(report);
            delivery.Send(report, streams, () => progress?.Dispose());
            passes = Delivery.Passes(report, arguments);
        });
        return passes;
    }
}

/// <summary>A first word of the command line, and what it does. Running it gives false if a check that was asked for fails.</summary>
internal sealed record Verb(
    string Name, string Summary, string[] Examples, Func<OptionSpec[]> Options, Func<Arguments, bool> Run, params string[] Common
);
