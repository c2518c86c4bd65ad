using Kendall.Numerics;
using static Kendall.Cli.Input.Options.ModelOptions;

namespace Kendall.Cli.Input.Options;

/// <summary>Makes a model of the <see cref="ModelOptions"/>.</summary>
internal static class ModelReader
{
    /// <summary>The model that the options describe.</summary>
    /// <param name="arguments">The options.</param>
    /// <param name="trace">The law of <c>--trace</c>, if it is given.</param>
    /// <param name="sought">The option whose value a search will find, so that it must not be given.</param>
    public static QueueModel Read(Arguments arguments, ArrivalLaw? trace, OptionSpec? sought = null)
    {
        if ((sought == ServiceTime && arguments.Has(ServiceRate) ? ServiceRate : sought) is { } given && arguments.Has(given))
        {
            throw given.Refuse("This is what the search finds, so leave it out. To look at one value, use kendall solve.");
        }

        arguments.AtMostOne(ArrivalRate, Load, "each gives the rate");
        if (arguments.Has(Load) && (sought == Servers || sought == ArrivalRate || sought == ServiceTime))
        {
            throw Load.Refuse($"The load is a share of given servers at a given rate, but the search finds {sought}. Leave out {Load}.");
        }

        int servers = sought == Servers ? 1 : arguments.Whole(Servers) ?? throw Arguments.Missing(Servers);
        trace = ReactionOptions.ReadPopulation(arguments, sought == ReactionOptions.Population) ?? trace;
        var (law, hasOwnScale) = trace is null ? ReadArrivals(arguments) : new(trace, HasOwnScale: true);
        if (arguments.Fraction(ArrivalRate) is Rational rate)
        {
            law = law.WithRate(rate);
        }
        else if (!hasOwnScale && sought != ArrivalRate && !arguments.Has(Load) && !ClassReader.AllHave(arguments, ClassReader.HasRate))
        {
            throw Arguments.Missing(ArrivalRate);
        }

        if (!HasServiceTime(arguments) && !ClassReader.AllHave(arguments, HasServiceTime))
        {
            if (sought != ServiceTime)
            {
                throw Arguments.Missing(ServiceTime);
            }

            if (TypedClass.All(arguments).Any(own => own.Read(HasServiceTime)))
            {
                throw ClassOptions.Class.Refuse("Here all service times grow in step, so give every class a service-time, or none.");
            }
        }

        var model = ClassReader.OfQueue(Assemble(arguments, servers, law), arguments, sought);
        if (model.Classes.Select(own => own.Arrivals).Append(law).Any(stream => stream?.Every is not null))
        {
            throw Arrivals.Refuse(
                $"Scheduled arrivals come at the start of each row of a forecast, so they need kendall plan. "
                    + $"For a week that repeats, give it --carry-over --start cycle. Here, evenly spaced appointments are deterministic."
            );
        }

        return ReadLoad(arguments) is Rational load ? model.WithLoad(load) : model;
    }

    public static Typed<ArrivalLaw> ReadArrivals(Arguments arguments) =>
        LawParser.Arrivals(Arrivals, arguments.Text(Arrivals) ?? "exponential");

    /// <summary>Whether an option gives it, or else a law of service with its own scale.</summary>
    public static bool HasServiceTime(Arguments arguments) =>
        ReadServiceRate(arguments) is not null || ReadLaw(arguments, Service) is { HasOwnScale: true };

    /// <summary>A model with whatever <see cref="Variants"/> and method the options add. If they give no service time, it is 1.</summary>
    public static QueueModel Assemble(Arguments arguments, int servers, ArrivalLaw arrivals)
    {
        arguments.AtMostOne(Capacity, WaitingRoom, "the capacity is the servers plus the waiting room");
        arguments.Needs(Reject, Batch);
        arguments.Needs(Slowdown, Concurrency);
        var model = new QueueModel
        {
            Servers = servers,
            Arrivals = arrivals,
            Service = ReadLaw(arguments, Service)?.Law ?? TimeLaw.Exponential(1),
            Capacity = arguments.Whole(Capacity),
            WaitingRoom = arguments.Whole(WaitingRoom),
            PatienceLaw = ReadPatience(arguments),
            IgnoreAbandonsUnder = MeasureOptions.ReadIgnored(arguments),
            Batches = arguments.Text(Batch) is string batch ? LawParser.Batches(Batch, batch) : null,
            Rejection = arguments.Choice(Reject) == "whole" ? Rejection.Whole : Rejection.Partial,
            Concurrency = arguments.Whole(Concurrency) ?? 1,
            Slowdown = arguments.Number(Slowdown) ?? 0,
            Routing = Enum.Parse<Routing>(arguments.Choice(ModelOptions.Routing)?.Replace("-", "") ?? "shared", ignoreCase: true),
            VolumeError = arguments.Number(VolumeError) ?? 0,
            Method = MethodOptions.Read(arguments),
            Seed = arguments.Whole(MethodOptions.Seed) ?? 1,
            Effort = arguments.Number(MethodOptions.Effort) ?? 1,
        };
        model = ReactionOptions.AddTo(model, arguments);
        return ReadServiceRate(arguments) is Rational rate ? model.WithServiceRate(rate) : model;
    }

