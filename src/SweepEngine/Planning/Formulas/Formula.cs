namespace SweepEngine.Planning.Formulas;

/// <summary>What a formula can do.</summary>
internal enum Operation
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Min,
    Max,
    Negate,
    Not,
    Abs,
    Sqrt,
    Exp,
    Ln,
    Log10,
    Sin,
    Cos,
    Tan,
    Atan,
    If,

    /// <summary>Copies a value, and makes an infinite one null. The compiler inserts it.</summary>
    Finite,
}

/// <summary>A parsed formula.</summary>
internal abstract class Formula
{
    /// <summary>The columns that it reads.</summary>
    public List<string> Names()
    {
        List<string> names = [];
        for (Stack<Formula> open = new([this]); open.TryPop(out Formula? formula);)
        {
            names.AddRange(formula is Reference reference ? [reference.Name] : []);
            Array.ForEach((formula as Call)?.Arguments ?? [], open.Push);
        }

        return [.. names.Distinct()];
    }
}

internal sealed class Literal(double value) : Formula
{
    public double Value { get; } = value;
}

internal sealed class Reference(string name) : Formula
{
    public string Name { get; } = name;
}

internal sealed class Call(Operation operation, params Formula[] arguments) : Formula
{
    public Operation Operation { get; } = operation;

    public Formula[] Arguments { get; } = arguments;

    /// <summary>The most calls on a way from here down to a name or a number.</summary>
    public int Height { get; } = 1 + arguments.Max(argument => (argument as Call)?.Height ?? 0);
}
