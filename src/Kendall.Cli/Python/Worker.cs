using System.Diagnostics;
using System.Globalization;
using Microsoft.Win32.SafeHandles;

namespace Kendall.Cli.Python;

/// <summary>
/// The process behind the Python package, which answers one call after another. It is private to that package: the two ship together,
/// so whatever passes between them may change.
/// </summary>
internal static class Worker
{
    /// <summary>Its first word. The others are the handles of three pipes, so that nothing that is printed can get into a reply.</summary>
    public const string Word = "[python]";

    public static int Run(string requests, string replies, string lifeline)
    {
        Answers answers = new();
        new Thread(() => EndWith(Open(lifeline, FileAccess.Read), answers)) { IsBackground = true }.Start();
        using var input = new BufferedStream(Open(requests, FileAccess.Read));
        var output = new BufferedStream(Open(replies, FileAccess.Write), 1 << 16);
        try
        {
            while (true)
            {
                Message.Write(output, answers.To(Message.Read(input)));
            }
        }
        catch (IOException)
        {
            // The caller has closed the pipes.
            return 0;
        }
    }

    /// <summary>Nothing is ever sent on the lifeline. It closes when the caller stops the work, or ends in whatever way.</summary>
    private static void EndWith(Stream lifeline, Answers answers)
    {
        lifeline.ReadByte();
        try
        {
            answers.Dispose();
        }
        finally
        {
            // An orderly exit could wait for the solver's threads.
            Process.GetCurrentProcess().Kill();
        }
    }

    private static FileStream Open(string handle, FileAccess access) =>
        new(new SafeFileHandle(nint.Parse(handle, CultureInfo.InvariantCulture), ownsHandle: true), access, bufferSize: 0);
}
