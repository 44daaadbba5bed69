using System.Numerics.Tensors;
using SweepEngine.Models.Numerics;
using static SweepEngine.Planning.Formulas.Operation;

namespace SweepEngine.Planning.Formulas;

/// <summary>
/// A formula's operations on whole spans, with NaN for null. Correctly rounded arithmetic goes to TensorPrimitives.
/// Its other functions are scalar, or give bits that depend on a value's neighbours, so those go to
/// <see cref="LaneOperations"/>.
/// </summary>
internal static class SpanOperations
{
    public static bool TakesLiteral(Operation operation) => operation is Add or Subtract or Multiply or Divide;

    public static bool MayOverflow(Operation operation) =>
        operation is Add or Subtract or Multiply or Divide or Negate or Abs or Sqrt
            or Power or Exp or Ln or Log10 or Tan or Sinh or Cosh or Interpolate;

    /// <summary>Whether operands that are not null can give a null.</summary>
    public static bool MayGiveNull(Operation operation) =>
        MayOverflow(operation) || operation is Asin or Acos or AirViscosity or AirConductivity or AirHeatCapacity;

    /// <summary>Whether an infinite operand always gives a result that is infinite or NaN.</summary>
    public static bool KeepsInfinity(Operation operation, int operand) =>
        operation is Add or Subtract or Multiply or Negate or Abs or Sqrt or Ln
        || (operation == Divide && operand == 0);

    public static void Apply(Operation operation, double a, ReadOnlySpan<double> b, Span<double> result)
    {
        switch (operation)
        {
            case Subtract: TensorPrimitives.Subtract(a, b, result); break;
            case Divide: TensorPrimitives.Divide(a, b, result); break;
            default: Apply(operation, b, a, result); break;
        }
    }

    public static void Apply(Operation operation, ReadOnlySpan<double> a, double b, Span<double> result)
    {
        switch (operation)
        {
            case Add: TensorPrimitives.Add(a, b, result); break;
            case Subtract: TensorPrimitives.Subtract(a, b, result); break;
            case Multiply: TensorPrimitives.Multiply(a, b, result); break;
            default: TensorPrimitives.Divide(a, b, result); break;
        }
    }

    /// <summary>An operation of one, two or three operands; it ignores the spans that it does not need.</summary>
    public static void Apply(
        Operation operation,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> c,
        Span<double> result)
    {
        switch (operation)
        {
            case Add: TensorPrimitives.Add(a, b, result); break;
            case Subtract: TensorPrimitives.Subtract(a, b, result); break;
            case Multiply: TensorPrimitives.Multiply(a, b, result); break;
            case Divide: TensorPrimitives.Divide(a, b, result); break;
            case Min: TensorPrimitives.Min(a, b, result); break;
            case Max: TensorPrimitives.Max(a, b, result); break;
            case Negate: TensorPrimitives.Negate(a, result); break;
            case Abs: TensorPrimitives.Abs(a, result); break;
            case Sqrt: TensorPrimitives.Sqrt(a, result); break;
            default:
                var work = new LaneOperations(operation, a, b, c, result);
                Lanes.Run(ref work);
                break;
        }
    }
}
