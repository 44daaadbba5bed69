using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;

namespace SweepEngine.Planning.Formulas;

/// <summary>
/// A formula's functions, comparisons and logic over padded spans. NaN is null. A null operand gives null, except where
/// the other operand of <c>and</c> or <c>or</c> settles the answer, as in SQL.
/// </summary>
internal readonly ref struct LaneOperations(
    Operation operation, ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> c, Span<double> result)
    : ILaneWork
{
    private readonly ReadOnlySpan<double> _a = a;
    private readonly ReadOnlySpan<double> _b = b;
    private readonly ReadOnlySpan<double> _c = c;
    private readonly Span<double> _result = result;

    private interface IOperator
    {
        static abstract T Apply<T>(Operation operation, T a, T b, T c)
            where T : unmanaged, ILanes<T>;
    }

    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        switch (operation)
        {
            case Operation.Finite: Map<Finite, T>(); break;
            case Operation.Power: Map<Power, T>(); break;
            case Operation.Exp: Map<Exponential, T>(); break;
            case Operation.Ln or Operation.Log10: Map<Logarithm, T>(); break;
            case Operation.Sin or Operation.Cos or Operation.Tan: Map<Circular, T>(); break;
            case Operation.Asin or Operation.Acos or Operation.Atan or Operation.Atan2: Map<Arc, T>(); break;
            case Operation.Sinh or Operation.Cosh or Operation.Tanh: Map<Hyperbolic, T>(); break;
            case Operation.Floor or Operation.Ceil or Operation.Round: Map<Rounding, T>(); break;
            case Operation.AirViscosity or Operation.AirConductivity or Operation.AirHeatCapacity:
                Map<AirProperty, T>();
                break;
            case Operation.IsNull: Map<NullTest, T>(); break;
            default: Map<Logic, T>(); break;
        }
    }

    /// <summary>Zero for a finite value, and NaN for any other.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Nullness<T>(T x)
        where T : unmanaged, ILanes<T> => x - x;

    [MethodImpl(Jit.Kernel)]
    private void Map<TOperator, T>()
        where TOperator : struct, IOperator
        where T : unmanaged, ILanes<T>
    {
        ref double a = ref MemoryMarshal.GetReference(_a);
        ref double b = ref MemoryMarshal.GetReference(_b);
        ref double c = ref MemoryMarshal.GetReference(_c);
        ref double result = ref MemoryMarshal.GetReference(_result);
        int count = _result.Length;
        Operation which = operation;
        for (int i = 0; i < count; i += T.Count)
        {
            T.Store(TOperator.Apply(which, T.Load(ref a, i), T.Load(ref b, i), T.Load(ref c, i)), ref result, i);
        }
    }

    private readonly struct Finite : IOperator
    {
        [MethodImpl(Jit.Inline)]
        public static T Apply<T>(Operation operation, T a, T b, T c)
            where T : unmanaged, ILanes<T> => a + Nullness(a);
    }

    private readonly struct Exponential : IOperator
    {
        [MethodImpl(Jit.Inline)]
        public static T Apply<T>(Operation operation, T a, T b, T c)
            where T : unmanaged, ILanes<T> => LaneMath.Exp(a);
    }

    private readonly struct Logarithm : IOperator
    {
        private const double Log10E = 0.4342944819032518;

        [MethodImpl(Jit.Inline)]
        public static T Apply<T>(Operation operation, T a, T b, T c)
            where T : unmanaged, ILanes<T>
        {
            T ln = LaneMath.Log(a);
            if (operation == Operation.Ln)
            {
                return ln;
            }

            // A result within its own rounding error of a whole number is that number, so log10(1000) == 3.
            T decades = ln * Log10E;
            T whole = LaneMath.RoundProduct(decades, 1);
            return T.Select(T.Abs(decades - whole) <= T.Abs(whole) * 3e-16, whole, decades);
        }
    }

    private readonly struct Circular : IOperator
    {
        [MethodImpl(Jit.Inline)]
        public static T Apply<T>(Operation operation, T a, T b, T c)
            where T : unmanaged, ILanes<T>
        {
            Trigonometry.SinCos(a, out T sin, out T cos);
            return operation switch
            {
                Operation.Sin => sin,
                Operation.Cos => cos,
                _ => sin / cos,
            };
        }
    }

    private readonly struct Arc : IOperator
    {
        [MethodImpl(Jit.Inline)]
        public static T Apply<T>(Operation operation, T a, T b, T c)
            where T : unmanaged, ILanes<T> => operation switch
            {
                Operation.Asin => LaneFunctions<T>.Asin(a),
                Operation.Acos => LaneFunctions<T>.Acos(a),
                Operation.Atan => Trigonometry.Atan(a),
                _ => LaneFunctions<T>.Atan2(a, b),
            };
    }

    private readonly struct Hyperbolic : IOperator
    {
        [MethodImpl(Jit.Inline)]
        public static T Apply<T>(Operation operation, T a, T b, T c)
            where T : unmanaged, ILanes<T> => operation switch
            {
                Operation.Sinh => LaneFunctions<T>.Sinh(a),
                Operation.Cosh => LaneFunctions<T>.Cosh(a),
                _ => LaneFunctions<T>.Tanh(a),
            };
    }

    private readonly struct Rounding : IOperator
    {
        [MethodImpl(Jit.Inline)]
        public static T Apply<T>(Operation operation, T a, T b, T c)
            where T : unmanaged, ILanes<T> => operation switch
            {
                Operation.Floor => T.Floor(a),
                Operation.Ceil => LaneFunctions<T>.Ceil(a),
                _ => LaneFunctions<T>.Round(a),
            };
    }

    private readonly struct AirProperty : IOperator
    {
        [MethodImpl(Jit.Inline)]
        public static T Apply<T>(Operation operation, T a, T b, T c)
            where T : unmanaged, ILanes<T>
        {
            var air = new Air<T>(a);
            T property = operation switch
            {
                Operation.AirViscosity => air.Viscosity,
                Operation.AirConductivity => air.Conductivity,
                _ => air.HeatCapacity,
            };
            return T.Select((a >= Air.Coldest) & (a <= Air.Hottest), property, double.NaN);
        }
    }

    private readonly struct NullTest : IOperator
    {
        [MethodImpl(Jit.Inline)]
        public static T Apply<T>(Operation operation, T a, T b, T c)
            where T : unmanaged, ILanes<T> => ~LaneMath.IsFinite(a) & 1;
    }

    private readonly struct Power : IOperator
    {
        // Up to here a whole power is found by squaring, which is exact when the result fits a double.
        private const double LargestByProducts = 64;

        [MethodImpl(Jit.Inline)]
        public static T Apply<T>(Operation operation, T a, T b, T c)
            where T : unmanaged, ILanes<T>
        {
            T whole = T.Equal(T.Floor(b), b);
            T byProducts = whole & (T.Abs(b) <= LargestByProducts);
            T power = 0;
            if (T.Any(~byProducts))
            {
                // A negative base has a real power only for a whole exponent.
                power = LaneMath.Pow(T.Select(whole, T.Abs(a), a), b);
                power = T.Select((a < 0) & (T.Floor(b * 0.5) < b * 0.5), -power, power);
                if (T.Any(T.Equal(b, 0.5)))
                {
                    power = T.Select(T.Equal(b, 0.5), T.Sqrt(a), power);
                }
            }

            if (T.Any(byProducts))
            {
                T product = 1;
                T square = a;
                for (T left = byProducts & T.Abs(b); T.Any(left > 0); square *= square)
                {
                    T half = T.Floor(left * 0.5);
                    product = T.Select(half + half < left, product * square, product);
                    left = half;
                }

                product = T.Select(b < 0, 1 / product, product);
                power = T.Select(byProducts, product + Nullness(a), power);
            }

            return power;
        }
    }

    private readonly struct Logic : IOperator
    {
        [MethodImpl(Jit.Inline)]
        public static T Apply<T>(Operation operation, T a, T b, T c)
            where T : unmanaged, ILanes<T>
        {
            T aIsFalse = T.Equal(a, 0);
            if (operation == Operation.If)
            {
                return T.Select(aIsFalse, c, b) + Nullness(a);
            }

            T nullness = Nullness(a) + Nullness(b);
            if (operation == Operation.And)
            {
                return T.Select(aIsFalse | T.Equal(b, 0), 0, 1 + nullness);
            }

            if (operation == Operation.Or)
            {
                return T.Select((T.Abs(a) > 0) | (T.Abs(b) > 0), 1, nullness);
            }

            T holds = operation switch
            {
                Operation.Less => a < b,
                Operation.LessOrEqual => a <= b,
                Operation.Equal => T.Equal(a, b),
                Operation.NotEqual => ~T.Equal(a, b),
                Operation.Not => aIsFalse,
                _ => throw new UnreachableException(),
            };
            return (holds & 1) + nullness;
        }
    }
}
