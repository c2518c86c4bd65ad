using Kendall.Files.Formats.Rows;
using Kendall.Files.Meaning.Columns;
using Kendall.Files.Meaning.Tables;
using Kendall.Files.Values;

namespace Kendall.Files.Meaning.Logs;

/// <summary>Signs in a table's first rows that it can be read, and yet is not a log of arrivals and their service times.</summary>
internal sealed class LogDoubts(
    Table table, LogSettings settings, TimeCells cells, StampFormat format, OutcomeColumns outcomes, List<(Row Row, Stamp Stamp)> sample
)
{
    private const int FewestEvenRows = 4;
    private const double EvenShare = 0.8;

    // Nobody is served for twenty years, and no stamp of our time is nearer to 1970.
    private const double LongestService = 6e8;

    private IEnumerable<int> OtherColumns => table.Columns.Except(cells.Columns);

    public void Check()
    {
        CheckFraction();
        CheckDays();
        CheckCounts();
        CheckEnds();
        CheckSampling();
        if (outcomes.Durations is { } durations)
        {
            Phrase remedy = $"Name the stamps of the ends with --end-column, or give a difference such as 'ended-answered'.";
            CheckStampsAsLengths(durations, remedy, "duration-column");
            CheckZeros(durations);
            CheckLostWork(durations);
        }

        if (outcomes.Waits is { } waits)
        {
            string difference = Excerpt.Printable($"{waits.Name}-{table.Name(cells.Last)}");
            CheckStampsAsLengths(waits, $"For the time since the arrival, give --wait-column '{difference}'.", "wait-column");
        }

        bool areOfDays = sample.Count > 0 && sample.TrueForAll(each => each.Stamp.HasDate && Stamp.TimeOfDay(each.Stamp.Clock) == 0);
        outcomes.Lengths.ToList().ForEach(lengths => UnitDoubts.Check(table, lengths, "duration-unit", areOfDays: areOfDays));
    }

    /// <summary>A copy of a row takes nothing with it, but a later leg of a call takes its talk time.</summary>
    private void CheckLostWork(ColumnSum durations)
    {
        if (table.Filter?.UniqueColumn is not { } unique)
        {
            return;
        }

        double Duration(Row row) => durations.Read(row) ?? 0;
        var kept = table.Sample.DistinctBy(row => row[unique].ToString()).ToDictionary(row => row[unique].ToString(), Duration);
        bool IsLaterLeg(Row row) => kept.TryGetValue(row[unique].ToString(), out double first) && first != Duration(row);
        double lost = table.Filter.FirstRepeats.Where(IsLaterLeg).Sum(Duration),
            share = lost / (lost + kept.Values.Sum());
        if (share > 0.05)
        {
            table.Warn(
                "lost-work",
                $"--unique removed rows that hold about {100 * share:0}% of {durations.Words}. "
                    + $"It keeps each value's first row, so choose the rows of the service itself with --where."
            );
        }
    }

    /// <summary>A number of its own does not start with 0, but the milliseconds that a comma has cut from a stamp do.</summary>
    private void CheckFraction()
    {
        if (table.Separator != ',' || settings.DecimalMark is not null)
        {
            return;
        }

        int next = cells.First + 1;
        var cut = table.Sample.Where(row => row[cells.First] is [.., ':', _, _, ':', _, _]).Select(row => row[next].ToString()).ToList();
        if (cut.Exists(cell => cell.StartsWith('0')) && cut.TrueForAll(cell => cell.TakeWhile(char.IsAsciiDigit).Count() == 3))
        {
            string doubt =
                $"has stamps in column {cells.Label(table)} that seem to go on after the comma, with milliseconds. If they do, "
                + "write a point for that comma.";
            if (table.Names[cells.First].Length == 0)
            {
                throw table.Refuse($"{doubt} If not, {new Setting("decimal-mark", "point"):give}.");
            }

            table.Warn("assumed-separator", $"The file {doubt}", "decimal-mark");
        }
    }

    /// <summary>Times of day from several days, read without them, pile up on one.</summary>
    private void CheckDays()
    {
        if (format.IsRelative || sample.Exists(each => each.Stamp.HasDate || each.Stamp.Weekday is not null))
        {
            return;
        }

        bool HoldsDays(int column) =>
            ColumnNames.Words(table.Names[column]) is ["date" or "day" or "datum"] && sample.Exists(each => !each.Row[column].IsEmpty);
        if (OtherColumns.FirstOrNull(HoldsDays) is { } days)
        {
            table.Warn(
                "unread-dates",
                $"Column {table.Label(days)} holds no dates that are known here, so only the times of day were read. To read both, "
                    + $"give --time-column {Excerpt.Quote($"{table.Name(days)},{cells.Name(table)}")} and their --time-format."
            );
        }
    }

    /// <summary>Evenly spaced stamps beside a column of counts are intervals. A user who names the time column may know better.</summary>
    private void CheckCounts()
    {
        // Several queues or days give each stamp the same number of rows.
        var stamps = sample.CountBy(each => each.Stamp.Clock).OrderBy(same => same.Key).ToList();
        if (stamps.Count < FewestEvenRows)
        {
            return;
        }

        long[] steps = [.. stamps.Zip(stamps.Skip(1), (before, after) => after.Key - before.Key).Order()];
        long step = steps[steps.Length / 2];
        int rowsEach = stamps[stamps.Count / 2].Value;
        bool isEven =
            step >= (rowsEach == 1 ? Stamp.Second : Stamp.Minute)
            && steps.Count(each => each == step) >= EvenShare * steps.Length
            && stamps.Count(same => same.Value == rowsEach) >= EvenShare * stamps.Count;
        var numeric = OtherColumns.Where(HoldsAmounts).ToList();
        var counts = numeric.FindAll(column => VolumeNames.MayCount(table.Names[column]));

        // A table of nothing but figures at round steps is a chart's data, whatever the figures are called.
        bool isChart = step >= 10 * Stamp.Second && rowsEach == 1 && !outcomes.HasDurations && numeric.Count == OtherColumns.Count();
        if (!isEven || (counts.Count > 0 || !isChart ? counts : numeric) is not [var column, ..])
        {
            return;
        }

        Phrase doubt =
            $"looks like a table of counts: its stamps are evenly spaced, and column {table.Label(column)} holds volumes. "
            + $"Give it to 'kendall plan'.";
        if (settings.TimeColumn is null)
        {
            throw table.Refuse($"{doubt} If each row is one arrival, name the stamps with --time-column.");
        }

        table.Warn("counts-as-log", $"Each row was taken for one arrival, but the file {doubt}", "time-column");
    }

    /// <summary>Whether a column holds numbers that are no lengths of time, and do not just number the rows.</summary>
    private bool HoldsAmounts(int column)
    {
        string name = table.Names[column];
        var numbers = sample.Select(each => RateCell.Number(each.Row[column])).OfType<double>().ToList();
        bool numbersRows = numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1) && !ColumnNames.SaysVolume(name);
        bool isLength = ColumnNames.SaysDuration(name) || (TimeUnit.InName(name) is not null && !VolumeNames.MayCount(name));
        return 2 * numbers.Count > sample.Count
            && !numbersRows
            && !isLength
            && !ColumnNames.SaysIdentifier(name)
            && !outcomes.Columns.Contains(column);
    }

    /// <summary>Telemetry that keeps one request in so many says so in each row.</summary>
    private void CheckSampling()
    {
        bool HoldsWeights(int column) =>
            ColumnNames.Letters(table.Names[column]) is "itemcount" or "samplerate" or "samplingrate" or "sampleinterval" or "sampleweight"
            && Mean(column) is > 1.02 and < 1000;
        double? Mean(int column) => sample.Average(each => NumberText.Read(each.Row[column]));
        if (OtherColumns.FirstOrNull(HoldsWeights) is { } weights)
        {
            table.Warn(
                "sampled-log",
                $"Each row was taken for one arrival. If column {table.Label(weights)} says how many it stands for, "
                    + $"there are about {Numerals.Number(Mean(weights)!.Value, 3)} times as many. Export the log without sampling."
            );
        }
    }

    private void CheckEnds()
    {
        if (settings.EndColumn is not null && outcomes.Waits is not null)
        {
            table.Warn(
                "wait-in-duration",
                $"With --end-column, a duration runs from the arrival, so it holds any wait after that. To leave the wait out, "
                    + $"give --duration-column, which also takes a difference of stamps such as 'ended-answered'."
            );
        }

        bool isChosenField = table.StampColumn is { } own && own != cells.First,
            isLikely = table.Stamping == Stamping.End || ColumnNames.SaysEnd(cells.Name(table)),
            isPossible = table.Stamping == Stamping.Either && outcomes.HasDurations && !isChosenField;
        if (settings is { EndColumn: null, StampedAtEnd: false } && (isLikely || isPossible))
        {
            string why = table.Stamping == Stamping.End ? "in this form of log they mark" : "its name suggests";
            Phrase doubt = isLikely
                ? (Phrase)$"in column {cells.Label(table)} were taken as arrivals, but {why} the end of service. To move them back"
                : $"were taken as arrivals, which is right for Apache's %t, Envoy and HAProxy. If they mark the end of service, "
                    + $"as nginx's and an AWS load balancer's do";
            Phrase words = $"The stamps {doubt}, give --stamped-at-end{new Phrase(outcomes.HasDurations ? "" : " and --duration-column")}.";
            Setting[] move = outcomes.HasDurations ? [new("stamped-at-end")] : [];
            var note = Notice.Note("stamped-at-end", words, "stamped-at-end", move);
            table.Say(isLikely ? note with { Level = NoticeLevel.Warning } : note);
        }
    }

    /// <summary>Refuses lengths of time that are moments just after the arrivals.</summary>
    private void CheckStampsAsLengths(ColumnSum lengths, Phrase remedy, string option)
    {
        if (lengths.Single is not { } column)
        {
            return;
        }

        bool IsMoment((Row Row, Stamp Stamp) each)
        {
            if (StampParser.TryParse(each.Row[column], out var written))
            {
                long arrival = Stamp.TimeOfDay(each.Stamp.Clock);
                return written.HasDate
                    || (
                        !format.IsRelative
                        && arrival >= Stamp.Hour
                        && written.Clock - arrival is >= 0 and < 3 * Stamp.Hour
                        && each.Row[column].Count(':') == 2
                    );
            }

            return lengths.Numbers.TryRead(each.Row[column], out double number)
                && StampFormat.EpochUnit(number) is { } unit
                && (
                    Math.Abs(unit.ToSeconds(number) - (each.Stamp.Clock / 1e9)) < 86_400
                    || (lengths.TryRead(each.Row, out double seconds) && seconds > LongestService && lengths.LackingUnits.Count == 0)
                );
        }

        var filled = sample.FindAll(each => !lengths.IsBlank(each.Row));
        if (filled.Count > 1 && filled.Count(IsMoment) > 0.9 * filled.Count)
        {
            throw table.File.Refuse(
                $"has stamps such as {Excerpt.Quote(filled[0].Row[column])} in column {table.Label(column)}, and no lengths of time. {remedy}",
                option
            );
        }
    }

    /// <summary>Rounding makes a few short services 0, but never many more than it makes slightly longer.</summary>
    private void CheckZeros(ColumnSum durations)
    {
        const double ShortestHumanService = 10;
        var values = durations.Sample();
        var served = values.FindAll(value => value > 0);
        int zeros = values.Count - served.Count;
        if (
            outcomes.Abandoned is not null
            || served.Count == 0
            || served.Average() < ShortestHumanService
            || zeros < Math.Max(2, 0.01 * values.Count)
        )
        {
            return;
        }

        double brief = Math.Max(served.Min(), served.Average() / 50);
        if (zeros > 1.5 * served.Count(value => value <= brief))
        {
            Phrase taken = $"About {100.0 * zeros / values.Count:0}% of the durations are 0, and were taken as served at once.";
            var mark = new Setting("abandoned", $"{table.OwnName(durations.Columns.First())}=0");
            table.Doubt("zero-durations", taken, $"those gave up waiting", mark);
        }
    }
}
