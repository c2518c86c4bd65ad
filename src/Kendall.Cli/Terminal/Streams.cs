namespace Kendall.Cli.Terminal;

/// <summary>Where results and notes go. Tests give their own.</summary>
/// <param name="Output">Results.</param>
/// <param name="Error">Notes, errors and progress.</param>
/// <param name="Colour">Whether results may be coloured.</param>
/// <param name="Interactive">Whether a person is watching <paramref name="Error"/>.</param>
internal sealed record Streams(Stream Output, TextWriter Error, bool Colour = false, bool Interactive = false)
{
    public static Streams OfConsole()
    {
        bool capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        bool wantsColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        var error = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };
        return new(
            Console.OpenStandardOutput(),
            error,
            capable && wantsColour && !Console.IsOutputRedirected,
            capable && !Console.IsErrorRedirected
        );
    }
}
