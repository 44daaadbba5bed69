using System.IO.Compression;
using System.Runtime.CompilerServices;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Models.Numerics;
using SweepEngine.Output;
using SweepEngine.Planning;

namespace SweepEngine.Analysis;

/// <summary>
/// The exact Pareto front, ties included. Cases that the front does not cover wait behind it, and are merged in when there
/// are as many of them as it has points. Cases with equal costs share one point.
/// </summary>
internal sealed class ParetoFront(Plan plan, int limit = Limits.BestCases) : BestCases
{
    private const int FewestWaiting = 256;
    private const int ChampionBits = 10;

    private readonly Goal[] _goals = [.. plan.Goals];
    private readonly DominanceTree _tree = new(plan.Goals.Count);

    // The front's points, in order, and after them the waiting ones.
    private double[] _costs = [];
    private Ties[] _ties = [];
    private int _front;
    private int _count;

    // What a merge sorts with and into.
    private double[] _spareCosts = [];
    private Ties[] _spareTies = [];
    private int[] _order = [];

    // Cases with one value of the last objective are mostly beaten by the same point, and so are neighbouring cases.
    // The point that last did so is tried before the tree is searched.
    private readonly int[] _champions = new int[1 << ChampionBits];
    private int _lastChampion;
    private long _tiedIds;

    private int Dimensions => _goals.Length;

    [MethodImpl(Jit.Kernel)]
    public override void Offer(Evaluator batch, long firstId, ReadOnlySpan<int> kept)
    {
        Span<double> costs = stackalloc double[Dimensions], signs = stackalloc double[Dimensions];
        Span<int> offsets = stackalloc int[Dimensions];
        for (int k = 0; k < offsets.Length; k++)
        {
            (offsets[k], signs[k]) = (batch.Slab.Offset(_goals[k].Column.Slot), _goals[k].Cost(1));
        }

        double[] data = batch.Slab.Data;
        foreach (int i in kept)
        {
            bool missing = false;
            for (int k = 0; k < costs.Length; k++)
            {
                costs[k] = signs[k] * data[offsets[k] + i];
                missing |= double.IsNaN(costs[k]);
            }

            if (!missing && !Beats(_lastChampion, costs))
            {
                Offer(costs, new Ties(firstId + i));
            }
        }
    }

    /// <summary>The ids of ties are mostly evenly spaced, so their differences pack to almost nothing.</summary>
    public override void Write(BinaryWriter writer)
    {
        Merge();
        using var packed = new DeflateStream(writer.BaseStream, CompressionLevel.Optimal, leaveOpen: true);
        packed.Write(PartRecord.Pack(plain =>
        {
            plain.Write(_front);
            for (int point = 0; point < _front; point++)
            {
                foreach (double cost in Costs(point))
                {
                    plain.Write(cost);
                }

                _ties[point].Write(plain);
            }
        }));
    }

    public override void Add(BinaryReader reader)
    {
        using var plain = new BinaryReader(new BufferedStream(new DeflateStream(reader.BaseStream, CompressionMode.Decompress, leaveOpen: true)));
        Span<double> costs = stackalloc double[Dimensions];
        for (int left = plain.ReadInt32(); left > 0; left--)
        {
            for (int k = 0; k < costs.Length; k++)
            {
                costs[k] = plain.ReadDouble();
            }

            Offer(costs, Ties.Read(plain));
        }
    }

    public override long[] Ids()
    {
        Merge();
        Ties[] front = _ties[.._front];
        return front.Sum(ties => ties.Count) > limit || front.Any(ties => ties.Forgotten)
            ? throw TooLarge() : [.. front.SelectMany(ties => ties.Ids().Order())];
    }

    [MethodImpl(Jit.Inline)]
    private ReadOnlySpan<double> Costs(int point) => _costs.AsSpan(point * Dimensions, Dimensions);

