namespace SweepEngine.Analysis.Search;

/// <summary>An estimate of a Hessian that learns from each step (BFGS), and stays positive definite.</summary>
internal sealed class Curvature
{
    // Powell's damping: one step lowers the curvature along itself to no less than this share.
    private const double LeastKept = 0.2;

    private readonly double[][] _matrix;

    public Curvature(double[] diagonal)
    {
        _matrix = [.. diagonal.Select(_ => new double[diagonal.Length])];
        for (int i = 0; i < diagonal.Length; i++)
        {
            _matrix[i][i] = diagonal[i];
        }
    }

    /// <summary>Takes in a step, and the change of the gradient over it.</summary>
    public void Update(double[] step, double[] change)
    {
        double[] expected = [.. _matrix.Select(row => Vectors.Dot(row, step))];
        double expectedAlong = Vectors.Dot(step, expected);
        double along = Vectors.Dot(step, change);
        if (along < LeastKept * expectedAlong)
        {
            change = Vectors.Between(expected, change, (1 - LeastKept) * expectedAlong / (expectedAlong - along));
            along = LeastKept * expectedAlong;
        }

        for (int i = 0; i < step.Length && expectedAlong > 0; i++)
        {
            Vectors.AddTo(_matrix[i], change[i] / along, change);
            Vectors.AddTo(_matrix[i], -expected[i] / expectedAlong, expected);
        }
    }

    /// <summary>The rows of L⁻¹, where the matrix is LLᵀ; or null if rounding has left it indefinite.</summary>
    /// <param name="further">The curvatures of further variables, which are coupled with no others.</param>
    public double[][]? InverseRoot(params double[] further)
    {
        int size = _matrix.Length + further.Length;
        double[][] root = new double[_matrix.Length][];
        double[][] inverse = [.. Enumerable.Range(0, size).Select(_ => new double[size])];
        for (int i = 0; i < root.Length; i++)
        {
            root[i] = _matrix[i][..(i + 1)];
            for (int j = 0; j < i; j++)
            {
                root[i][j] = (root[i][j] - Vectors.Dot(root[j].AsSpan(0, j), root[i])) / root[j][j];
            }

            root[i][i] = Math.Sqrt(root[i][i] - Vectors.Dot(root[i].AsSpan(0, i), root[i]));
            if (!double.IsNormal(root[i][i]))
            {
                return null;
            }

            inverse[i][i] = 1 / root[i][i];
            for (int j = 0; j < i; j++)
            {
                Vectors.AddTo(inverse[i], -root[i][j] / root[i][i], inverse[j].AsSpan(0, j + 1));
            }
        }

        for (int i = root.Length; i < size; i++)
        {
            inverse[i][i] = 1 / Math.Sqrt(further[i - root.Length]);
        }

        return inverse;
    }
}
