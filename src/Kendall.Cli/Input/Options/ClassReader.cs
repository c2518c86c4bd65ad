using Kendall.Numerics;
using static Kendall.Cli.Input.Options.ModelOptions;

namespace Kendall.Cli.Input.Options;

/// <summary>Gives a model the classes of the <see cref="ClassOptions"/>.</summary>
internal static class ClassReader
{
    /// <summary>Whether there are classes, and each has its own of something.</summary>
    public static bool AllHave(Arguments arguments, Func<Arguments, bool> has) =>
        TypedClass.All(arguments) is [_, ..] classes && Array.TrueForAll(classes, own => own.Read(has));

    public static bool HasRate(Arguments own) => own.Has(ArrivalRate) || ModelReader.ReadArrivals(own).HasOwnScale;

    public static Discipline DisciplineOf(Arguments arguments) =>
        (arguments.Choice(ClassOptions.Discipline) ?? (arguments.Has(ClassOptions.Class) ? "priority" : "fifo")) == "fifo"
            ? Discipline.Fifo
            : Discipline.Priority;

    /// <summary>The classes of a steady queue: shares of the model's stream, and streams of their own on top of that.</summary>
    public static QueueModel OfQueue(QueueModel model, Arguments arguments, OptionSpec? sought)
    {
        if (TypedClass.All(arguments) is not [_, ..] classes)
        {
            return model;
        }

        var streams = Array.ConvertAll(classes, own => own.Read(keys => StreamOf(keys, model.Arrivals)));
        var shares = Shares([.. classes.Where((_, rank) => streams[rank] is null)], ArrivalRate);
        if (shares.Count == 0 && new[] { ArrivalRate, Trace }.FirstOrDefault(arguments.Has) is { } unused)
        {
            throw unused.Refuse($"Every class has a rate of its own, so leave this out, or give a class a share of it.");
        }

        if (shares.Count > 0 && shares.Count < classes.Length && (sought == ArrivalRate || arguments.Has(Load)))
        {
            throw ClassOptions.Class.Refuse($"Here all classes grow in step, so give each a share, or each an {ArrivalRate.Name:keys}.");
        }

        Rational common = arguments.Fraction(ArrivalRate) ?? Rational.FromDouble(model.Arrivals.Rate);
        var rates = classes.Zip(streams, (own, stream) => stream?.Rate ?? (common * shares[own.Name])).ToList();
        var all = shares.Count == classes.Length ? common : rates.Aggregate((sum, rate) => sum + rate);
        CustomerClass Read(TypedClass own, int rank) =>
            Of(own, arguments, (rates[rank] / all).ToDouble()) with
            {
                Arrivals = streams[rank]?.Law ?? PatternOf(own),
            };
        return model with
        {
            Arrivals = shares.Count == classes.Length ? model.Arrivals : model.Arrivals.WithRate(all),
            Classes = [.. classes.Select(Read)],
            Discipline = DisciplineOf(arguments),
        };
    }

    public static ArrivalLaw? PatternOf(TypedClass own) => own.Own.Has(Arrivals) ? own.Read(ModelReader.ReadArrivals).Law : null;

    /// <summary>The shares of the classes that divide one stream among them.</summary>
    /// <param name="classes">Those classes.</param>
    /// <param name="other">The key that a class has in place of a share.</param>
    public static Dictionary<string, Rational> Shares(TypedClass[] classes, OptionSpec other)
    {
        var shares = classes.ToDictionary(
            own => own.Name,
            own =>
                own.Read(keys => keys.Fraction(ClassOptions.Share)) is { Sign: > 0 } share
                    ? share
                    : throw own.Refuse($"Give it a share above 0, such as share=20%, or its own {other.Name:keys}.")
        );
        double sum = shares.Values.Sum(share => share.ToDouble());
        return classes.Length == 0 || Math.Abs(sum - 1) < 1e-9
            ? shares
            : throw ClassOptions.Class.Refuse(
                $"The shares add up to {Numerals.Number(100 * sum, 10)}%, and must add up to 100%. A third is 1/3."
            );
    }

    /// <summary>A class with its own service, patience and times. Of a law or its mean, what it does not give is everyone's.</summary>
    public static CustomerClass Of(TypedClass typed, Arguments arguments, double share) =>
        typed.Read(own =>
        {
            QueueModel Over(params OptionSpec[] replaced) =>
                ModelReader.Assemble(own.Over(arguments.Without(replaced)), 1, ArrivalLaw.Exponential(1));

            bool hasScale = own.Text(PatienceLaw) is string law && LawParser.Times(PatienceLaw, law).HasOwnScale;
            OptionSpec[] ofService = ModelReader.HasServiceTime(own) ? [ServiceTime, ServiceRate] : [],
                ofPatience =
                    own.Has(ModelOptions.Timeout) || hasScale ? ClassOptions.OfPatience
                    : ClassOptions.OfPatience.Any(own.Has) ? [ModelOptions.Timeout]
                    : [];
            var model = Over([.. ofService, .. ofPatience]);
            return new CustomerClass(typed.Name, share)
            {
                Service = ClassOptions.OfService.Any(own.Has) ? model.Service : null,
                PatienceLaw = ClassOptions.OfPatience.Any(own.Has) ? model.PatienceLaw : null,
                Within = own.Number(MeasureOptions.Within),
                ResponseWithin = own.Number(MeasureOptions.ResponseWithin),
            };
        });

    /// <summary>The options for everyone that every class has replaced.</summary>
    public static IEnumerable<Notice> Unused(Arguments arguments)
    {
        (OptionSpec[] Common, Func<Arguments, bool> IsOwn)[] kinds =
        [
            ([ServiceTime, ServiceRate], ModelReader.HasServiceTime),
            ([Service], own => own.Has(Service)),
            ([Patience, ModelOptions.Timeout], own => own.Has(Patience) || own.Has(ModelOptions.Timeout)),
            ([PatienceLaw], own => own.Has(PatienceLaw) || own.Has(ModelOptions.Timeout)),
            ([Arrivals], own => own.Has(Arrivals)),
        ];
        return from kind in kinds
               from option in kind.Common
               where arguments.Has(option) && AllHave(arguments, kind.IsOwn)
               select option.HasNoEffect($"every class has its own");
    }

    /// <summary>Null for a class that has a share of the common stream.</summary>
    private static (ArrivalLaw Law, Rational Rate)? StreamOf(Arguments own, ArrivalLaw common)
    {
        own.AtMostOne(ClassOptions.Share, ArrivalRate, "a class has a share of the arrivals, or a stream of its own");
        var law = own.Has(Arrivals) ? ModelReader.ReadArrivals(own).Law : common;
        return own.Has(ClassOptions.Share) || !HasRate(own) ? null
            : (own.Fraction(ArrivalRate) ?? Rational.FromDouble(law.Rate)) is { Sign: > 0 } rate ? (law, rate)
            : throw ArrivalRate.Refuse("The rate must be above 0.");
    }
}
