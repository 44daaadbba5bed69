using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Analysis;

/// <summary>
/// Some columns of a study as a function of others. A caller borrows a batch, fills its <see cref="Inputs"/>, computes
/// it and reads its <see cref="Outputs"/>. Batches are kept for the next caller, on whichever thread.
/// </summary>
internal sealed class ColumnFunction
{
    private readonly Recipe _recipe;
    private readonly Column[] _leftOut;
    private readonly Stack<Evaluator> _idle = [];
    private readonly Lock _lending = new();

    public ColumnFunction(StudyTree study, string[] inputs, string[] outputs)
    {
        Plan plan = Planner.ForSuppliedValues(study);
        Notes = plan.Notes;
        string[] overridden = [.. ResolveInputs(plan, inputs).Where(IsConstantOrDefault).Names()];
        if (overridden.Length > 0)
        {
            plan = Planner.ForSuppliedValues(study, overridden);
        }

        Inputs = ResolveInputs(plan, inputs);
        Outputs = [.. outputs.Select(name => plan.ColumnSet.ResolveNumber(name, plan.File))];
        if (Outputs.Length == 0)
        {
            throw plan.File.Error("name at least one column to compute.");
        }

        _recipe = new Recipe(plan, [.. Inputs, .. Outputs], grid: null);
        _leftOut = [.. _recipe.Supplied.Except(Inputs)];
        string[] missing = [.. _leftOut.Where(column => column.Points?.Count != 1).Names()];
        if (missing.Length > 0)
        {
            throw plan.File.Error($"give a value for {Wording.List(missing)}, which the study varies.");
        }
    }

    public Column[] Inputs { get; }

    public Column[] Outputs { get; }

    /// <summary>What had to be assumed in reading the study.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What one case costs, in the units of <see cref="CostModel"/>.</summary>
    public double WorkPerCase => _recipe.Work;

    public Loan Borrow()
    {
        Evaluator? batch;
        lock (_lending)
        {
            _idle.TryPop(out batch);
        }

        return new Loan(this, batch ?? CreateBatch());
    }

    private static Column[] ResolveInputs(Plan plan, string[] names)
    {
        List<Column> inputs = [];
        foreach (string name in names)
        {
            Column column = plan.ColumnSet.ResolveNumber(name, plan.File);
            if (column.Producer is not null && column.Role != Role.Range && !IsConstantOrDefault(column))
            {
                throw plan.File.Error(
                    $"the study computes {Wording.Quote(name)}, so it cannot be given. " +
                    "An axis, a range or a constant can.");
            }

            if (inputs.Contains(column))
            {
                throw plan.File.Error($"{Wording.Quote(name)} is given twice.");
            }

            inputs.Add(column);
        }

        return [.. inputs];
    }

    /// <summary>A default that follows a varying input, as htc_end may follow htc, is a formula in no row.</summary>
    private static bool IsConstantOrDefault(Column column) =>
        column.Role == Role.Constant || (column.Role == Role.Formula && !column.InDefaultRows);

    private Evaluator CreateBatch()
    {
        var batch = new Evaluator(_recipe);
        foreach (Column column in _leftOut)
        {
            batch.Memory[column].Fill(column.Points!.Values[0]);
        }

        return batch;
    }

    /// <summary>A batch that one thread may use until it disposes of this.</summary>
    public readonly struct Loan(ColumnFunction function, Evaluator batch) : IDisposable
    {
        public Evaluator Batch => batch;

        public void Dispose()
        {
            lock (function._lending)
            {
                function._idle.Push(batch);
            }
        }
    }
}
