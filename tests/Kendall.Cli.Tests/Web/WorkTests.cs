using System.Threading.Channels;
using Kendall.Cli.Commands;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Cli.Web;

namespace Kendall.Cli.Tests.Web;

public sealed class WorkTests
{
    private const string Empty = "{\n  \"notices\": []\n}\n";

    // With one quick slot, a request starts only once the one before has ended or left its trial, which puts these tests in order.
    private static readonly ServerLimits Narrow = new()
    {
        QuickSlots = 1,
        HeavySlots = 1,
        HeavyLine = 1,
        Trial = TimeSpan.FromSeconds(1),
    };

    private readonly HeldCommand held = new();

    [Fact]
    public async Task Work_stops_when_its_client_leaves()
    {
        await using var site = await Site.StartAsync(Narrow, held);
        using var leave = new CancellationTokenSource();
        var request = site.PostAsync("held", "{}", leave.Token);
        await held.ExpectAsync("started");

        await leave.CancelAsync();
        await held.ExpectAsync("stopped");
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => request);
    }

    [Fact]
    public async Task Heavy_work_waits_in_line_or_is_refused_while_small_requests_pass()
    {
        await using var site = await Site.StartAsync(Narrow, held, new InstantCommand());
        var running = site.PostAsync("held", "{}");
        await held.ExpectAsync("started");
        var waiting = site.PostAsync("held", "{}");
        await held.ExpectAsync("started", "stopped");

        var refused = await site.PostAsync("held", "{}");
        refused.IsProblem(429, "2 long computations");
        Assert.NotNull(refused.Response.Headers.RetryAfter);
        Assert.Equal(Empty, (await site.PostAsync("instant", "{}")).Text);

        held.Release();
        Assert.Equal([Empty, Empty], (await Task.WhenAll(running, waiting)).Select(answer => answer.Text));
    }

    [Fact]
    public async Task An_upload_past_the_number_that_are_held_is_refused()
    {
        await using var site = await Site.StartAsync(Narrow with { Uploads = 1 }, held);
        var first = site.PostAsync("held", Site.Upload("a"));
        await held.ExpectAsync("started");
        (await site.PostAsync("held", Site.Upload("b"))).IsProblem(429, "1 upload");

        held.Release();
        Assert.Equal(Empty, (await first).Text);
        Assert.Equal(Empty, (await site.PostAsync("held", Site.Upload("c"))).Text);
    }

    [Fact]
    public async Task Progress_is_told_under_the_label_of_its_request_until_that_ends()
    {
        await using var site = await Site.StartAsync(Narrow, held);
        site.Client.DefaultRequestHeaders.Add("Kendall-Job", "mine");
        var request = site.PostAsync("held", "{}");
        await held.ExpectAsync("started");
        Assert.Equal(0.25, (await site.GetAsync("/page/progress")).Json.GetProperty("share").GetDouble());

        held.Release();
        await request;
        Assert.Equal("{}\n", (await site.GetAsync("/page/progress")).Text);
    }

    [Fact]
    public async Task A_fault_shows_no_trace_and_frees_its_slot()
    {
        await using var site = await Site.StartAsync(Narrow, new InstantCommand(new InvalidOperationException("inner detail")));
        for (int attempt = 0; attempt < 2; attempt++)
        {
            Assert.DoesNotContain("inner detail", (await site.PostAsync("instant", "{}")).IsProblem(500), StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task Work_that_runs_out_of_memory_starts_again_once_it_can_be_alone()
    {
        var hungry = new HungryCommand(() => held.IsReleased);
        await using var site = await Site.StartAsync(Narrow with { HeavySlots = 2 }, held, hungry, new InstantCommand());
        var running = site.PostAsync("held", "{}");
        await held.ExpectAsync("started");
        var waiting = site.PostAsync("hungry", "{}");
        await hungry.Failed.Task.WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Equal(Empty, (await site.PostAsync("instant", "{}")).Text);

        held.Release();
        Assert.Equal([Empty, Empty], (await Task.WhenAll(running, waiting)).Select(answer => answer.Text));
    }

    [Fact]
    public async Task Work_that_runs_out_of_memory_even_alone_is_refused_and_frees_every_slot()
    {
        await using var site = await Site.StartAsync(Narrow with { HeavySlots = 2 }, new HungryCommand(() => false));
        for (int attempt = 0; attempt < 2; attempt++)
        {
            (await site.PostAsync("hungry", "{}")).IsProblem(400, "MB of memory");
        }
    }

    [Theory]
    [InlineData(16, 64, 4)]
    [InlineData(16, 5, 3)]
    [InlineData(2, 64, 2)]
    [InlineData(16, 2, 1)]
    [InlineData(16, 0.5, 1)]
    public void Long_computations_run_together_only_as_far_as_the_memory_allows(int cores, double gigabytes, int slots) =>
        Assert.Equal(slots, ServerLimits.HeavySlotsFor(cores, (long)(gigabytes * 1e9)));

    private class InstantCommand(Exception? fault = null) : ICommand
    {
        public virtual string Name => "instant";

        public string Summary => "";

        public string[] Examples => [];

        public OptionSpec[] Options => [new(Topic.Reading, "file", OptionKind.File, "FILE", "")];

        public virtual Report Run(Arguments arguments, RunContext context) =>
            fault is null ? new() { Data = new(), Text = _ => { } } : throw fault;
    }

    /// <summary>Runs out of memory, on one of several threads, unless there is room.</summary>
    private sealed class HungryCommand(Func<bool> hasRoom) : InstantCommand
    {
        public override string Name => "hungry";

        public TaskCompletionSource Failed { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override Report Run(Arguments arguments, RunContext context)
        {
            if (hasRoom())
            {
                return base.Run(arguments, context);
            }

            Failed.TrySetResult();
            throw new AggregateException(new InsufficientMemoryException());
        }
    }

    /// <summary>Runs until it is released or stopped.</summary>
    private sealed class HeldCommand : InstantCommand
    {
        private readonly Channel<string> events = Channel.CreateUnbounded<string>();
        private readonly TaskCompletionSource released = new();

        public override string Name => "held";

        public bool IsReleased => released.Task.IsCompleted;

        public void Release() => released.SetResult();

        public async Task ExpectAsync(params string[] expected)
        {
            foreach (string next in expected)
            {
                Assert.Equal(next, await events.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1)));
            }
        }

        public override Report Run(Arguments arguments, RunContext context)
        {
            context.Progress("Holding")?.Report(0.25);
            events.Writer.TryWrite("started");
            try
            {
                released.Task.Wait(context.CancellationToken);
            }
            catch (OperationCanceledException)
            {
                events.Writer.TryWrite("stopped");
                throw;
            }

            return base.Run(arguments, context);
        }
    }
}
