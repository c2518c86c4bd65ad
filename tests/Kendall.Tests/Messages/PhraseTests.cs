namespace Kendall.Tests.Messages;

public class PhraseTests
{
    private static readonly Vocabulary Ward = new()
    {
        Server = "operator",
        Customer = "patient",
        Input = name => $"<{name}>",
        Subject = subject => $"[{subject}]",
        Command = name => $"the {name} view",
    };

    [Fact]
    public void InputsCommandsAndNounsAreTheCallers()
    {
        Phrase words = $"A server keeps {3:count customer}. Customers need --time-column, {Subject.Capacity} or kendall plan.";
        Assert.Equal("A server keeps 3 customers. Customers need TimeColumn, Capacity or kendall plan.", words.ToString());
        Assert.Equal("An operator keeps 3 patients. Patients need <time-column>, [Capacity] or the plan view.", words.Describe(Ward));
    }

    [Fact]
    public void UsersTextIsNeverReworded()
    {
        string column = "server --servers {0}";
        Assert.Equal($"No {column} here.", ((Phrase)$"No {column} here.").Describe(Ward));
        Assert.Equal("'a server' in server.log", new Phrase("'a server' in server.log").Describe(Ward));
    }

    [Fact]
    public void ValuesStayNumbers()
    {
        Phrase inner = $"{0.25:percent} of {1200:count}";
        var notice = new Notice("sample", NoticeLevel.Note, $"{inner} wait {1800.0:time} in {2:row}: {new Setting("hold", "all"):give}.");
        Assert.Equal("25.0% of 1,200 wait 30 min in row 3: give Hold all.", notice.Text);
        Assert.Equal([0.25, 1200, 1800.0, 2, new Setting("hold", "all")], notice.Values);
    }

    [Fact]
    public void NoticesCompareByValue()
    {
        static Notice Make(int rows, string hold) =>
            new("sample", NoticeLevel.Warning, $"In {rows:count row}.") { Try = [new("hold", hold)] };
        Assert.Single(new[] { Make(2, "all"), Make(2, "all") }.Distinct());
        Assert.NotEqual(Make(2, "all"), Make(3, "all"));
        Assert.NotEqual(Make(2, "all"), Make(2, "1h"));
    }
}
