namespace Kendall;

/// <summary>What a refusal blames: a subject, and the name under which the caller passed it.</summary>
internal readonly record struct Culprit(Subject Subject, string? Name = null, Target? Target = null)
{
    public string Parameter => Name ?? Target?.ToString() ?? Subject.ToString();

    public static implicit operator Culprit(Subject subject) => new(subject);

    public static implicit operator Culprit(Target target) => new(Subject.Targets, Target: target);

    /// <summary>A parameter of a law's factory, which cannot know the role that the law will play.</summary>
    public static Culprit Law(string parameter) => new(Subject.Law, parameter);
}
