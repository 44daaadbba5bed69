namespace SweepEngine.Models;

/// <summary>All that is known of a model apart from its arithmetic. Checks, help, the schema and the docs' tables come from it.</summary>
internal sealed record Declaration(string Name, string Summary, ModelInput[] Inputs, ModelOutput[] Outputs)
{
    /// <summary>Raised whenever results change, so that a run is never resumed with other physics.</summary>
    public int Revision { get; init; } = 1;

    public Option[] Options { get; init; } = [];

    /// <summary>What makes a combination of inputs valid, in words. The kernel checks it.</summary>
    public string Rules { get; init; } = "";

    /// <summary>Ranges of quantities that only the kernel knows. It reports them by their place in this list.</summary>
    public Limit[] Limits { get; init; } = [];

    /// <summary>The model's own reasons for failing. The kernel reports them by their place in <see cref="Causes"/>.</summary>
    public Cause[] Failures { get; init; } = [];

    /// <summary>Every reason for failing, overflow first. A failed case has at most one, at <see cref="Cause.Bit"/>.</summary>
    public IEnumerable<Cause> Causes => Failures.Prepend(Cause.Overflow);

    /// <summary>The outputs that show whether a march has enough steps. See <see cref="Model.WithFinerSteps"/>.</summary>
    public string[] StepSensitiveOutputs { get; init; } = [];

    /// <summary>The columns of a march's node table.</summary>
    public ModelOutput[] Nodes { get; init; } = [];

    /// <summary>Every range of the model, its inputs' last. Bit k of a case's flags says that it left range k.</summary>
    public IEnumerable<Limit> Ranges => Limits.Concat(Inputs.Where(i => i.Range != Interval.Any).Select(i => new Limit(i.Name, i.Range)));

    public Option Option(string name) => Options.First(o => o.Name == name);
}

/// <summary>A named range.</summary>
internal sealed record Limit(string Name, Interval Range);
