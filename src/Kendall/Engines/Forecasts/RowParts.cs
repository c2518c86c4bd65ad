namespace Kendall.Engines;

/// <summary>Puts the parts of a carried row together again, where its count is not whole.</summary>
internal static class RowParts
{
    public static Carried Join((Roster.Part Part, Carried Got)[] parts)
    {
        if (parts is [var only])
        {
            return only.Got;
        }

        // A part with neither servers nor arrivals has no measures.
        var measured = Array.FindAll(parts, part => part.Got.Measures is not null);
        var last = parts[^1].Got;
        var runs = last.Runs is null ? null : PeriodRuns.Join([.. parts.Select(part => part.Got.Runs!)], keepsDelays: true);
        var measures = runs is null
            ? Exact([.. measured.Select(part => (part.Part, part.Got.Measures!))])
            : Simulated(runs, last.Runs!, last.Measures!.Notices)
                .WithClasses(runs.Rules.ClassNames, name => Simulated(runs.OfClass(name), last.Runs!.OfClass(name), []));
        return last with { Measures = measures, Before = parts[0].Got.Before, Runs = runs };
    }

    private static QueueMeasures Simulated(PeriodRuns all, PeriodRuns last, IReadOnlyList<Notice> notices) =>
        QueueMeasures.Simulated(figure => (figure.Measure == Measure.QueueAtEnd ? last : all).Of(figure), notices);

    private static QueueMeasures Exact((Roster.Part Part, QueueMeasures Got)[] parts)
    {
        var all = new Mixture([.. parts.Select(each => (each.Part.Share, (double)each.Part.Servers, each.Got))]);
        double Read(Figure figure, CancellationToken token) =>
            figure.Measure.Basis == Basis.None || figure.Measure.IsOfResponse ? parts[^1].Got[figure, token] : all.Read(figure, token);
        return new(Read, measure => Read(measure, default));
    }
}
