namespace SweepEngine.Analysis.Search;

/// <summary>Moves points onto the constraints by the shortest way, with the slopes at one point nearby.</summary>
internal sealed class Projection
{
    // Leaving a bound counts as this much farther, so a point stays on its bounds if it can.
    private const double BoundWeight = 1e16;

    private const int MostRestoringSteps = 16;
    private const int EqualitySteps = 3;

    private readonly Landscape _landscape;
    private readonly Slopes _slopes;
    private readonly int[] _sloped;
    private readonly double[][] _inverseRoot;

    public Projection(Landscape landscape, Slopes slopes)
    {
        _landscape = landscape;
        _slopes = slopes;
        _sloped = [.. Enumerable.Range(0, slopes.Smooth.Length).Where(c => Vectors.Largest(slopes.OfGap(c)) > 0)];
        IEnumerable<double> coordinates = slopes.At.Point.Take(landscape.Problem.Ranges);
        _inverseRoot = new Curvature([.. coordinates.Select(x => x is 0 or 1 ? BoundWeight : 1)]).InverseRoot()!;
    }

    /// <summary>
    /// Makes a nearly feasible trial feasible, if it can. Rounding and noise decide on which side of an inequality a
    /// step lands, so each that is missed is aimed at with a margin that grows.
    /// </summary>
    public Trial Restore(Trial trial)
    {
        double[] margins = new double[_slopes.Smooth.Length];
        for (int round = 0; round < MostRestoringSteps && !trial.Feasible; round++)
        {
            foreach (int c in _sloped.Where(c => !_slopes.Smooth[c].IsEquality))
            {
                double rounding = 4e-16 * Vectors.Largest(_slopes.OfGap(c));
                bool isMissed = trial.Excess[_slopes.Smooth[c].Index] > 0;
                margins[c] = isMissed ? Math.Max(6 * margins[c], rounding) : margins[c];
            }

            if (Project(trial, _sloped, margins) is not { } point)
            {
                break;
            }

            trial = _landscape.Try(point);
        }

        return trial;
    }

    /// <summary>Moves trials onto the equalities, which no random step would hit.</summary>
    public Trial[] OntoEqualities(Trial[] trials)
    {
        int[] equalities = [.. _sloped.Where(c => _slopes.Smooth[c].IsEquality)];
        double[] noMargins = new double[_slopes.Smooth.Length];
        for (int round = 0; round < EqualitySteps && equalities.Length > 0; round++)
        {
            trials = _landscape.Try([.. trials.Select(trial => Project(trial, equalities, noMargins) ?? trial.Point)]);
        }

        return trials;
    }

    private double[]? Project(Trial trial, int[] comparisons, double[] margins)
    {
        if (!_slopes.CanUse(trial))
        {
            return null;
        }

        LinearConstraint Constraint(int c) =>
            new(_slopes.OfGap(c), trial.Gaps[_slopes.Smooth[c].Index] + margins[c], _slopes.Smooth[c].IsEquality);
        double[] lower = [.. trial.Point.Take(_inverseRoot.Length).Select(x => -x)];
        double[] upper = [.. lower.Select(x => 1 + x)];
        LinearConstraint[] constraints = [.. comparisons.Select(Constraint)];
        double[] noGradient = new double[lower.Length];
        QuadraticSolution? step = QuadraticProgram.Solve(_inverseRoot, noGradient, constraints, lower, upper);
        return step is null ? null : Vectors.Moved(trial.Point, step.X);
    }
}
