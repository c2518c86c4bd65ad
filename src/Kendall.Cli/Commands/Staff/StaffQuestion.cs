using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;

namespace Kendall.Cli.Commands.Staff;

/// <summary>One of the things that <c>staff</c> can search for.</summary>
/// <param name="Sought">The option whose value is found.</param>
/// <param name="Subject">The same, as the library knows it.</param>
/// <param name="Search">The library's search.</param>
/// <param name="ValueOf">Reads the answer from a model.</param>
/// <param name="Shift">A model so many steps from the answer.</param>
/// <param name="Answer">The answer as a headline, given whether it is exact.</param>
internal sealed record StaffQuestion(
    OptionSpec Sought,
    Subject Subject,
    Func<QueueModel, Targets, CancellationToken, StaffingResult> Search,
    Func<QueueModel, double> ValueOf,
    Func<QueueModel, int, QueueModel> Shift,
    Func<QueueModel, Words, bool, string> Answer
)
{
    public string Heading => Sought.Name.Replace('-', ' ');

    /// <summary>Whether what is sought is a count, and not a rate or a time.</summary>
    public bool IsWhole => Sought != ModelOptions.ArrivalRate && Sought != ModelOptions.ServiceTime;

    public static StaffQuestion Of(string find) =>
        find switch
        {
            "waiting-room" => new(
                ModelOptions.WaitingRoom,
                Subject.Capacity,
                StaffingSearch.LeastWaitingRoom,
                model => model.WaitingRoom ?? 0,
                (model, steps) => model with { WaitingRoom = model.WaitingRoom + steps },
                (model, _, _) => $"You need a waiting room of {Words.Count(model.WaitingRoom ?? 0, "place")}"
            ),
            "arrival-rate" => new(
                ModelOptions.ArrivalRate,
                Subject.ArrivalRate,
                StaffingSearch.HighestArrivalRate,
                model => model.Arrivals.Rate,
                (model, steps) => model with { Arrivals = model.Arrivals.WithRate(model.Arrivals.Rate * Factor(model, steps)) },
                (model, words, isExact) =>
                    $"{Words.Count(model.Servers, "server")} can take up to "
                    + words.Rate(Words.Down(model.Arrivals.Rate, 1 / words.RateUnit.Seconds, Digits(isExact)), Digits(isExact))
                    + (model.Batches is null ? "" : " in batches")
            ),
            "service-time" => new(
                ModelOptions.ServiceTime,
                Subject.ServiceRate,
                StaffingSearch.LongestServiceTime,
                model => model.Service.Mean,
                (model, steps) => model.WithServiceScaled(Factor(model, steps)),
                (model, words, isExact) =>
                    $"With {Words.Count(model.Servers, "server")}, a service may take up to "
                    + words.Time(
                        Words.Down(model.Service.Mean, words.UnitFor(model.Service.Mean).Seconds, Digits(isExact)), Digits(isExact)
                    )
                    + " on average"
            ),
            "population" => new(
                ReactionOptions.Population,
                Subject.Users,
                StaffingSearch.MostUsers,
                model => model.Arrivals.Users ?? 0,
                (model, steps) =>
                    model with { Arrivals = ArrivalLaw.Population(model.Arrivals.Users!.Value + steps, model.Arrivals.ThinkTime!.Value) },
                (model, _, _) => $"{Words.Count(model.Servers, "server")} can take up to {Words.Count(model.Arrivals.Users ?? 0, "user")}"
            ),
            _ => new(
                ModelOptions.Servers,
                Subject.Servers,
                StaffingSearch.LeastServers,
                model => model.Servers,
                (model, steps) => model with { Servers = model.Servers + steps },
                (model, _, _) => $"You need {Words.Count(model.Servers, "server")}"
            ),
        };

    private static int Digits(bool isExact) => isExact ? 6 : 3;

    // The more places there are, the less load it takes to make a difference.
    private static double Factor(QueueModel model, int steps) => 1 + (0.1 * steps / Math.Sqrt(model.Places));
}
