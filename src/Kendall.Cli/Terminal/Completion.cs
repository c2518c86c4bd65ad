using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Terminal;

/// <summary>
/// <c>kendall completion</c>. Each shell's script only passes the typed words to the tool, so it never goes out of date.
/// Where the tool offers nothing, the shell offers its files. A shell hands over the tool's path as it was typed, so the scripts put in the
/// home folder, and fall back on the <c>kendall</c> that loaded them.
/// </summary>
internal static class Completion
{
    /// <summary>The first word of a script's call. Then come the word at the cursor, after a colon, and the words before it.</summary>
    /// <remarks>The colon is there because Windows PowerShell drops an empty argument.</remarks>
    public const string Request = "__complete";

    private const string Bash = $$"""
        _kendall() {
          local IFS=$'\n' tool=$1
          case $tool in '~/'* | '$HOME/'*) tool=$HOME/${tool#*/} ;; esac
          type -- "$tool" &>/dev/null || tool=kendall
          COMPREPLY=($("$tool" {{Request}} ":$2" "${COMP_WORDS[@]:1:COMP_CWORD-1}" 2>/dev/null))
        }
        complete -o default -F _kendall kendall
        """;

    private const string Zsh = $$"""
        _kendall() {
          local tool=${(Q)words[1]}
          case $tool in '~/'* | '$HOME/'*) tool=$HOME/${tool#*/} ;; esac
          type -- "$tool" &>/dev/null || tool=kendall
          local -a offered=(${(f)"$($tool {{Request}} ":$PREFIX" $words[2,CURRENT-1] 2>/dev/null)"})
          if (($#offered)); then compadd -a offered; else compset -P 1 '--*='; _files; fi
        }
        compdef _kendall kendall
        """;

    private const string Fish = $$"""
        function __kendall_offers
          set -l before (commandline -opc)
          set -l typed (commandline -ct)
          set -l tool (string replace -r '^(~|\$HOME)/' $HOME/ -- $before[1])
          type -q -- $tool; or set tool kendall
          type -q -- $tool; and $tool {{Request}} ":$typed" $before[2..] | string match '*'
        end
        complete -c kendall -f -n '__kendall_offers >/dev/null' -a '(__kendall_offers)'
        """;

    private const string PowerShell = $$"""
        Register-ArgumentCompleter -Native -CommandName kendall -ScriptBlock {
          param($word, $line, $cursor)
          $before = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
          & $before[0] {{Request}} ":$word" @($before | Select-Object -Skip 1)
        }
        """;

    private static OptionSpec Shell =>
        OptionSpec.Choice(Topic.Output, "shell", ["bash", "zsh", "fish", "powershell"], "The shell that is to load the script.") with
        {
            IsPositional = true,
            Placeholder = "SHELL",
        };

    public static Verb Verb(Streams streams) =>
        new(
            "completion",
            "Print the script that makes Tab complete commands and options in bash, zsh, fish or powershell.",
            ["eval \"$(kendall completion bash)\""],
            () => [Shell],
            arguments =>
            {
                Print(streams, [Script(arguments).ReplaceLineEndings("\n")]);
                return true;
            }
        );

    /// <summary>Prints what could stand at the cursor, one word on a line.</summary>
    public static void Offer(Verb[] verbs, string typed, string[] before, Streams streams)
    {
        // bash makes three words of --format=json, and the other shells one.
        string option = typed.StartsWith("--", StringComparison.Ordinal) ? typed[..(typed.IndexOf('=') + 1)] : "";
        string[] words =
        [
            .. before
                .Append(option)
                .SelectMany(word => word is ['-', '-', ..] ? word.Split('=', 2) : [word])
                .Where(word => word is not ("=" or "")),
        ];
        var candidates = Candidates(verbs, typed[option.Length..], words).Select(word => option + word);
        Print(streams, candidates.Where(word => word.StartsWith(typed, StringComparison.Ordinal)));
    }

    private static string Script(Arguments arguments) =>
        arguments.Choice(Shell) switch
        {
            "bash" => Bash,
            "zsh" => Zsh,
            "fish" => Fish,
            "powershell" => PowerShell,
            _ => throw Shell.Refuse("Name the shell: bash, zsh, fish or powershell."),
        };

    private static IEnumerable<string> Candidates(Verb[] verbs, string typed, string[] before)
    {
        if (before.Length == 0)
        {
            return typed.StartsWith('-') ? ["--help", "--version"] : verbs.Select(verb => verb.Name);
        }

        var options = Array.Find(verbs, verb => verb.Name == before[0])?.Options() ?? [];
        if (Array.Find(options, option => option.ToString() == before[^1]) is { Kind: not OptionKind.Flag } awaitingValue)
        {
            // In TIME|all, only the word in small letters is typed as it stands.
            return awaitingValue.Placeholder == "LAW" ? LawParser.NamesFor(awaitingValue)
                : awaitingValue.Placeholder.Contains('|') ? awaitingValue.Placeholder.Split('|').Where(word => char.IsLower(word[0]))
                : awaitingValue.Choices;
        }

        if (!typed.StartsWith('-') && Array.Find(options, option => option.IsPositional) is OptionSpec positional)
        {
            return positional.Choices;
        }

        return options
            .Where(option => !option.IsPositional && (option.Kind == OptionKind.Repeated || !before.Contains(option.ToString())))
            .Select(option => option.ToString())
            .Append("--help");
    }

    private static void Print(Streams streams, IEnumerable<string> lines)
    {
        using var output = Utf8Text.Writer(streams.Output);
        foreach (string line in lines)
        {
            output.Write($"{line}\n");
        }
    }
}
