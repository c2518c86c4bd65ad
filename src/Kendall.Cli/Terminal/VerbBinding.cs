using System.CommandLine;
using System.CommandLine.Parsing;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;

namespace Kendall.Cli.Terminal;

/// <summary>
/// Declares options to System.CommandLine, and collects their words. What the words mean is left to <see cref="Arguments"/>.
/// </summary>
internal sealed class VerbBinding(OptionSpec[] specs)
{
    private readonly List<Bound> bound = [];

    public Command Bind(Verb verb)
    {
        var command = new Command(verb.Name);
        foreach (var spec in specs)
        {
            if (spec.IsPositional)
            {
                var argument = new Argument<string[]>(spec.Placeholder) { Arity = ArgumentArity.ZeroOrMore };
                command.Add(argument);
                bound.Add(new(spec, argument));
                continue;
            }

            // Values are optional to the parser, so that a missing one gets a message of ours.
            var option = new Option<string>(spec.ToString())
            {
                Arity = spec.Kind == OptionKind.Flag ? ArgumentArity.Zero : ArgumentArity.ZeroOrMore,

                // Then --trace *.log takes them all. Beside a FILE, the words that follow are that.
                AllowMultipleArgumentsPerToken = spec.Kind == OptionKind.File && !specs.Any(other => other.IsPositional),
                CustomParser = _ => "",
            };
            command.Add(option);
            bound.Add(new(spec, option));
        }

        return command;
    }

    public Arguments Read(ParseResult parsed)
    {
        // An unknown option may have been taken for a file. After --, every word is one.
        var afterDashes = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value).ToHashSet();
        var strays = parsed.UnmatchedTokens.Concat(
            bound
                .Where(pair => pair.Spec.Kind == OptionKind.File)
                .SelectMany(pair => parsed.GetResult(pair.Symbol)?.Tokens.Skip(pair.Spec.IsPositional ? 0 : 1) ?? [])
                .Select(token => token.Value)
                .Where(word => IsOption(word) && !afterDashes.Contains(word))
        );
        if ((strays.FirstOrDefault(IsOption) ?? strays.FirstOrDefault()) is string stray)
        {
            string verb = parsed.CommandResult.Command.Name,
                suggestion = Spelling.Suggest(stray.Split('=')[0], specs.Select(spec => spec.ToString()));
            throw new InputException(
                IsOption(stray)
                    ? $"{verb} has no option {Excerpt.Quote(stray)}.{suggestion} Add --help to list the options."
                    : $"{Excerpt.Quote(stray)} belongs to no option. Write a value as one word, such as --service-time 3min."
            );
        }

        Dictionary<string, string[]> values = [];
        Dictionary<string, InputFile> files = [];
        foreach (var (spec, symbol) in bound)
        {
            if (parsed.GetResult(symbol) is not SymbolResult result || (spec.IsPositional && result.Tokens.Count == 0))
            {
                continue;
            }

            string[] words = spec.Kind == OptionKind.Flag ? ["true"] : [.. result.Tokens.Select(token => token.Value)];
            if (words.Length == 0 || (words.Length > 1 && spec.Kind is not (OptionKind.Repeated or OptionKind.File)))
            {
                throw spec.Refuse(
                    words.Length == 0 ? $"A value must follow. {spec.Help}" : $"It is given {words.Length} times. Give it once."
                );
            }

            if (spec.Kind == OptionKind.File)
            {
                files[spec.Name] = Files(spec, words);
            }
            else
            {
                values[spec.Name] = words;
            }
        }

        return new(values, files);
    }

    private static InputFile Files(OptionSpec spec, string[] paths) =>
        paths.Skip(1).FirstOrDefault(path => path != "-" && !Path.Exists(path)) is string stray && Path.Exists(paths[0])
            ? throw new InputException(
                $"{Excerpt.Quote(stray)} belongs to no option, and does not exist as a file. "
                    + "Write a value as one word, such as --service-time 3min.",
                spec.Name
            )
            : InputFile.FromPaths(paths, spec.Name);

    private static bool IsOption(string word) => word.Length > 1 && word[0] == '-';

    private sealed record Bound(OptionSpec Spec, Symbol Symbol);
}
