using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Analysis.Search;

/// <summary>Arithmetic on short vectors. Sums go in order, so a search takes the same path on any processor.</summary>
internal static class Vectors
{
    /// <summary>The dot product over the length of the first.</summary>
    [MethodImpl(Jit.Kernel)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Adds a multiple of a vector to the start of another.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void AddTo(Span<double> target, double factor, ReadOnlySpan<double> vector)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            target[i] += factor * vector[i];
        }
    }

    /// <summary>The largest size of an element.</summary>
    public static double Largest(ReadOnlySpan<double> vector)
    {
        double largest = 0;
        foreach (double element in vector)
        {
            largest = Math.Max(largest, Math.Abs(element));
        }

        return largest;
    }

    public static double[] Difference(double[] a, double[] b)
    {
        double[] difference = [.. a];
        AddTo(difference, -1, b);
        return difference;
    }

    /// <summary>The point a share of the way from one to another.</summary>
    public static double[] Between(double[] from, double[] to, double share)
    {
        double[] between = [.. from];
        AddTo(between, share, Difference(to, from));
        return between;
    }

    /// <summary>A point of the unit cube after a step. What ends within rounding of a face lies on it.</summary>
    public static double[] Moved(double[] point, ReadOnlySpan<double> step)
    {
        const double Rounding = 1e-15;
        double[] moved = [.. point];
        for (int i = 0; i < step.Length; i++)
        {
            moved[i] = (point[i] + step[i]) switch
            {
                < Rounding => 0,
                > 1 - Rounding => 1,
                double inside => inside,
            };
        }

        return moved;
    }
}
