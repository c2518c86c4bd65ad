namespace Kendall.Cli.Input.Options;

/// <summary>What <c>plan</c> and <c>size</c> both take of servers that are given.</summary>
internal static class RosterOptions
{
    public static readonly OptionSpec AtWork =
        new("at-work", OptionKind.Share, "SHARE", "Only this share of the given servers is at work, such as 80%.");

    /// <summary>The share that is given as a number.</summary>
    public static double? ReadAtWork(Arguments arguments) =>
        arguments.Number(AtWork) is var share && share is 0 or > 10
            ? throw AtWork.Refuse($"Give a share above 0 and up to 1000%, such as 80%, not {Excerpt.Quote(arguments.Text(AtWork))}.")
            : share;
}
