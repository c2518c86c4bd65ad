using System.Text.RegularExpressions;
using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Python;
using Kendall.Cli.Terminal;
using Kendall.Cli.Tests.Support;

namespace Kendall.Cli.Tests.Python;

/// <summary>Writes the Python package's functions from the declarations that the help is made of.</summary>
internal static partial class Functions
{
    private const int Width = 140;

    public static string Module(string rewrite) =>
        $""""
        """One function for each command. This file is generated from the tool's declarations, by:

        {rewrite}
        """

        # fmt: off

        from typing import Literal

        from . import _types as t
        from ._call import call
        from ._result import Result

        __all__ = [{string.Join(", ", Catalog.Commands.Select(command => Keywords.Literal(command.Name)).Order(StringComparer.Ordinal))}]

        _FILES = {Set(option => option.Kind == OptionKind.File && !IsPath(option))}
        _PATHS = {Set(IsPath)}
        {string.Concat(Catalog.Commands.Select(Function))}
        """".ReplaceLineEndings("\n");

    private static string Set(Func<OptionSpec, bool> holds)
    {
        var names = Catalog.Commands.SelectMany(Keywords.OptionsOf).Where(holds).Select(option => Keywords.Of(option.Name));
        return $"({string.Join(", ", names.Distinct().Select(Keywords.Literal))})";
    }

    private static bool IsPath(OptionSpec option) =>
        option == OptionsFile.Load || (option.Kind == OptionKind.Text && option.Placeholder.StartsWith("FILE", StringComparison.Ordinal));

    private static string Function(ICommand command)
    {
        OptionSpec[] options = [.. Keywords.OptionsOf(command).OrderBy(option => !option.IsPositional)];
        string Parameter(OptionSpec option) =>
            option.IsPositional ? $"{Keywords.Of(option.Name)}: t.Table,"
            : option.Kind == OptionKind.Flag ? $"{Keywords.Of(option.Name)}: bool = False,"
            : $"{Keywords.Of(option.Name)}: {TypeOf(option)} | None = None,";
        string[] lines =
        [
            .. options.Where(option => option.IsPositional).Select(Parameter),
            "*,",
            .. options.Where(option => !option.IsPositional).Select(Parameter),
        ];
        return $""""


            def {command.Name}(
            {string.Join('\n', lines.Select(line => Wrapped(line.Split(' '), 4)))}
            ) -> Result:
                """{command.Summary}

                Args:
            {string.Join('\n', options.Select(option => Wrapped($"{Keywords.Of(option.Name)}: {Help(option)}".Split(' '), 8)))}

                Raises:
                    Refusal: If the question has no answer as it stands. The message says what would work.

                Examples:
            {string.Join('\n', command.Examples.Select(example => Wrapped(Example(example, command), 8)))}
                """
                return call("{command.Name}", locals(), _FILES, _PATHS)

            """";
    }

    private static string TypeOf(OptionSpec option) =>
        option switch
        {
            { Choices: [_, ..] choices } => $"Literal[{string.Join(", ", choices.Select(Keywords.Literal))}]",
            _ when IsPath(option) => "t.Path",
            { Kind: OptionKind.File } => "t.Table",
            { Kind: OptionKind.Whole } => "t.Whole",
            { Kind: OptionKind.Number or OptionKind.Time or OptionKind.Rate or OptionKind.Share } => $"t.{option.Kind}",
            { Name: "class" } => "t.Classes",
            { Name: "vary" } => "t.Variations",
            { Kind: OptionKind.Repeated } => $"t.OneOrMore[{TypeOf(option with { Kind = OptionKind.Text })}]",
            _ => option.Placeholder.Split('|')[0] switch
            {
                "TIME" or "LENGTH" => "t.Time",
                "N" => "t.Whole",
                "LIST" => "t.OneOrMore[t.Number]",
                "COLUMN" or "SHEET" => "str | int",
                "WHEN" or "DATE" => "t.Moment",
                _ => "str",
            },
        };

    /// <summary>The option's help, but for what it says of exit codes and of typing.</summary>
    private static string Help(OptionSpec option)
    {
        string help = Repeating()
            .Replace(new Phrase(option.Help).Describe(Keywords.Vocabulary), "Give several in a list")
            .Replace("Exit with 1", "Raise `CheckFailed`")
            .Replace("Those on the command line win", "Keywords win")
            .Replace(" - is standard input.", "");
        string more = option switch
        {
            { Name: "class" } => " Or give a dict of names, each with a dict of keywords.",
            { Name: "vary" } => """ Or give a dict, such as {"servers": range(10, 21)}.""",
            { Kind: OptionKind.File } when !IsPath(option) => " A data frame will do too.",
            _ => "",
        };
        return (help + more).Replace(@"\", @"\\");
    }

    private static IEnumerable<string> Example(string line, ICommand command)
    {
        var words = new Queue<string>(Tool.Split(line).Skip(2));
        List<(OptionSpec? Option, string Value)> given = [];
        while (words.TryDequeue(out string? word))
        {
            var option = Array.Find(Keywords.OptionsOf(command), option => option.ToString() == word);
            given.Add((option, option?.Kind == OptionKind.Flag ? "True" : Value(option is null ? word : words.Dequeue())));
        }

        string[] arguments =
        [
            .. from one in given
               group one.Value by one.Option?.Name into same
               select (same.Key is null ? "" : $"{Keywords.Of(same.Key)}=")
                   + (same.Count() > 1 ? $"[{string.Join(", ", same)}]" : same.Single()),
        ];
        return arguments.Select((argument, at) =>
            (at == 0 ? $"kendall.{command.Name}(" : "") + argument + (at == arguments.Length - 1 ? ")" : ",")
        );
    }

    private static string Value(string word) => PlainNumber().IsMatch(word) ? word : Keywords.Literal(word);

    private static string Wrapped(IEnumerable<string> words, int indent)
    {
        List<string> lines = [new(' ', indent - 1)];
        foreach (string word in words)
        {
            if (lines[^1].Length + 1 + word.Length > Width)
            {
                lines.Add(new(' ', indent + 3));
            }

            lines[^1] += $" {word}";
        }

        return string.Join('\n', lines);
    }

    [GeneratedRegex("Repeat it|It may repeat|It may be repeated")]
    private static partial Regex Repeating();

    [GeneratedRegex(@"^(0|[1-9]\d*)(\.\d+)?$")]
    private static partial Regex PlainNumber();
}
