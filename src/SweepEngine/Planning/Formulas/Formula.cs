namespace SweepEngine.Planning.Formulas;

/// <summary>A parsed formula.</summary>
internal abstract class Formula
{
    /// <summary>How it was typed, if it is a whole formula or one of the <see cref="Conditions"/> of one.</summary>
    public string Text { get; set; } = "";

    /// <summary>This formula and all those inside it.</summary>
    public IEnumerable<Formula> Terms()
    {
        Stack<Formula> open = new([this]);
        while (open.TryPop(out Formula? term))
        {
            yield return term;
            foreach (Formula argument in (term as Call)?.Arguments ?? [])
            {
                open.Push(argument);
            }
        }
    }

    /// <summary>The columns that it reads.</summary>
    public List<string> Names() => [.. Terms().OfType<Reference>().Select(reference => reference.Name).Distinct()];

    /// <summary>The conditions that it joins with <c>and</c>, or else itself.</summary>
    public IEnumerable<Formula> Conditions() =>
        this is Call { Operation: Operation.And } both ? both.Arguments.SelectMany(side => side.Conditions()) : [this];

    /// <summary>Whether another formula does the same operations in the same order, however it was typed.</summary>
    public abstract bool SameAs(Formula other);
}

internal sealed class Literal(double value) : Formula
{
    public double Value { get; } = value;

    /// <summary>How it was typed, if that was with a unit.</summary>
    public Quantity? Quantity { get; init; }

    public override bool SameAs(Formula other) => other is Literal literal && literal.Value == Value;
}

internal class Reference(string name) : Formula
{
    public string Name { get; } = name;

    public override bool SameAs(Formula other) => other is Reference reference && reference.Name == Name;
}

internal sealed class Call(Operation operation, params Formula[] arguments) : Formula
{
    public Operation Operation { get; } = operation;

    public Formula[] Arguments { get; } = arguments;

    /// <summary>The most calls on a way from here down to a name or a number.</summary>
    public int Height { get; } = 1 + arguments.Max(argument => (argument as Call)?.Height ?? 0);

    /// <summary>The calls that computing it takes.</summary>
    public long Size { get; } = 1 + arguments.Sum(argument => (argument as Call)?.Size ?? 0);

    /// <summary>The points of an <see cref="Operation.Interpolate"/>.</summary>
    public Curve? Curve { get; init; }

    public bool IsComparison =>
        Operation is Operation.Less or Operation.LessOrEqual or Operation.Equal or Operation.NotEqual;

    public override bool SameAs(Formula other) =>
        other is Call call
        && call.Operation == Operation
        && (Curve is null || Curve.SameAs(call.Curve!))
        && Arguments.Zip(call.Arguments).All(pair => pair.First.SameAs(pair.Second));
}
