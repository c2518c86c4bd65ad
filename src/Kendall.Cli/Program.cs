using Kendall.Cli.Python;
using Kendall.Cli.Terminal;

if (args is [Worker.Word, var requests, var replies, var lifeline])
{
    return Worker.Run(requests, replies, lifeline);
}

if (OperatingSystem.IsWindows())
{
    using var console = new WindowsConsole();
    return CommandLine.Run(args, Streams.OfConsole(console.ObeysEscapes));
}

return CommandLine.Run(args, Streams.OfConsole(obeysEscapes: true));
