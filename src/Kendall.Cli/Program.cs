using Kendall.Cli.Terminal;

return CommandLine.Run(args, Streams.OfConsole());
