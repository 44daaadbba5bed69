using SweepEngine.Execution;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;
using SweepEngine.Planning.Scenarios;

namespace SweepEngine.Analysis;

/// <summary>
/// Tells a column that varies from a constant that is rounded in varying ways. Each value gets a bound on its rounding
/// error, carried through the formulas operation by operation. If one number lies within the bounds of all the values,
/// the column may be that constant. Its size cannot tell: <c>1e-20 * a</c> varies, and <c>(a + 1) - 1 - a</c> does not.
/// </summary>
internal sealed class RoundingCheck(Plan plan, Column output)
{
    // Relative errors, with some margin: of arithmetic, of a function such as sin, and of a model or a reduction.
    private const double ArithmeticError = 1.0 / (1L << 52);
    private const double FunctionError = 8 * ArithmeticError;
    private const double ModelError = 32 * ArithmeticError;

    private double _lowest = double.NegativeInfinity;
    private double _highest = double.PositiveInfinity;

    /// <summary>Whether the values so far differ by more than their rounding.</summary>
    public bool Varies => _lowest > _highest;

    /// <summary>The constant that a column which does not vary is.</summary>
    public double Constant => _lowest <= 0 && _highest >= 0 ? 0 : double.Lerp(_lowest, _highest, 0.5);

    /// <summary>Takes in a batch that has been computed.</summary>
    public void Add(Evaluator batch)
    {
        if (Varies)
        {
            return;
        }

        Dictionary<string, Bounded> columns = [];
        foreach (FormulaStep step in FormulasBehindOutput())
        {
            foreach (Column input in step.Inputs.Where(input => !columns.ContainsKey(input.Name)))
            {
                columns[input.Name] = Given(batch, input);
            }

            columns[step.Result.Name] = Evaluate(step.Formula, columns, Lanes.Pad(batch.Count));
        }

        double[] errors = (columns.GetValueOrDefault(output.Name) ?? Given(batch, output)).Errors;
        ReadOnlySpan<double> values = batch[output];
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                Narrow(values[i] - errors[i], values[i] + errors[i]);
            }
        }
    }

    public void Add(RoundingCheck other) => Narrow(other._lowest, other._highest);

    private static Bounded Given(Evaluator batch, Column column)
    {
        double[] values = new double[Lanes.Pad(batch.Count)];
        batch[column].CopyTo(values);
        return Rounded(values, column.Role == Role.Output || column.Producer is ReduceStep ? ModelError : 0);
    }

    private static Bounded Evaluate(Formula formula, Dictionary<string, Bounded> columns, int length) => formula switch
    {
        Reference reference => columns[reference.Name],
        Call call => Apply(call, [.. call.Arguments.Select(part => Evaluate(part, columns, length))]),
        _ => Rounded([.. Enumerable.Repeat(((Literal)formula).Value, length)], 0),
    };

    /// <summary>The error of a result is its own rounding, and what each operand's error can move it by.</summary>
    private static Bounded Apply(Call call, Bounded[] operands)
    {
        Operation operation = call.Operation;
        double[][] values = [.. operands.Select(operand => operand.Values)];
        Bounded result = Rounded(Compute(call, values), OwnError(operation));
        if (IsStepwise(operation))
        {
            return result;
        }

        for (int k = operation == Operation.If ? 1 : 0; k < operands.Length; k++)
        {
            values[k] = operands[k].Moved(outwards: true);
            double[] outer = Compute(call, values);
            values[k] = operands[k].Moved(outwards: false);
            double[] inner = Compute(call, values);
            values[k] = operands[k].Values;
            for (int i = 0; i < outer.Length; i++)
            {
                result.Errors[i] += Math.Max(SizeOf(outer[i] - result.Values[i]), SizeOf(inner[i] - result.Values[i]));
            }
        }

        return result;
    }

    private static double[] Compute(Call call, double[][] operands)
    {
        double[] result = new double[operands[0].Length];
        if (call.Curve is { } curve)
        {
            curve.Apply(operands[0], result);
        }
        else
        {
            SpanOperations.Apply(call.Operation, operands[0], operands[operands.Length / 2], operands[^1], result);
        }

        return result;
    }

    /// <summary>Whole results count as exact, so that a step in a column is never taken for rounding.</summary>
    private static bool IsStepwise(Operation operation) =>
        operation is Operation.Less or Operation.LessOrEqual or Operation.Equal or Operation.NotEqual
            or Operation.And or Operation.Or or Operation.Not or Operation.IsNull
            or Operation.Floor or Operation.Ceil or Operation.Round;

    private static double OwnError(Operation operation) => operation switch
    {
        _ when IsStepwise(operation) => 0,
        Operation.If or Operation.Min or Operation.Max or Operation.Negate or Operation.Abs => 0,
        Operation.Add or Operation.Subtract or Operation.Multiply or Operation.Divide => ArithmeticError,
        _ => FunctionError,
    };

    private static Bounded Rounded(double[] values, double relativeError) =>
        new(values, Array.ConvertAll(values, value => relativeError * SizeOf(value)));

    private static double SizeOf(double value) => double.IsFinite(value) ? Math.Abs(value) : 0;

    /// <summary>The formulas between the output and the inputs or models, each after those that it reads.</summary>
    private Stack<FormulaStep> FormulasBehindOutput()
    {
        Stack<FormulaStep> formulas = [];
        HashSet<Column> needed = [output];
        foreach (FormulaStep step in plan.Steps.OfType<FormulaStep>().Reverse())
        {
            if (needed.Contains(step.Result))
            {
                formulas.Push(step);
                needed.UnionWith(step.Inputs);
            }
        }

        return formulas;
    }

    private void Narrow(double lowest, double highest)
    {
        _lowest = Math.Max(_lowest, lowest);
        _highest = Math.Min(_highest, highest);
    }

    private sealed record Bounded(double[] Values, double[] Errors)
    {
        /// <summary>The values moved by their errors. They stop at zero, as a root or a power may end there.</summary>
        public double[] Moved(bool outwards)
        {
            double[] moved = new double[Values.Length];
            for (int i = 0; i < moved.Length; i++)
            {
                double size = Math.Abs(Values[i]) + (outwards ? Errors[i] : -Errors[i]);
                moved[i] = Math.CopySign(Math.Max(size, 0), Values[i]);
            }

            return moved;
        }
    }
}
