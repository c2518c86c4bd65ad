using System.Runtime.CompilerServices;

namespace Kendall.Engines;

/// <summary>Those who wait, in their order, each with the moment at which it gives up.</summary>
/// <param name="ordersDeadlines">Whether it must tell who gives up next.</param>
/// <param name="lowestRank">Customers of a lower class than this stand in a line behind it.</param>
internal sealed class WaitingLine(bool ordersDeadlines, int lowestRank = int.MaxValue)
{
    private WaitingLine? behind;

    // A ring, whose places are numbered by tickets that run on for ever. Whoever leaves from the middle leaves a deadline of NaN.
    private (Customer Customer, double Deadline)[] ring = [];
    private long head,
        tail;

    // It still holds the tickets of some who have started since.
    private Agenda<long>? deadlines = ordersDeadlines ? new() : null;

    /// <summary>Stands for any line that is empty. Nobody may join it.</summary>
    public static WaitingLine None { get; } = new(ordersDeadlines: false);

    /// <summary>With those behind it.</summary>
    public int Count { get; private set; }

    /// <summary>Infinite if nobody will give up, or if the deadlines are not ordered.</summary>
    public double NextDeadline =>
        deadlines is null ? double.PositiveInfinity
        : behind is null ? FirstLive(deadlines)
        : double.MinNative(FirstLive(deadlines), behind.NextDeadline);

    private int OwnCount => Count - (behind?.Count ?? 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLast(Customer customer, double deadline)
    {
        if (customer.Rank > lowestRank)
        {
            Behind().AddLast(customer, deadline);
            return;
        }

        MakeRoom();
        Put(tail++, customer, deadline);
    }

    public void AddFirst(Customer customer, double deadline)
    {
        if (customer.Rank > lowestRank)
        {
            Behind().AddFirst(customer, deadline);
            return;
        }

        MakeRoom();
        Put(--head, customer, deadline);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Customer Customer, double Deadline) RemoveFirst()
    {
        if (behind is not null && behind.Count == Count)
        {
            Count--;
            return behind.RemoveFirst();
        }

        while (double.IsNaN(At(head).Deadline))
        {
            head++;
        }

        Count--;
        return At(head++);
    }

    /// <summary>Removes the one whose deadline <see cref="NextDeadline"/> has just given.</summary>
    public Customer RemoveImpatient()
    {
        if (behind is not null && behind.NextDeadline < deadlines!.Earliest)
        {
            Count--;
            return behind.RemoveImpatient();
        }

        ref var place = ref At(deadlines!.First);
        (place.Deadline, Count) = (double.NaN, Count - 1);
        return place.Customer;
    }

    /// <summary>Removes everyone whose deadline has come by a moment, and tells of each. It is for a line without ranks.</summary>
    public void RemoveOverdue(double moment, Action<Customer, double> removed)
    {
        for (long ticket = head; ticket < tail; ticket++)
        {
            if (At(ticket).Deadline <= moment)
            {
                removed(At(ticket).Customer, At(ticket).Deadline);
                (At(ticket).Deadline, Count) = (double.NaN, Count - 1);
            }
        }
    }

    /// <summary>Makes every moment earlier by so much.</summary>
    public void SetBack(double time)
    {
        for (long ticket = head; ticket < tail; ticket++)
        {
            var (customer, deadline) = At(ticket);
            At(ticket) = (customer with { Arrival = customer.Arrival - time }, deadline - time);
        }

        OrderDeadlines();
        behind?.SetBack(time);
    }

    public WaitingLine Copy() =>
        Count == 0
            ? None
            : new(ordersDeadlines, lowestRank)
            {
                ring = [.. ring],
                head = head,
                tail = tail,
                deadlines = deadlines?.Copy(),
                behind = behind is { Count: > 0 } ? behind.Copy() : null,
                Count = Count,
            };

    // For one who joins it.
    private WaitingLine Behind()
    {
        Count++;
        return behind ??= new(ordersDeadlines, lowestRank + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (Customer Customer, double Deadline) At(long ticket) => ref ring[(int)ticket & (ring.Length - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(long ticket, Customer customer, double deadline)
    {
        At(ticket) = (customer, deadline);
        Count++;
        deadlines?.Add(deadline, ticket);

        // With a long patience, the tickets of those who have started would pile up.
        if (deadlines?.Count > 16 + (4 * ring.Length))
        {
            OrderDeadlines();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoom()
    {
        if (tail - head == ring.Length)
        {
            Repack();
        }
    }

    private double FirstLive(Agenda<long> tickets)
    {
        while (tickets.Count > 0 && !(tickets.First >= head && tickets.First < tail && At(tickets.First).Deadline == tickets.Earliest))
        {
            tickets.RemoveFirst();
        }

        return tickets.Earliest;
    }

    // Closes the holes, and leaves at least as many places free as are taken.
    private void Repack()
    {
        var packed = new (Customer, double)[2 * OwnCount >= ring.Length ? Math.Max(2 * ring.Length, 2) : ring.Length];
        for (int place = 0; head < tail; head++)
        {
            if (!double.IsNaN(At(head).Deadline))
            {
                packed[place++] = At(head);
            }
        }

        (ring, head, tail) = (packed, 0, OwnCount);
        OrderDeadlines();
    }

    private void OrderDeadlines()
    {
        deadlines = deadlines is null ? null : new();
        for (long ticket = head; deadlines is not null && ticket < tail; ticket++)
        {
            if (!double.IsNaN(At(ticket).Deadline))
            {
                deadlines.Add(At(ticket).Deadline, ticket);
            }
        }
    }
}
