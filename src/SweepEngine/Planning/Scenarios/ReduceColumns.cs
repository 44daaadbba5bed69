using System.Diagnostics;
using SweepEngine.Planning.Formulas;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning.Scenarios;

/// <summary>Adds the keys of <c>[reduce]</c> to a plan's columns, with a hidden column for each reduction.</summary>
internal sealed class ReduceColumns
{
    private readonly ColumnSet _columns;
    private readonly Dictionary<string, BoundReduction> _byText = [];

    /// <param name="settings">The study's <c>[reduce]</c>.</param>
    /// <param name="formulas">The study's formulas.</param>
    /// <param name="columns">All the other columns.</param>
    public ReduceColumns(ReduceSettings settings, StudyFormulas formulas, ColumnSet columns)
    {
        _columns = columns;
        foreach ((string name, Entry entry) in settings.Formulas)
        {
            var value = new FormulaValue(entry.AsFormula());
            Keys.Add(columns.Add(name, unit: "", value, entry.Place, entry.Order, inDefaultRows: true));
        }

        foreach (Column key in Keys)
        {
            Formula formula = formulas.Of(key.Name)!;
            foreach (Reduction reduction in formula.Terms().OfType<Reduction>())
            {
                Add(reduction, key.Place);
            }

            OfDesigns.Add(Bind(formula, key));
        }
    }

    public List<Column> Keys { get; } = [];

    public BoundReduction[] Reductions => [.. _byText.Values];

    /// <summary>The steps that are computed for a design: the keys, and the probabilities of quantiles.</summary>
    public List<FormulaStep> OfDesigns { get; } = [];

    /// <summary>The steps for the reductions' arguments.</summary>
    public List<FormulaStep> Arguments { get; } = [];

    /// <summary>All those steps, and one for each reduction that tells <see cref="StepOrder"/> what it reads.</summary>
    public IEnumerable<Step> Steps => [.. Arguments, .. OfDesigns, .. _byText.Values.Select(one => new Pending(one))];

    /// <summary>Refuses a model's input or a key of <c>[let]</c> that reads a key of <c>[reduce]</c>.</summary>
    public void RefuseReaders(IEnumerable<Step> steps)
    {
        foreach (Step step in steps)
        {
            if (step.Inputs.FirstOrDefault(Keys.Contains) is { } key)
            {
                throw step.Outputs[0].Place.Error(
                    $"{Wording.Quote(key.Name)} is a key of [reduce], and models and [let] cannot read a reduction. " +
                    "A formula that needs it belongs in [reduce].");
            }
        }
    }

    private FormulaStep Bind(Formula formula, Column result) => new(
        formula, result, name => _byText.GetValueOrDefault(name)?.Result ?? _columns.ResolveNumber(name, result.Place));

    private void Add(Reduction reduction, Place place)
    {
        if (_byText.ContainsKey(reduction.Name))
        {
            return;
        }

        Column? probability = null;
        if (reduction.Probability is { } formula)
        {
            probability = _columns.AddInternal("probability", place);
            OfDesigns.Add(Bind(formula, probability));
        }

        Column result = _columns.AddInternal(reduction.Name, place);
        Column argument = ColumnOf(reduction.Argument, place);
        _byText.Add(reduction.Name, new BoundReduction(reduction.Kind, argument, probability, result));
    }

    /// <summary>Reductions of the same argument share its column, and so one pass over its values.</summary>
    private Column ColumnOf(Formula argument, Place place)
    {
        if (argument is Reference reference)
        {
            return _columns.ResolveNumber(reference.Name, place);
        }

        FormulaStep? step = Arguments.Find(other => other.Formula.SameAs(argument));
        if (step is null)
        {
            step = Bind(argument, _columns.AddInternal("argument", place));
            Arguments.Add(step);
        }

        return step.Result;
    }

    /// <summary>Stands for a reduction until the steps are sorted. One step then replaces them all.</summary>
    public sealed class Pending : Step
    {
        public Pending(BoundReduction reduction)
        {
            Inputs = reduction.Probability is null ? [reduction.Argument] : [reduction.Argument, reduction.Probability];
            Outputs = [reduction.Result];
        }

        public override void Run(BatchMemory batch, int count) => throw new UnreachableException();
    }
}
