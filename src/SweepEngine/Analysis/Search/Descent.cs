namespace SweepEngine.Analysis.Search;

/// <summary>
/// A local search over the ranges by sequential quadratic programming. Each step goes to the least of a quadratic
/// model, as far as that lowers the aim plus the penalties for missed constraints. On smooth functions it settles to
/// the last digits. At a kink, a null or noise it stops, and says that it has not settled.
/// </summary>
internal sealed class Descent
{
    // A step must gain this share of what the model promises (Armijo's rule).
    private const double LeastGain = 1e-4;

    private const double Rounding = 1e-15;
    private const double NegligibleStep = 1e-11;

    // If no step gains, the point has still settled provided that the step proposed was this short.
    private const double StepWithinNoise = 1e-8;

    private const int MostRestarts = 4;
    private const int MostWallsMet = 4;

    // The shares of a step that are tried, a batch at a time, if the whole of it fails.
    private static readonly double[][] Shortenings =
        [[0.6, 0.3, 0.1, 0.03], [1e-2, 3e-3, 1e-3, 1e-4], [1e-5, 1e-6, 1e-7, 1e-8]];

    private readonly Landscape _landscape;
    private readonly Aim _aim;
    private readonly double _slopeStep;
    private readonly Comparison[] _comparisons;
    private readonly double[] _penalties;
    private LocalModel _model;
    private Curvature? _curvature;
    private Trial _current;
    private Trial _best;
    private int _wallsMet;

    private Descent(Landscape landscape, Aim aim, Trial start, double slopeStep)
    {
        _landscape = landscape;
        _aim = aim;
        _slopeStep = slopeStep;
        _comparisons = [.. landscape.Problem.Constraints.All.Near(start)];
        _current = start;
        _best = start;
        _model = Linearise();
        _penalties = new double[_model.Values.Length];
    }

    /// <summary>Descends from a trial. The result is never clearly worse than that.</summary>
    public static Finding From(Trial start, Landscape landscape, Aim aim, double slopeStep = Slopes.UsualStep)
    {
        if (landscape.Problem.Ranges == 0 || start.Violation >= Requirement.NullViolation)
        {
            return new Finding(start, Settled: landscape.Problem.Ranges == 0);
        }

        return new Descent(landscape, aim, start, slopeStep).Run();
    }

    private LocalModel Linearise() => new(_aim, new Slopes(_landscape, _current, _comparisons, _slopeStep));

    private Finding Run()
    {
        bool settled = _model.CanUse(_current) && Iterate();
        settled &= !_model.Slopes.IsBlocked && !_model.Slopes.HasFlatCost;
        Trial last = _current.Feasible ? _current : new Projection(_landscape, _model.Slopes).Restore(_current);

        // An earlier point may seem better only because it uses the tolerance of an equality.
        double share = _landscape.Problem.Constraints.HasEqualities ? 1e-8 : 1e-14;
        return _aim.Beats(_best, last, share) ? new Finding(_best, false) : new Finding(last, settled && last.Feasible);
    }

    /// <summary>Steps until nothing more is gained, and says whether that is because the point has settled.</summary>
    private bool Iterate()
    {
        int ranges = _landscape.Problem.Ranges;
        int mostSteps = _aim.Resolution > 0 ? 30 + (3 * ranges) : 60 + (15 * ranges);
        int restarts = 0;
        for (int steps = 0; steps < mostSteps && _wallsMet < MostWallsMet; steps++)
        {
            bool isFresh = _curvature is null;
            Proposal? proposal = Propose();
            double promise = proposal is null ? 0 : Promise(proposal);
            bool isDone = proposal is not null && IsNegligible(proposal, promise);
            if (isDone && isFresh)
            {
                TakeLastStep(proposal!);
                return true;
            }

            if (proposal is not null && !isDone && SearchAlong(proposal, promise) is { } next)
            {
                MoveTo(next, proposal.Multipliers);
                continue;
            }

            if (isDone && TakeLastStep(proposal!))
            {
                _model = Linearise();
            }

            if (isFresh || ++restarts > MostRestarts)
            {
                return proposal is not null && IsWithinNoise(proposal, promise);
            }

            // A kink can teach the estimate a curvature so large that every step seems negligible.
            _curvature = null;
        }

        return false;
    }

