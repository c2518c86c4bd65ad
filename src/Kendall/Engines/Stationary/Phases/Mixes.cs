using Kendall.Numerics;

namespace Kendall.Engines;

/// <summary>
/// Numbers the ways in which busy servers can be spread over the phases of service. A mix is known by its servers outside phase 0, and
/// those with fewer come first. So the mixes of n servers are the first of those of n + 1, and one table serves every level.
/// </summary>
internal sealed class Mixes(int phases)
{
    // For each mix, and then each phase. The count in phase 0 is that of all the others.
    private readonly List<int> counts = [.. new int[phases]],
        more = [.. new int[phases]],
        fewer = [.. new int[phases]];

    // The highest phase that each mix has a server in, and the number of mixes of 0, 1, 2, … servers.
    private readonly List<int> highest = [0],
        sizes = [1];

    /// <summary>The number of mixes, without listing them.</summary>
    public static double CountOf(double busy, int phases)
    {
        double count = 1;
        for (int phase = 1; phase < phases; phase++)
        {
            count *= (busy + phase) / phase;
        }

        return count;
    }

    /// <summary>The number of mixes of so many servers. It lists them, and so comes before any other question about them.</summary>
    public int Count(int busy)
    {
        if (phases == 1)
        {
            return 1;
        }

        while (sizes.Count <= busy)
        {
            AddServer();
        }

        return sizes[busy];
    }

    public int Serving(int mix, int busy, int phase) => phase == 0 ? busy - counts[mix * phases] : counts[(mix * phases) + phase];

    public int With(int mix, int phase) => phase == 0 ? mix : more[(mix * phases) + phase];

    public int Without(int mix, int phase) => phase == 0 ? mix : fewer[(mix * phases) + phase];

    /// <summary>The chance of each mix, if each server is in a phase with the given chances, whatever the others do.</summary>
    public double[] Multinomial(int busy, double[] shares)
    {
        double[] chances = new double[Count(busy)];
        chances[0] = 1;
        for (int placed = 0; phases > 1 && placed < busy; placed++)
        {
            for (int mix = Count(placed) - 1; mix >= 0; mix--)
            {
                for (int phase = 1; phase < phases; phase++)
                {
                    chances[With(mix, phase)] += chances[mix] * shares[phase];
                }

                chances[mix] *= shares[0];
            }
        }

        return Spans.Times(chances, 1 / CompensatedSum.Of(chances));
    }

    // Each new mix is made once, by adding a server in its highest phase. The other ways to it lead through the mix without that server.
    private void AddServer()
    {
        int first = sizes.Count > 1 ? sizes[^2] : 0,
            end = sizes[^1];
        for (int mix = first; mix < end; mix++)
        {
            for (int phase = Math.Max(highest[mix], 1); phase < phases; phase++)
            {
                int added = highest.Count;
                highest.Add(phase);
                counts.AddRange(counts.GetRange(mix * phases, phases));
                more.AddRange(new int[phases]);
                fewer.AddRange(new int[phases]);
                counts[added * phases]++;
                counts[(added * phases) + phase]++;
                Link(mix, phase, added);
            }
        }

        for (int mix = first; mix < end; mix++)
        {
            for (int phase = 1, top = highest[mix]; phase < top; phase++)
            {
                Link(mix, phase, With(With(Without(mix, top), phase), top));
            }
        }

        sizes.Add(highest.Count);
    }

    private void Link(int mix, int phase, int larger) => (more[(mix * phases) + phase], fewer[(larger * phases) + phase]) = (larger, mix);
}
