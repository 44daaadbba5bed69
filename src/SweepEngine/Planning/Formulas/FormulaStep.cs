using SweepEngine.Models.Numerics;

namespace SweepEngine.Planning.Formulas;

/// <summary>A formula compiled to a list of operations, each over a whole batch.</summary>
internal sealed class FormulaStep : Step
{
    private readonly List<Instruction> _program = [];
    private readonly Dictionary<string, Column> _columns;
    private int _scratch;

    public FormulaStep(Formula formula, Column result, Func<string, Column> resolve)
    {
        Formula = formula;
        _columns = formula.Names().ToDictionary(name => name, resolve);
        Inputs = [.. _columns.Values];
        Outputs = [result];

        // The last operation also turns −0 into 0, which some readers would group apart.
        Operand value = Spread(Compile(formula, 0), 0);
        _program.Add(new Instruction(Operation.Finite, new Operand(Source.Column, Column: result), [value]));
    }

    private enum Source
    {
        Column,
        Scratch,
        Literal,
    }

    public Formula Formula { get; }

    public Column Result => Outputs[0];

    public override int Scratch => _scratch;

    /// <summary>Whether a value of a condition counts as true: neither zero nor null.</summary>
    public static bool Holds(double value) => Math.Abs(value) > 0;

    public override void Run(BatchMemory batch, int count)
    {
        count = Lanes.Pad(count);
        foreach ((Operation? operation, Operand target, Operand[] operands, Curve? curve) in _program)
        {
            Span<double> result = Values(target);
            if (operation is not { } op)
            {
                result.Fill(operands[0].Number);
            }
            else if (curve is not null)
            {
                curve.Apply(Values(operands[0]), result);
            }
            else if (operands[0].Source == Source.Literal)
            {
                SpanOperations.Apply(op, operands[0].Number, Values(operands[1]), result);
            }
            else if (operands[^1].Source == Source.Literal)
            {
                SpanOperations.Apply(op, Values(operands[0]), operands[1].Number, result);
            }
            else
            {
                Operand middle = operands[operands.Length / 2];
                SpanOperations.Apply(op, Values(operands[0]), Values(middle), Values(operands[^1]), result);
            }
        }

        Span<double> Values(Operand operand) =>
            (operand.Column is { } column ? batch[column] : batch.Scratch(operand.Index))[..count];
    }

    /// <summary>Emits a formula's operations. The scratch columns from <paramref name="free"/> on are unused.</summary>
    private Operand Compile(Formula formula, int free) => formula switch
    {
        Literal literal => new Operand(Source.Literal, Number: literal.Value),
        Reference reference => new Operand(Source.Column, Column: _columns[reference.Name]),
        _ => CompileCall((Call)formula, free),
    };

    private Operand CompileCall(Call call, int free)
    {
        if (call is { Operation: Operation.Power, Arguments: [Formula basis, Literal { Value: 2 }] })
        {
            Operand side = Spread(Compile(basis, free), free);
            return Emit(Operation.Multiply, free, [side, side]);
        }

        var operands = new Operand[call.Arguments.Length];
        for (int i = 0; i < operands.Length; i++)
        {
            operands[i] = Compile(call.Arguments[i], free + i);
            if (!SpanOperations.TakesLiteral(call.Operation) || (i == 1 && operands[0].Source == Source.Literal))
            {
                operands[i] = Spread(operands[i], free + i);
            }

            // An overflow is null. It is cleared only before an operation that could turn it finite again.
            if (operands[i].MayBeInfinite && !SpanOperations.KeepsInfinity(call.Operation, i))
            {
                operands[i] = Emit(Operation.Finite, free + i, [operands[i]]);
            }
        }

        return Emit(call.Operation, free, operands, call.Curve);
    }

    /// <summary>Makes a column of a literal.</summary>
    private Operand Spread(Operand operand, int free) =>
        operand.Source == Source.Literal ? Emit(null, free, [operand]) : operand;

    private Operand Emit(Operation? operation, int free, Operand[] operands, Curve? curve = null)
    {
        _scratch = Math.Max(_scratch, free + 1);
        bool mayOverflow = operation is not null && SpanOperations.MayOverflow(operation.Value);
        var target = new Operand(Source.Scratch, free, MayBeInfinite: mayOverflow);
        _program.Add(new Instruction(operation, target, operands, curve));
        return target;
    }

    private sealed record Operand(
        Source Source, int Index = 0, double Number = 0, bool MayBeInfinite = false, Column? Column = null);

    /// <summary>Without an operation, it fills its target with a literal.</summary>
    private sealed record Instruction(Operation? Operation, Operand Target, Operand[] Operands, Curve? Curve = null);
}
