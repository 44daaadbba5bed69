using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Data;

/// <summary>A column that is not stored, but computed from the rows as the engine would compute it.</summary>
internal sealed class DerivedColumn
{
    private const int BatchSize = 1024;

    private readonly FormulaStep _step;

    public DerivedColumn(Field field, Formula formula)
    {
        Field = field;
        int slots = 0;
        Column Create(string name) => new(slots++, field with { Name = name }, new Place(RunFiles.Manifest));
        _step = new FormulaStep(formula, Create(field.Name), Create);
    }

    public Field Field { get; }

    public Formula Formula => _step.Formula;

    public BatchMemory CreateMemory() => new([.. _step.Inputs, _step.Result], _step.Scratch, BatchSize);

    public void Compute(RowGroup rows, BatchMemory batch, Span<double> values)
    {
        for (int start = 0; start < rows.Count; start += BatchSize)
        {
            int count = Math.Min(BatchSize, rows.Count - start);
            foreach (Column input in _step.Inputs)
            {
                rows[input.Name].Slice(start, count).CopyTo(batch[input]);
            }

            _step.Run(batch, count);
            batch[_step.Result][..count].CopyTo(values[start..]);
        }
    }
}