    private Proposal? Propose()
    {
        if (_curvature is null)
        {
            Proposal? rough = _model.Propose(_model.GuessCurvature(null), _model.Values);
            _curvature = _model.GuessCurvature(rough?.Multipliers);
        }

        return _model.Propose(_curvature, _model.Values);
    }

    /// <summary>The fall of the merit that the model expects, with penalties high enough to make it one.</summary>
    private double Promise(Proposal proposal)
    {
        for (int f = 0; f < _penalties.Length; f++)
        {
            double needed = 2 * Math.Abs(proposal.Multipliers[f]);
            _penalties[f] = Math.Max(needed, (_penalties[f] + needed) / 2);
        }

        return Merit(_current) - _model.Merit(_model.ValuesAfter(proposal.Step), _penalties);
    }

    private double Merit(Trial trial) =>
        _model.CanUse(trial) ? _model.Merit(_model.ValuesAt(trial), _penalties) : double.PositiveInfinity;

    private double Noise() => (Rounding * Math.Abs(Merit(_current))) + _aim.Resolution;

    private bool IsNegligible(Proposal proposal, double promise) =>
        promise <= Noise() || Vectors.Largest(proposal.Step) <= NegligibleStep;

    private bool IsWithinNoise(Proposal proposal, double promise) =>
        promise <= 1000 * Noise() || Vectors.Largest(proposal.Step) <= StepWithinNoise;

    /// <summary>The slopes still point the way where rounding hides the gain.</summary>
    private bool TakeLastStep(Proposal proposal)
    {
        Trial last = _landscape.Try(Vectors.Moved(_current.Point, proposal.Step));
        bool isTaken = Merit(last) <= Merit(_current) + Noise();
        _current = isTaken ? last : _current;
        return isTaken;
    }

    private Trial? SearchAlong(Proposal proposal, double promise)
    {
        double before = Merit(_current);
        bool Gains(Trial trial, double share) => before - Merit(trial) > LeastGain * share * promise;
        Trial whole = _landscape.Try(Vectors.Moved(_current.Point, proposal.Step));
        if (Gains(whole, 1))
        {
            return whole;
        }

        _wallsMet += _model.CanUse(whole) ? 0 : 1;
        double[] bend = Bend(proposal.Step, whole);
        double[] PointAt(double share) =>
            Vectors.Moved(_current.Point, [.. proposal.Step.Select((step, j) => share * (step + (share * bend[j])))]);
        foreach (double[] shares in Vectors.Largest(bend) > 0 ? Shortenings.Prepend([1]) : Shortenings)
        {
            Trial[] trials = _landscape.Try([.. shares.Select(PointAt)]);
            if (trials.Where((trial, i) => Gains(trial, shares[i])).MinBy(Merit) is { } best)
            {
                return best;
            }
        }

        return null;
    }

    /// <summary>The second-order correction, which lets a step follow a curved constraint.</summary>
    private double[] Bend(double[] step, Trial whole)
    {
        double[] none = new double[step.Length];
        if (_model.Values.Length == 1 || !_model.CanUse(whole))
        {
            return none;
        }

        double[] values = Vectors.Difference(_model.ValuesAt(whole), _model.ValuesAfter(step));
        Vectors.AddTo(values, 1, _model.Values);
        double[] bend = _model.Propose(_curvature!, values) is { } bent ? Vectors.Difference(bent.Step, step) : none;
        return Vectors.Largest(bend) <= Vectors.Largest(step) ? bend : none;
    }

    private void MoveTo(Trial next, double[] multipliers)
    {
        double[] step = Vectors.Difference(next.Point, _current.Point)[.._landscape.Problem.Ranges];
        double[] gradientBefore = _model.Gradient(multipliers);
        _current = next;
        _best = _aim.Beats(next, _best) ? next : _best;
        _model = Linearise();
        _curvature!.Update(step, Vectors.Difference(_model.Gradient(multipliers), gradientBefore));
    }
}
