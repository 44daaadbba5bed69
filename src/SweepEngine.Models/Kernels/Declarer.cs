using SweepEngine.Models.Properties;

namespace SweepEngine.Models.Kernels;

/// <summary>
/// Collects a model's declaration, and gives each column the name by which the kernel reaches it. Columns are in the
/// order of the calls, which for a kernel's static fields is their order in the file.
/// </summary>
internal sealed class Declarer(string model, string summary)
{
    private readonly List<ModelInput> _inputs = [];
    private readonly List<ModelOutput> _outputs = [];
    private readonly List<ModelOutput> _nodes = [];
    private readonly List<string> _intermediates = [];
    private readonly List<Limit> _limits = [];
    private readonly List<Cause> _failures = [];

    /// <inheritdoc cref="Declaration.Use"/>
    public string Use { get; init; } = "";

    /// <inheritdoc cref="Declaration.Evidence"/>
    public string Evidence { get; init; } = "";

    public InputRef Input(ModelInput input) => new(Append(_inputs, input.For(options: [])));

    public InputRef Input(
        string name, string unit, string meaning, Interval valid, Interval? range = null, double? byDefault = null) =>
        Input(new(name, unit, meaning) { Valid = valid, Range = range ?? Interval.Any, Default = byDefault });

    /// <summary>An input that takes the value of <paramref name="leader"/> when it is left out.</summary>
    public InputRef InputLike(InputRef leader, string name, string meaning)
    {
        ModelInput like = _inputs[leader.Index];
        return Input(new(name, like.Unit, meaning) { Valid = like.Valid, DefaultFrom = like.Name });
    }

    /// <summary>An input that takes a property of air, at another input's temperature, when it is left out.</summary>
    public InputRef InputOfAir(string name, string meaning, AirProperty property, InputRef at) => Input(
        new(name, property.Unit, meaning)
        {
            Valid = Interval.Positive,
            DefaultFrom = NameOf(at),
            DefaultProperty = property,
        });

    /// <summary>An output. Without <paramref name="reads"/> it is taken to read every input.</summary>
    public OutputRef Output(
        string name, string unit, string meaning, InputRef[]? reads = null, Presence presence = Presence.WhenSolved)
    {
        string[]? inputs = reads is null ? null : Array.ConvertAll(reads, input => _inputs[input.Index].Name);
        return Output(new(name, unit, meaning) { Reads = inputs, Presence = presence });
    }

    public OutputRef Output(ModelOutput output) => new(Append(_outputs, output));

    /// <summary>A value that one pass or stage of the kernel leaves for a later one. It is in no row.</summary>
    public IntermediateRef Intermediate(string name) => new(Append(_intermediates, name));

    public NodeColumnRef NodeColumn(string name, string unit, string meaning, bool whole = false) =>
        new(Append(_nodes, new(name, unit, meaning) { Whole = whole }));

    /// <summary>
    /// A node column as the axis of a plot, in units that are <paramref name="scale"/> times smaller.
    /// </summary>
    public PlotAxis Axis(NodeColumnRef column, string label, double scale = 1) =>
        new(_nodes[column.Index].Name, label, scale);

    /// <summary>The range of a quantity that only the kernel knows.</summary>
    public LimitRef Limit(string name, Interval range) => new(Append(_limits, new Limit(name, range)));

    public LimitRef Limit(string name, ByChoice range) =>
        new(Append(_limits, new Limit(name, range.For(options: []), range)));

    public CauseRef Failure(string name, string meaning, Status status = Status.NoSolution)
    {
        // Overflow comes before a model's own causes.
        int index = 1 + Append(_failures, new Cause(name, status, meaning));
        return new CauseRef(1L << Cause.Bit(index), status);
    }

    public string NameOf(InputRef input) => _inputs[input.Index].Name;

    public string NameOf(OutputRef output) => _outputs[output.Index].Name;

    public Declaration Build() => new(model, summary, [.. _inputs], [.. _outputs])
    {
        Use = Use,
        Evidence = Evidence,
        Intermediates = [.. _intermediates],
        Limits = [.. _limits],
        Failures = [.. _failures],
        Nodes = [.. _nodes],
    };

    private static int Append<TItem>(List<TItem> list, TItem item)
    {
        list.Add(item);
        return list.Count - 1;
    }
}
