namespace Kendall.Files;

internal sealed class ReadException(string message, string? input = null) : Exception(message)
{
    public string? Input { get; } = input;
}
