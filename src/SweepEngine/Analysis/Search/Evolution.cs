using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Analysis.Search;

/// <summary>
/// A search by differential evolution. Each member tries a step along the difference of two others, so the steps shrink
/// with the population and turn to follow an edge. It needs no derivatives. Each member keeps the stride and the share
/// of coordinates moved that last served it (Brest's jDE).
/// </summary>
internal sealed class Evolution(Landscape landscape, Aim aim)
{
    // How often a member tries another stride, or another share of coordinates.
    private const double Novelty = 0.15;

    // While a third of the members are within the allowance for equalities, it shrinks by this factor.
    private const double Tightening = 0.9;
    private const double LeastAllowance = 1e-7;

    // Where cases are dear, a descent takes over as soon as the allowance is this small.
    private const double AllowanceForDescent = 1e-3;

    private Member[] _members = [];
    private double _allowance;

    public required int Size { get; init; }

    public required int Generations { get; init; }

    /// <summary>It ends when the better half of the members lie within this distance along every coordinate.</summary>
    public required double Closeness { get; init; }

    /// <summary>It ends when the best has gained nothing for this many generations, and the rest are level.</summary>
    public required int Patience { get; init; }

    /// <summary>How often a member steps towards one of the best, which is quicker but explores less.</summary>
    public required double Greed { get; init; }

    /// <summary>The difference of values that counts as level.</summary>
    public double Tolerance { get; init; }

    /// <summary>The least share of its coordinates that a step moves. A slanting edge needs nearly all.</summary>
    public double LeastShare { get; init; }

    /// <summary>Whether the axes are searched too.</summary>
    public bool MovesChoices { get; init; }

    /// <summary>Moves new trials onto the equalities, given the best. Without it, they are eased at first.</summary>
    public Func<Trial, Trial[], Trial[]>? Repair { get; init; }

    private Draws Draws => landscape.Draws;

    private int Moving => MovesChoices ? landscape.Problem.Dimensions : landscape.Problem.Ranges;

    private Member Median => _members[_members.Length / 2];

    /// <summary>Evolves the best of these trials. With equalities and no repair, the result only comes near.</summary>
    public Finding Run(IEnumerable<Trial> start)
    {
        _members = [.. start.Select(trial => new Member(trial, 0.6, Draws.Uniform(), aim.RankOf(trial)))];
        _members = [.. _members.OrderBy(member => member.Rank).Take(Size)];
        if (landscape.Problem.Constraints.HasEqualities && Repair is null)
        {
            Allow(Math.Min(Median.Trial.Violation, 1));
        }

        Rank mark = _members[0].Rank;
        int idle = 0;
        for (int generation = 0; generation < Generations; generation++)
        {
            bool tightened = Tighten();
            Advance();
            bool gained = tightened || _members[0].Rank.Beats(mark, 1e-13, Tolerance);
            mark = gained ? _members[0].Rank : mark;
            idle = gained ? 0 : idle + 1;

            // A lucky early best can stand for a long time while the others are still closing in on it.
            bool isLevel = !_members[0].Rank.Beats(Median.Rank, 1e-11, Tolerance);
            bool isStuck = idle >= (isLevel ? Patience : 8 * Patience);
            bool isNearEnough = landscape.Problem.IsDear && tightened && _allowance < AllowanceForDescent;
            if (isStuck || isNearEnough || HasClosedIn())
            {
                return new Finding(_members[0].Trial, Settled: true);
            }
        }

        return new Finding(_members[0].Trial, Settled: false);
    }

    private bool Tighten()
    {
        if (_allowance < LeastAllowance || _members[_members.Length / 3].Rank.Violation > 0)
        {
            return false;
        }

        Allow(Tightening * _allowance);
        return true;
    }

    private void Allow(double violation)
    {
        _allowance = violation;
        _members = [.. _members.Select(member => member with { Rank = aim.RankOf(member.Trial, violation) })];
        Sort();
    }

    private void Sort() => Array.Sort(Array.ConvertAll(_members, member => member.Rank), _members);

    private bool HasClosedIn()
    {
        double[] best = _members[0].Trial.Point;
        for (int i = _members.Length / 2; i > 0; i--)
        {
            for (int d = 0; d < Moving; d++)
            {
                if (Math.Abs(_members[i].Trial.Point[d] - best[d]) > Closeness)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private void Advance()
    {
        Member[] tried = Array.ConvertAll(_members, WithOtherHabits);
        Trial[] trials = landscape.Try(Array.ConvertAll(tried, Breed));
        trials = Repair?.Invoke(_members[0].Trial, trials) ?? trials;
        for (int i = 0; i < trials.Length; i++)
        {
            Rank rank = aim.RankOf(trials[i], _allowance);
            if (rank.CompareTo(_members[i].Rank) <= 0)
            {
                _members[i] = tried[i] with { Trial = trials[i], Rank = rank };
            }
        }

        Sort();
    }

    private Member WithOtherHabits(Member member) => member with
    {
        Stride = Draws.Chance(Novelty) ? Draws.Between(0.3, 1) : member.Stride,
        Share = Draws.Chance(Novelty) ? Math.Clamp(Draws.Between(-0.2, 1.4), 0, 1) : member.Share,
    };

    [MethodImpl(Jit.Kernel)]
    private double[] Breed(Member member)
    {
        double[] own = member.Trial.Point;
        bool isGreedy = Draws.Chance(Greed);
        double[] basis = _members[Draws.Index(isGreedy ? 1 + (_members.Length / 5) : _members.Length)].Trial.Point;
        int first = Draws.Index(_members.Length);
        double[] from = _members[first].Trial.Point;
        double[] to = _members[(first + 1 + Draws.Index(_members.Length - 1)) % _members.Length].Trial.Point;
        int moving = Moving;
        int surelyMoved = Draws.Index(moving);
        double share = Math.Max(member.Share, LeastShare);
        double[] child = [.. own];
        for (int d = 0; d < moving; d++)
        {
            if (d != surelyMoved && !Draws.Chance(share))
            {
                continue;
            }

            child[d] = MovesChoices && landscape.Problem.Choices.IsRow(d)
                ? AnotherRow(basis[d])
                : WithinCube(basis[d] + (member.Stride * (to[d] - from[d])), own[d]);
        }

        return child;
    }

    /// <summary>Rows have no neighbours, so a member takes another member's row or any at all.</summary>
    private double AnotherRow(double known) => Draws.Chance(0.5) ? known : Draws.Uniform();

    /// <summary>A step past an end goes half-way there, or now and then all the way.</summary>
    private double WithinCube(double x, double own)
    {
        double end = Math.Clamp(x, 0, 1);
        return x == end || Draws.Chance(0.25) ? end : (own + end) / 2;
    }

    private readonly record struct Member(Trial Trial, double Stride, double Share, Rank Rank);
}
