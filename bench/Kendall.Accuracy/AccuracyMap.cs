using System.Collections.Concurrent;
using System.Globalization;

namespace Kendall.Accuracy;

/// <summary>Checks many seeded models, and prints the worst relative error by law and size as a Markdown table.</summary>
internal static class AccuracyMap
{
    /// <summary>Takes the number of models and the first seed. Returns 1 if any is outside its tolerance.</summary>
    public static int Main(string[] args)
    {
        int[] numbers = [.. args.Select(word => int.Parse(word, CultureInfo.InvariantCulture))];
        var seeds = Enumerable.Range(numbers.ElementAtOrDefault(1), numbers is [var count, ..] ? count : 6000);
        var outcomes = new ConcurrentBag<Outcome>();
        Parallel.ForEach(
            Partitioner.Create(seeds, EnumerablePartitionerOptions.NoBuffering),
            new() { MaxDegreeOfParallelism = Environment.ProcessorCount },
            seed =>
            {
                var outcome = Outcome.Of(RandomModel.From(seed));
                outcomes.Add(outcome);
                if (outcome.Fails || outcome.Refusal is not null || outcome.Seconds > 5)
                {
                    Console.Error.WriteLine(outcome);
                }
            }
        );

        Console.WriteLine(
            $"| law | {string.Join(" | ", Outcome.Sizes.Select(size => size.Name))} |\n|---{string.Concat(Outcome.Sizes.Select(_ => "|--:"))}|"
        );
        foreach (string family in RandomModel.Families)
        {
            var cells = Outcome
                .Sizes.Select((_, size) => outcomes.Where(outcome => outcome.Case.Family == family && outcome.Size == size).ToList())
                .Select(cell => cell.Count == 0 ? "" : $"{cell.Max(outcome => outcome.Errors.Worst):0e0} ({cell.Count})");
            Console.WriteLine($"| {family} | {string.Join(" | ", cells)} |");
        }

        Console.WriteLine(
            $"\n{outcomes.Count} models, {outcomes.Count(outcome => outcome.HasClosedForm)} of them also by the closed form; "
                + $"{outcomes.Count(outcome => outcome.Refusal is not null)} refused, {outcomes.Count(outcome => outcome.Fails)} outside tolerance."
        );
        return outcomes.Any(outcome => outcome.Fails) ? 1 : 0;
    }
}