    [MethodImpl(Jit.Inline)]
    private bool Covers(int point, ReadOnlySpan<double> costs) => point < _front && DominanceTree.Covers(Costs(point), costs);

    [MethodImpl(Jit.Inline)]
    private bool Beats(int point, ReadOnlySpan<double> costs) => Covers(point, costs) && !DominanceTree.Covers(costs, Costs(point));

    [MethodImpl(Jit.Kernel)]
    private void Offer(ReadOnlySpan<double> costs, Ties cases)
    {
        ref int champion = ref _champions[(BitConverter.DoubleToUInt64Bits(costs[^1]) * 0x9E37_79B9_7F4A_7C15) >> (64 - ChampionBits)];
        int cover = Covers(champion, costs) ? champion : _tree.FindCover(costs);
        if (cover >= 0)
        {
            _lastChampion = champion = cover;
            if (DominanceTree.Covers(costs, Costs(cover)) && (_tiedIds += _ties[cover].Join(cases)) > 2L * limit)
            {
                Merge();
            }

            return;
        }

        if (_count == _ties.Length)
        {
            Array.Resize(ref _ties, _front + Math.Max(_front, FewestWaiting));
            Array.Resize(ref _costs, _ties.Length * Dimensions);
        }

        costs.CopyTo(_costs.AsSpan(_count * Dimensions));
        _ties[_count++] = cases;
        _tiedIds += cases.Stored;
        if (_count - _front >= Math.Max(_front, FewestWaiting) || _count == _ties.Length || _tiedIds > 2L * limit)
        {
            Merge();
        }
    }

    /// <summary>Sorts all points, joins equal ones and drops those that are beaten.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Merge()
    {
        if (_order.Length < _ties.Length)
        {
            (_order, _spareTies, _spareCosts) = (new int[_ties.Length], new Ties[_ties.Length], new double[_costs.Length]);
        }

        Span<int> order = _order.AsSpan(0, _count);
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = i;
        }

        order.Sort(Compare);
        int distinct = 0;
        for (int i = 0; i < order.Length; i++)
        {
            if (i > 0 && Compare(order[i - 1], order[i]) == 0)
            {
                _spareTies[distinct - 1].Join(_ties[order[i]]);
                continue;
            }

            Costs(order[i]).CopyTo(_spareCosts.AsSpan(distinct * Dimensions));
            _spareTies[distinct++] = _ties[order[i]];
        }

        _tree.Build(_spareCosts, distinct);
        (_front, _tiedIds) = (0, 0);
        for (int point = 0; point < distinct; point++)
        {
            ReadOnlySpan<double> costs = _spareCosts.AsSpan(point * Dimensions, Dimensions);
            if (_tree.FindCover(costs, except: point) < 0)
            {
                costs.CopyTo(_costs.AsSpan(_front * Dimensions));
                _ties[_front] = _spareTies[point];
                _tiedIds += _ties[_front++].Stored;
            }
        }

        Array.Clear(_spareTies, 0, distinct);
        Array.Clear(_ties, _front, _count - _front);
        _count = _front <= limit ? _front : throw TooLarge();
        _tree.Build(_costs, _front);
        ForgetLargestTies();
    }

    /// <summary>Too many ties are no error yet, as a later case may beat them. They are only counted from here on.</summary>
    private void ForgetLargestTies()
    {
        if (_tiedIds > limit)
        {
            foreach (int point in Enumerable.Range(0, _front).OrderByDescending(point => _ties[point].Stored).TakeWhile(_ => _tiedIds > limit))
            {
                _tiedIds -= _ties[point].Forget();
            }
        }
    }

    private int Compare(int a, int b) => Costs(a).SequenceCompareTo(Costs(b));

    private RunException TooLarge() => new(
        $"the Pareto front outgrew the limit of {Numbers.Count(limit)} cases, ties included. " +
        "Narrow it with 'where' in [output], use fewer objectives, or fix the axes that do not change them.");
}
