using SweepEngine.Models;
using SweepEngine.Planning.Formulas;

namespace SweepEngine.Planning;

/// <summary>Tells, before a run, whether two columns are sure to agree in every case where both have a value.</summary>
internal sealed class ColumnEquality
{
    // Columns share their sources, so without this the work could double with each level.
    private readonly Dictionary<(Column, Column), bool> _compared = [];

    /// <summary>The column of which this one is a plain copy, or else itself. The steps must have no cycle.</summary>
    public static Column Original(Column column)
    {
        while (column.Producer is FormulaStep { Formula: Reference } copy)
        {
            column = copy.Inputs[0];
        }

        return column;
    }

    public bool AlwaysEqual(Column first, Column second)
    {
        if (!_compared.TryGetValue((first, second), out bool equal))
        {
            equal = Compare(Original(first), Original(second));
            _compared[(first, second)] = equal;
        }

        return equal;
    }

    private static bool HaveOneValue(double[] first, double[] second) =>
        first.Length > 0 && second.Length > 0 && first.Concat(second).All(value => value == first[0]);

    private static bool HaveSameArithmetic(Model first, Model second) =>
        first.Declaration.Kind == second.Declaration.Kind
        && first.Declaration.Options.SequenceEqual(second.Declaration.Options)
        && first.ProfileTable is null
        && second.ProfileTable is null;

    private bool Compare(Column first, Column second) => (first.Producer, second.Producer) switch
    {
        _ when first == second => true,
        (FormulaStep a, FormulaStep b) => a.Formula.SameAs(b.Formula),
        (ModelStep a, ModelStep b) => CompareOutputs(a, b, Array.IndexOf(a.Outputs, first), second),
        _ when first.Role == Role.Table && second.Role == Role.Table =>
            first.KnownValues.SequenceEqual(second.KnownValues),
        _ => HaveOneValue(first.KnownValues, second.KnownValues),
    };

    private bool CompareOutputs(ModelStep first, ModelStep second, int index, Column other)
    {
        if (!HaveSameArithmetic(first.Model, second.Model) || second.Outputs[index] != other)
        {
            return false;
        }

        Declaration model = first.Model.Declaration;
        bool isStatus = index >= model.Outputs.Length;
        IEnumerable<ModelInput> read = isStatus ? model.Inputs : model.InputsReadBy(model.Outputs[index]);
        return read.All(input => AlwaysEqual(first.Input(input.Name), second.Input(input.Name)));
    }
}
