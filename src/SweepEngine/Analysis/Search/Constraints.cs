using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;

namespace SweepEngine.Analysis.Search;

/// <summary>One of the conditions that <c>where</c> joins with <c>and</c>.</summary>
internal sealed record Condition(string Text, Requirement Requirement);

/// <summary>A study's <c>where</c>, taken apart so that a search can tell how near a case is to meeting it.</summary>
internal sealed class Constraints
{
    private readonly FormulaStep? _where;

    // Conditions that are columns of their own are looked into, but only so many: they may name each other many times.
    private int _expansionsLeft = 256;

    public Constraints(Plan plan)
    {
        _where = plan.Where;
        foreach (Formula condition in _where?.Formula.Conditions() ?? [])
        {
            Conditions.Add(new Condition(condition.Text, Read(condition, _where!, wanted: true)));
        }

        All = new AllOf([.. Conditions.Select(condition => condition.Requirement)]);
        HasEqualities = Comparisons.Exists(comparison => comparison.IsEquality && comparison.IsSmooth);
    }

    public List<Condition> Conditions { get; } = [];

    public List<Comparison> Comparisons { get; } = [];

    public Requirement All { get; }

    public bool HasEqualities { get; }

    /// <summary>The scratch columns that computing the sides needs.</summary>
    public int Scratch => Comparisons.Select(c => Math.Max(c.Left.Scratch, c.Right.Scratch)).DefaultIfEmpty().Max();

    private static Column Resolve(string name, FormulaStep owner) => owner.Inputs[owner.Formula.Names().IndexOf(name)];

    /// <param name="condition">A part of a formula.</param>
    /// <param name="owner">The step of that formula.</param>
    /// <param name="wanted">The truth value that the part must have.</param>
    private Requirement Read(Formula condition, FormulaStep owner, bool wanted)
    {
        if (condition is Reference named && Resolve(named.Name, owner).Producer is FormulaStep step
            && _expansionsLeft > 0)
        {
            _expansionsLeft--;
            return Read(step.Formula, step, wanted);
        }

        Formula[] sides = (condition as Call)?.Arguments ?? [];
        Requirement Side(int index) => Read(sides[index], owner, wanted);
        return ((condition as Call)?.Operation, wanted) switch
        {
            (Operation.Not, _) => Read(sides[0], owner, !wanted),
            (Operation.And, true) or (Operation.Or, false) => new AllOf(Side(0), Side(1)),
            (Operation.And, false) or (Operation.Or, true) => new EitherOf(Side(0), Side(1)),
            (Operation.Less, true) => Compare(sides[0], Relation.Less, sides[1], owner),
            (Operation.Less, false) => Compare(sides[1], Relation.LessOrEqual, sides[0], owner),
            (Operation.LessOrEqual, true) => Compare(sides[0], Relation.LessOrEqual, sides[1], owner),
            (Operation.LessOrEqual, false) => Compare(sides[1], Relation.Less, sides[0], owner),
            (Operation.Equal, true) or (Operation.NotEqual, false) =>
                Compare(sides[0], Relation.Equal, sides[1], owner),
            _ => ReadTruth(condition, owner, wanted),
        };
    }

    /// <summary>A condition that gives no hint of how near it is to holding. It is missed by 1.</summary>
    private Comparison ReadTruth(Formula condition, FormulaStep owner, bool wanted)
    {
        FormulaStep truth = StepOf(new Call(Operation.NotEqual, condition, new Literal(0)), owner);
        return Add(Relation.Equal, truth, StepOf(new Literal(wanted ? 1 : 0), owner), isSmooth: false);
    }

    private Comparison Compare(Formula a, Relation relation, Formula b, FormulaStep owner)
    {
        FormulaStep left = StepOf(a, owner);
        FormulaStep right = StepOf(b, owner);
        bool isSmooth = left.Inputs.Concat(right.Inputs).Any(column => column.Field.Type == ColumnType.Double);
        return Add(relation, left, right, isSmooth);
    }

    private Comparison Add(Relation relation, FormulaStep left, FormulaStep right, bool isSmooth)
    {
        Comparisons.Add(new Comparison(Comparisons.Count, relation, left, right, isSmooth));
        return Comparisons[^1];
    }

    /// <summary>Each side is computed into the column of <c>where</c> itself, and copied from there.</summary>
    private FormulaStep StepOf(Formula side, FormulaStep owner) =>
        new(side, _where!.Result, name => Resolve(name, owner));
}
