using System.Collections.Concurrent;
using System.Globalization;

namespace Kendall.Accuracy;

/// <summary>Checks many seeded models, and prints the worst relative error by law and size as a Markdown table.</summary>
internal static class AccuracyMap
{
    private static readonly Suite[] Suites =
    [
        new("gaps", RandomModel.Families, seed => RandomModel.From(seed)),
        new("phases", RandomPhaseModel.Families, seed => RandomPhaseModel.From(seed)),
        new("pools", RandomPoolModel.Families, RandomPoolModel.From),
        new("classes", RandomClassModel.Families, RandomClassModel.From),
        new("classical", RandomClassicalModel.Families, RandomClassicalModel.From),
        new("reactions", RandomReactionModel.Families, RandomReactionModel.From),
    ];

    /// <summary>
    /// Takes the number of models in each table, the first seed, and the tables to make if not all. Returns 1 if any model is outside its
    /// tolerance.
    /// With "search" and a number of questions, it runs the <see cref="SearchCheck"/> instead.
    /// </summary>
    public static int Main(string[] args)
    {
        if (args is ["search", var questions])
        {
            return SearchCheck.Report(int.Parse(questions, CultureInfo.InvariantCulture));
        }

        string[] names = [.. args.Intersect(Suites.Select(suite => suite.Name))];
        int[] numbers = [.. args.Where(word => !names.Contains(word)).Select(word => int.Parse(word, CultureInfo.InvariantCulture))];
        var seeds = Enumerable.Range(numbers.ElementAtOrDefault(1), numbers is [var count, ..] ? count : 6000);
        return Suites.Where(suite => names is [] || names.Contains(suite.Name)).Sum(suite => Run(suite, seeds)) > 0 ? 1 : 0;
    }

    /// <summary>Prints one table, and returns the number of models that fail.</summary>
    private static int Run(Suite suite, IEnumerable<int> seeds)
    {
        var outcomes = new ConcurrentBag<Outcome>();
        Parallel.ForEach(
            Partitioner.Create(seeds, EnumerablePartitionerOptions.NoBuffering),
            new() { MaxDegreeOfParallelism = Environment.ProcessorCount },
            seed =>
            {
                var outcome = Outcome.Of(suite.Draw(seed));
                outcomes.Add(outcome);
                if (outcome.Fails || outcome.Refusal is not null || outcome.Seconds > 5)
                {
                    Console.Error.WriteLine(outcome);
                }
            }
        );

        string[] sizes = [.. Outcome.Sizes.Take(outcomes.Max(outcome => outcome.Size) + 1).Select(size => size.Name)];
        Console.WriteLine($"| {suite.Name} | {string.Join(" | ", sizes)} |\n|---{string.Concat(sizes.Select(_ => "|--:"))}|");
        foreach (string family in suite.Families)
        {
            var cells = sizes
                .Select((_, size) => outcomes.Where(outcome => outcome.Case.Family == family && outcome.Size == size).ToList())
                .Select(cell => cell.Count == 0 ? "" : $"{cell.Max(outcome => outcome.Errors.Worst):0e0} ({cell.Count})");
            Console.WriteLine($"| {family} | {string.Join(" | ", cells)} |");
        }

        int twice = outcomes.Count(outcome => outcome is { Case.HasSecondMethod: true, Refusal: null }),
            failed = outcomes.Count(outcome => outcome.Fails);
        Console.WriteLine(
            $"\n{outcomes.Count} models, {twice} of them also by a second method; "
                + $"{outcomes.Count(outcome => outcome.Refusal is not null)} refused, {failed} outside tolerance.\n"
        );
        return failed;
    }

    private sealed record Suite(string Name, string[] Families, Func<int, IMapCase> Draw);
}