    /// <summary>What the user should know about options that were taken in a way they might not expect.</summary>
    public static IEnumerable<Notice> Notices(Arguments arguments, bool showsAbandons = false)
    {
        foreach (
            var (law, mean, times) in new[]
            {
                (Service, ServiceTime, "service times"),
                (Service, ServiceRate, "service times"),
                (PatienceLaw, Patience, "times to give up"),
                (ReactionOptions.RetryLaw, ReactionOptions.RetryAfter, "pauses"),
            }
        )
        {
            if (arguments.Has(mean) && ReadLaw(arguments, law) is { HasOwnScale: true })
            {
                yield return Notice.Note("rescaled", $"{law} gives only the shape of the {times}; they are rescaled to {mean}.", law.Name);
            }
        }

        // A log may show who gave up, although nobody does in its model.
        if (arguments.Has(MeasureOptions.IgnoreAbandons) && ReadPatience(arguments) is null && !showsAbandons)
        {
            yield return MeasureOptions.IgnoreAbandons.HasNoEffect($"without --patience or --timeout nobody gives up");
        }

        foreach (var unused in ClassReader.Unused(arguments).Concat(ReactionOptions.Notices(arguments)))
        {
            yield return unused;
        }

        if (arguments.Number(Slowdown) > 0 && arguments.Whole(Concurrency) == 1)
        {
            yield return Slowdown.HasNoEffect($"with --concurrency 1, every customer has a server to itself");
        }
    }

    private static Rational? ReadServiceRate(Arguments arguments)
    {
        arguments.AtMostOne(ServiceTime, ServiceRate, "each is 1 over the other");
        return arguments.Fraction(ServiceTime) is not Rational time ? arguments.Fraction(ServiceRate)
            : time.Sign > 0 ? 1 / time
            : throw ServiceTime.Refuse($"The mean service time must be above 0{", such as 180s":terminal}.");
    }

    private static Typed<TimeLaw>? ReadLaw(Arguments arguments, OptionSpec option) =>
        arguments.Text(option) is string text ? LawParser.Times(option, text) : null;

    private static Rational? ReadLoad(Arguments arguments)
    {
        // A load may be above 1, which a share may not be without its percent sign.
        var load = arguments.Fraction(arguments.Text(Load)?.Contains('%') == true ? Load with { Kind = OptionKind.Share } : Load);
        return load is { Sign: 0 } ? throw Load.Refuse("The load must be above 0, such as 0.9.") : load;
    }

    private static TimeLaw? ReadPatience(Arguments arguments)
    {
        arguments.AtMostOne(Patience, ModelOptions.Timeout, "a timeout is a patience that is the same for everyone");
        arguments.AtMostOne(PatienceLaw, ModelOptions.Timeout, "a timeout is a patience with the deterministic law");
        var typed = ReadLaw(arguments, PatienceLaw);
        var (option, shape) = arguments.Has(ModelOptions.Timeout)
            ? (ModelOptions.Timeout, TimeLaw.Deterministic(1))
            : (Patience, typed?.Law);
        if (arguments.Number(option) is double mean)
        {
            return mean > 0
                ? (shape ?? TimeLaw.Exponential(1)).WithMean(mean)
                : throw option.Refuse($"The time must be positive, not 0. If nobody waits at all, give {WaitingRoom} 0.");
        }

        return typed is { HasOwnScale: false } ? throw Arguments.Missing(Patience) : typed?.Law;
    }
}
