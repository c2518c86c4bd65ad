using Kendall.Cli.Commands;
using Kendall.Cli.Input;
using Kendall.Cli.Input.Options;
using Kendall.Cli.Output;
using Kendall.Cli.Terminal;

namespace Kendall.Cli.Python;

/// <summary>Replies to Python's calls, by the same path as the command line. The first part of a reply is a head, in JSON.</summary>
internal sealed class Answers : IDisposable
{
    private const int MostKept = 16,
        DigitsOfDouble = 17;
    private const long MostKeptBytes = 300 * Memory.Megabyte;

    private static readonly RunContext Context = new() { Vocabulary = Keywords.Vocabulary };

    // A chart may take longer than the answer, so it is drawn only when it is shown. By then its report is usually among these.
    private readonly Queue<Answer> recent = [];
    private volatile Delivery? delivering;

    public ReadOnlyMemory<byte>[] To(byte[][] request)
    {
        try
        {
            var call = Call.Read(request);
            return call.Form is null ? Deliver(call) : Write(call, call.Form);
        }
        catch (Exception error)
        {
            var refusal = error switch
            {
                InputException own => own,
                ReadException unread => InputException.Of(unread),
                IOException => new(error.Message),
                _ => Memory.RanOut(error) ? Memory.Refusal() : null,
            };
            return
            [
                Head(new()
                {
                    ["fault"] = refusal is null ? error.ToString() : null,
                    ["refusal"] = refusal is null ? null : Excerpt.Printable(refusal.Describe(Keywords.Vocabulary)),
                    ["keyword"] = refusal?.Option is { } option ? Keywords.Of(option) : null,
                    ["passes"] = refusal?.FailsCheck != true,
                }),
            ];
        }
    }

    /// <summary>Removes any file that is half written. It may be called from another thread.</summary>
    public void Dispose() => delivering?.Dispose();

    private static ReadOnlyMemory<byte> Head(Fields fields) => Message.Part(stream => JsonOutput.Write(stream, fields));

    private static ReadOnlyMemory<byte> Form(Report report, string format) => Message.Part(stream => report.Write(format, stream));

    private static Fields Rows(OwnTable table) =>
        new() { ["places"] = table.Order, ["cells"] = table.Order.Select(place => table.Cells(place).Select(cell => cell.Text)) };

    /// <summary>After the head come the JSON, and what the tool would print.</summary>
    private ReadOnlyMemory<byte>[] Deliver(Call call)
    {
        ReadOnlyMemory<byte>[] reply = [];
        Run(call, arguments => delivering = new(call.Command, arguments), (report, arguments) =>
        {
            using var remarks = new StringWriter();
            var json = Form(report, "json");
            var printed = Message.Part(stream => delivering!.Send(report, new(stream, remarks), () => { }));
            Fields head = new()
            {
                ["passes"] = Delivery.Passes(report, arguments),
                ["missesTarget"] = report.FailsCheck,
                ["precise"] = arguments.Whole(MethodOptions.Digits) > DigitsOfDouble,
                ["hasChart"] = report.Charts is not null,
                ["remarks"] = remarks.ToString(),
                ["remedies"] = report.Notices.Select(notice => Keywords.Remedy(notice, call.Command, arguments)),
                ["readFrom"] = call.HasIndex && report.ReadFrom?.Invoke() is { } table ? Rows(table) : null,
            };
            reply = [Head(head), json, printed.IsEmpty ? Form(report, "table") : printed];
        });
        return reply;
    }

    /// <summary>After the head comes the form. If the command had to run again, its JSON follows, to show that nothing changed.</summary>
    private ReadOnlyMemory<byte>[] Write(Call call, string format)
    {
        ReadOnlyMemory<byte>[] reply = [];
        if (recent.FirstOrDefault(answer => answer.Key == call.Key) is { } kept)
        {
            Catalog.Guard(call.Command, kept.Arguments, () => reply = [Head(new()), Form(kept.Report, format)]);
        }
        else
        {
            // This report may not be the one that the key stands for.
            Run(call with { Key = "" }, _ => null, (report, _) => reply = [Head(new()), Form(report, format), Form(report, "json")]);
        }

        return reply;
    }

    private void Run(Call call, Func<Arguments, Delivery?> prepare, Action<Report, Arguments> use)
    {
        // A report keeps its whole log alive.
        while (recent.Count >= MostKept || (recent.Count > 0 && GC.GetTotalMemory(forceFullCollection: false) > MostKeptBytes))
        {
            recent.Dequeue();
        }

        var options = new OptionsFile(call.Command, call.Arguments);
        options.Apply(arguments =>
        {
            using var delivery = prepare(arguments);
            Catalog.Run(call.Command, arguments, Context, report =>
            {
                report = options.Annotate(report with { Notices = [.. report.Notices, .. call.Notices] });
                use(report, arguments);
                recent.Enqueue(new(call.Key, arguments, report));
            });
            return true;
        });
    }

    private sealed record Answer(string Key, Arguments Arguments, Report Report);
}
