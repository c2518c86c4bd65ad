namespace Kendall.Cli.Input.Options;

/// <summary>What an option is about. The help and the reference list the options under these, in this order.</summary>
internal enum Topic
{
    Question,
    Targets,
    Arrivals,
    Service,
    Waiting,
    Intervals,
    Rosters,
    Shifts,
    Classes,
    Retries,
    Autoscaler,
    ForecastColumns,
    LogColumns,
    Reading,
    Method,
    Output,
    Server,
}

internal static class Topics
{
    public static string Heading(this Topic topic) =>
        topic switch
        {
            Topic.Question => "The question",
            Topic.Service => "Servers and service",
            Topic.Waiting => "Waiting and giving up",
            Topic.Retries => "Deadlines and retries",
            Topic.Autoscaler => "An autoscaler",
            Topic.ForecastColumns => "The columns of a forecast",
            Topic.LogColumns => "The columns of a log",
            Topic.Reading => "Reading a file",
            Topic.Server => "The server",
            _ => topic.ToString(),
        };
}
