namespace Kendall.Tests.Engines.Traces;

/// <summary>The exact pass in long form: every state, one rate of uniformization, and nothing dropped or skipped.</summary>
internal static class PlainPass
{
    public static (double Waiting, double Blocked, double MeanWait) Of(TraceModel model, int servers)
    {
        double[] times = model.Trace.Times;
        int top = Math.Min(servers + model.WaitingRoom ?? times.Length, times.Length);
        double Rate(int state) =>
            (Math.Min(state, servers) * model.ServiceRate!.Value) + (Math.Max(state - servers, 0) / model.Patience ?? 0);

        double[] chances = new double[top + 1],
            moves = [.. Enumerable.Range(0, top + 1).Select(state => Rate(state) / Rate(top))];
        chances[0] = 1;
        double waiting = 0,
            blocked = 0,
            wait = 0;
        for (int index = 0; index < times.Length; index++)
        {
            for (double left = Rate(top) * (times[index] - times[Math.Max(index - 1, 0)]); left > 0; left -= 100)
            {
                chances = Carry(chances, moves, Math.Min(left, 100));
            }

            blocked += chances[top];
            for (int state = top - 1; state >= 0; state--)
            {
                waiting += state >= servers ? chances[state] : 0;
                wait += chances[state] * Math.Max(state + 1 - servers, 0) / Rate(state + 1);
                (chances[state + 1], chances[state]) = (chances[state + 1] + chances[state], 0);
            }
        }

        return (waiting / times.Length, blocked / times.Length, wait / (times.Length - blocked));
    }

    private static double[] Carry(double[] walk, double[] moves, double mean)
    {
        double[] sum = new double[walk.Length];
        for (double step = 0, weight = Math.Exp(-mean); step < mean || weight > 1e-40; weight *= mean / ++step)
        {
            for (int state = 0; state < walk.Length; state++)
            {
                sum[state] += weight * walk[state];
                double next = (walk[state] * (1 - moves[state])) + (state + 1 < walk.Length ? walk[state + 1] * moves[state + 1] : 0);

                // Subnormal numbers would only be slow.
                walk[state] = next < 1e-250 ? 0 : next;
            }
        }

        return sum;
    }
}
