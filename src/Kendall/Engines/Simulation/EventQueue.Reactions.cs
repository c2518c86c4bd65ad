using System.Runtime.CompilerServices;

namespace Kendall.Engines;

// Customers and servers that react. What happens in the lines can then bring an arrival, so all events are taken in their order.
internal sealed partial class EventQueue
{
    private Controller? controller;

    /// <summary>Null unless its customers react.</summary>
    public Senders? Senders => ledger.Senders;

    /// <summary>Lets time pass in a period, up to a moment or the next customer.</summary>
    public void Idle(double moment)
    {
        if (Senders?.HaveRowsLeft != true)
        {
            ReactUntil(Math.Min(moment, ledger.Source.Next));
            controller?.Pay(ledger.Current, Now = Math.Max(Now, Math.Min(moment, ledger.Source.Next)));
        }
    }

    private void ReactUntil(double moment, CancellationToken cancellationToken = default)
    {
        if (Senders is { } senders)
        {
            React(senders, long.MaxValue, moment, takesNew: false, cancellationToken);
        }

        while (controller?.Next < moment)
        {
            Scale();
        }
    }

    /// <summary>
    /// As <see cref="Take"/>. At one moment the count changes first, then the lines move, then deadlines pass, then new customers come, and
    /// then those who come back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long React(Senders senders, long customers, double before, bool takesNew, CancellationToken cancellationToken = default)
    {
        var (source, first) = (ledger.Source, senders.Customers);
        while (senders.Customers - first < customers)
        {
            double fresh = takesNew ? source.Next : double.PositiveInfinity,
                scaling = controller is null ? double.PositiveInfinity : controller.Next,
                due = router is null ? lines[0].NextEvent : router.NextEvent,
                outside = double.MinNative(double.MinNative(fresh, scaling), double.MinNative(senders.NextExpiry, senders.NextTry)),
                moment = double.MaxNative(double.MinNative(outside, due), Now),
                limit = moment + ledger.Tie(moment);
            if (!(moment < before))
            {
                break;
            }

            Now = moment;
            if (scaling <= moment)
            {
                Scale();
            }
            else if (due <= limit)
            {
                (router is null ? lines[0] : router.FirstDue).Advance(moment, limit);
            }
            else if (senders.NextExpiry <= moment)
            {
                senders.Expire(moment);
            }
            else if (fresh > moment)
            {
                cancellationToken.ThrowIfCancellationRequested();
                Send(senders.TakeTry() with { Arrival = moment }, size: 1, limit);
            }
            else if (moment > LongestClock)
            {
                RestartClock();
            }
            else if (source.Take() is > 0 and var size)
            {
                Send(new(nextIndex, moment, hasClasses ? source.RankOf(nextIndex) : 0), size, limit);
                nextIndex += size;
            }
        }

        return senders.Customers - first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Send(Customer first, int size, double limit)
    {
        ledger.Of(first).Arrived += size;
        Admit(router is null ? lines[0] : router.Choose(first, limit), first, size, limit);
        if (controller is not null)
        {
            PayUntilNow(controller);
        }
    }

    private void PayUntilNow(Controller own)
    {
        own.Pay(ledger.Current, Now);
        if (double.IsPositiveInfinity(ledger.Source.Next) && Senders?.HaveRowsLeft != true)
        {
            own.Stop();
        }
    }

    private void Scale()
    {
        Settle(Math.Max(controller!.Next, Now));
        controller.Act(ledger.Current, Waiting, Present - Waiting);
        if (controller.Ready != Servers)
        {
            Resize(controller.Ready);
        }
    }
}
