namespace SweepEngine.Models;

/// <summary>
/// All that is known of a model apart from its arithmetic. Checks, help, the schema and the docs' tables come from it.
/// </summary>
internal sealed record Declaration(string Name, string Summary, ModelInput[] Inputs, ModelOutput[] Outputs)
{
    private readonly Stage[]? _stages;

    /// <summary>The model's own name, which a <see cref="RenamedModel"/> keeps.</summary>
    public string Kind { get; } = Name;

    /// <summary>In a few words, what it gives and for which flow. Lists of the models show it.</summary>
    public string Use { get; init; } = "";

    /// <summary>What stands behind it: measurements, its paper's simulations, or nothing yet.</summary>
    public string Evidence { get; init; } = "";

    /// <summary>Raised whenever results change, so that a run is never resumed with other physics.</summary>
    public int Revision { get; init; } = 1;

    public Option[] Options { get; init; } = [];

    /// <summary>What makes a combination of inputs valid, in words. The kernel checks it.</summary>
    public string Rules { get; init; } = "";

    /// <summary>Ranges of quantities that only the kernel knows.</summary>
    public Limit[] Limits { get; init; } = [];

    /// <summary>
    /// Every range of the model, its inputs' last. Bit k of a case's flags says that it left range k.
    /// </summary>
    public IEnumerable<Limit> Ranges => Limits.Concat(
        Inputs.Where(input => input.Range != Interval.Any).Select(input => new Limit(input.Name, input.Range)));

    /// <summary>The model's own reasons for failing.</summary>
    public Cause[] Failures { get; init; } = [];

    /// <summary>Every reason for failing, overflow first. A case has at most one, at <see cref="Cause.Bit"/>.</summary>
    public IEnumerable<Cause> Causes => Failures.Prepend(Cause.Overflow);

    /// <summary>The names of the values that the kernel hands from one pass or stage to a later one.</summary>
    public string[] Intermediates { get; init; } = [];

    /// <summary>The parts of the arithmetic, in order. Unless they are given, there is one.</summary>
    public Stage[] Stages
    {
        get => _stages ?? [Stage.Whole(this)];
        init => _stages = value;
    }

    /// <summary>The columns of a march's node table.</summary>
    public ModelOutput[] Nodes { get; init; } = [];

    /// <summary>How a report draws the node table, if there is one.</summary>
    public NodePlot? NodePlot { get; init; }

    /// <summary>
    /// The outputs that show whether a march has enough steps. See <see cref="Model.WithFinerSteps"/>.
    /// </summary>
    public string[] StepSensitiveOutputs { get; init; } = [];

    /// <summary>The table that the model can take, if any. See <see cref="Model.WithProfile"/>.</summary>
    public ProfileForm? Profile { get; init; }

    /// <summary>The columns that other models take in place of their defaults.</summary>
    public Offer[] Offers { get; init; } = [];

    /// <summary>The outputs that mean nothing without one of the inputs.</summary>
    public Basis[] Bases { get; init; } = [];

    public Option Option(string name) => Options.First(option => option.Name == name);

    /// <summary>This declaration with other values of its options, and the intervals that follow from them.</summary>
    public Declaration With(Option[] options) => this with
    {
        Options = options,
        Inputs = Array.ConvertAll(Inputs, input => input.For(options)),
        Limits = Array.ConvertAll(Limits, limit => limit with { Range = limit.ByChoice?.For(options) ?? limit.Range }),
    };

    /// <summary>
    /// The inputs on which an output's value can depend. Any other input can only make it null, by making the case
    /// invalid or unsolved.
    /// </summary>
    public IEnumerable<ModelInput> InputsReadBy(ModelOutput output) =>
        Inputs.Where(input => output.Reads?.Contains(input.Name) ?? true);
}

/// <summary>A named range, which may depend on an option.</summary>
internal sealed record Limit(string Name, Interval Range, ByChoice? ByChoice = null);
