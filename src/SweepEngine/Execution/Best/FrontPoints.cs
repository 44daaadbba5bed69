using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Execution.Best;

/// <summary>
/// The points that nothing so far beats, sorted by their first cost, then by the next. Cases with equal costs share a
/// point. New points wait behind the front, and are merged in when there are as many of them as it has.
/// <para>
/// When the front holds more than <paramref name="limit"/> ids, it is cut off there, and all that sorts after the
/// cut is set aside in a file. Whatever beats a point sorts before it, so the front is exact up to the cut.
/// </para>
/// </summary>
internal sealed class FrontPoints(int dimensions, int limit)
{
    private const int FewestWaiting = 256;
    private const int ChampionBits = 10;
    private const ulong GoldenRatioHash = 0x9E37_79B9_7F4A_7C15;

    private readonly DominanceTree _tree = new(dimensions);

    // The front's points, in order, and after them the waiting ones.
    private double[] _costs = [];
    private Ties[] _ties = [];
    private int _waiting;
    private long _newTiedIds;

    // What a merge sorts with and into.
    private double[] _spareCosts = [];
    private Ties[] _spareTies = [];
    private int[] _order = [];

    // Cases with one value of the last objective are mostly beaten by the same point, and so are neighbouring cases.
    // The point that last did so is tried before the tree is searched.
    private readonly int[] _champions = new int[1 << ChampionBits];
    private int _lastChampion;

    private long _mostIds = limit;
    private double[]? _cut;
    private PointFile? _setAside;

    /// <summary>The number of points on the front, as of the last <see cref="Merge"/>.</summary>
    public int Count { get; private set; }

    /// <summary>The cases of each of them.</summary>
    public ArraySegment<Ties> Cases => new(_ties, 0, Count);

    private int MostWaiting => Math.Max(Count, FewestWaiting);

    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<double> Costs(int point) => _costs.AsSpan(point * dimensions, dimensions);

    /// <summary>A quick test that spares most cases an <see cref="Offer"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public bool LastChampionBeats(ReadOnlySpan<double> costs) =>
        Covers(_lastChampion, costs) && !DominanceTree.Covers(costs, Costs(_lastChampion));

    [MethodImpl(Jit.Kernel)]
    public void Offer(ReadOnlySpan<double> costs, Ties cases)
    {
        ulong hash = BitConverter.DoubleToUInt64Bits(costs[^1]) * GoldenRatioHash;
        ref int champion = ref _champions[hash >> (64 - ChampionBits)];
        int cover = Covers(champion, costs) ? champion : _tree.FindCover(costs);
        if (cover >= 0)
        {
            champion = cover;
            _lastChampion = cover;
            if (DominanceTree.Covers(costs, Costs(cover)))
            {
                _newTiedIds += _ties[cover].Join(cases);
            }
        }
        else if (_cut is not null && costs.SequenceCompareTo(_cut) > 0)
        {
            _setAside!.Add(costs, cases);
        }
        else
        {
            AddWaiting(costs, cases);
        }

        if (_waiting >= MostWaiting || _newTiedIds > limit)
        {
            Merge();
        }
    }

    /// <summary>Sorts all points, joins equal ones and drops those that are beaten.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Merge()
    {
        int distinct = SortIntoSpare();
        Array.Clear(_ties, 0, Count + _waiting);
        Count = 0;
        _waiting = 0;
        _newTiedIds = 0;

        // With two costs, a point is beaten if one that sorts before it is no worse in the second: that needs no tree.
        _tree.Build(_spareCosts, dimensions > 2 ? distinct : 0);
        double leastLastCost = double.PositiveInfinity;
        long ids = 0;
        for (int point = 0; point < distinct; point++)
        {
            ReadOnlySpan<double> costs = _spareCosts.AsSpan(point * dimensions, dimensions);
            bool beaten = costs[^1] >= leastLastCost
                && (dimensions == 2 || _tree.FindCover(costs, except: point) >= 0);
            leastLastCost = Math.Min(leastLastCost, costs[^1]);
            if (beaten)
            {
                continue;
            }

            // So many ties are either beaten later or an error, so only their number matters.
            Ties cases = _spareTies[point];
            if (cases.Count > limit)
            {
                cases.Forget();
            }

            if (ids > _mostIds)
            {
                _setAside ??= PointFile.Create();
                _setAside.Add(costs, cases);
                _cut ??= new double[dimensions];
                Costs(Count - 1).CopyTo(_cut);
                continue;
            }

            Put(Count++, costs, cases);
            ids += 1 + cases.Stored;
        }

        Array.Clear(_spareTies, 0, distinct);
        _tree.Build(_costs, Count);
    }

    /// <summary>Hands over what was set aside, if anything, and lets the front go on past the cut.</summary>
    public PointFile? TakeSetAside()
    {
        PointFile? setAside = _setAside;
        _setAside = null;
        _cut = null;
        _mostIds = limit + Cases.Sum(ties => 1L + ties.Stored);
        return setAside;
    }

    [MethodImpl(Jit.Inline)]
    private bool Covers(int point, ReadOnlySpan<double> costs) =>
        point < Count && DominanceTree.Covers(Costs(point), costs);

    [MethodImpl(Jit.Inline)]
    private void Put(int point, ReadOnlySpan<double> costs, in Ties cases)
    {
        costs.CopyTo(_costs.AsSpan(point * dimensions));
        _ties[point] = cases;
    }

    [MethodImpl(Jit.Inline)]
    private void AddWaiting(ReadOnlySpan<double> costs, in Ties cases)
    {
        if (Count + _waiting == _ties.Length)
        {
            Array.Resize(ref _ties, Count + MostWaiting);
            Array.Resize(ref _costs, _ties.Length * dimensions);
        }

        Put(Count + _waiting, costs, cases);
        _waiting++;
        _newTiedIds += cases.Stored;
    }

    /// <summary>Copies the points to the spare arrays, sorted and with equal ones joined. Returns how many.</summary>
    [MethodImpl(Jit.Kernel)]
    private int SortIntoSpare()
    {
        if (_order.Length < Count + _waiting)
        {
            _order = new int[_ties.Length];
            _spareTies = new Ties[_ties.Length];
            _spareCosts = new double[_costs.Length];
        }

        Span<int> waiting = _order.AsSpan(0, _waiting);
        bool sorted = true;
        for (int i = 0; i < waiting.Length; i++)
        {
            waiting[i] = Count + i;
            sorted = sorted && (i == 0 || Compare(waiting[i - 1], waiting[i]) <= 0);
        }

        if (!sorted)
        {
            waiting.Sort(Compare);
        }

        int distinct = 0;
        int nextOfFront = 0;
        int nextWaiting = 0;
        int previous = -1;
        while (nextOfFront < Count || nextWaiting < waiting.Length)
        {
            bool frontIsNext = nextWaiting == waiting.Length
                || (nextOfFront < Count && Compare(nextOfFront, waiting[nextWaiting]) <= 0);
            int point = frontIsNext ? nextOfFront++ : waiting[nextWaiting++];
            if (previous >= 0 && Compare(previous, point) == 0)
            {
                _spareTies[distinct - 1].Join(_ties[point]);
                continue;
            }

            Costs(point).CopyTo(_spareCosts.AsSpan(distinct * dimensions));
            _spareTies[distinct++] = _ties[point];
            previous = point;
        }

        return distinct;
    }

    [MethodImpl(Jit.Kernel)]
    private int Compare(int a, int b) => Costs(a).SequenceCompareTo(Costs(b));
}
