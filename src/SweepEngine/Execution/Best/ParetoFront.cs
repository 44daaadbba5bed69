using System.IO.Compression;
using System.Runtime.CompilerServices;
using SweepEngine.Models;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Execution.Best;

/// <summary>
/// The exact Pareto front, ties included. The limit applies to the final front alone, as one late case may beat all
/// before it. What does not fit in memory meanwhile is set aside, and looked at again at the end.
/// </summary>
internal sealed class ParetoFront(Plan plan, int limit = Limits.BestCases) : BestCases
{
    private readonly Goal[] _goals = [.. plan.Goals];
    private readonly FrontPoints _points = new(plan.Goals.Count, limit);

    [MethodImpl(Jit.Kernel)]
    public override void Offer(Evaluator batch, long firstId, ReadOnlySpan<int> kept)
    {
        Span<double> costs = stackalloc double[_goals.Length];
        Span<double> signs = stackalloc double[_goals.Length];
        Span<int> offsets = stackalloc int[_goals.Length];
        for (int k = 0; k < offsets.Length; k++)
        {
            offsets[k] = batch.Memory.Offset(_goals[k].Column);
            signs[k] = _goals[k].Cost(1);
        }

        double[] data = batch.Memory.Data;
        FrontPoints points = _points;
        foreach (int i in kept)
        {
            bool missing = false;
            for (int k = 0; k < costs.Length; k++)
            {
                costs[k] = signs[k] * data[offsets[k] + i];
                missing |= double.IsNaN(costs[k]);
            }

            if (!missing && !points.LastChampionBeats(costs))
            {
                points.Offer(costs, new Ties(firstId + i));
            }
        }
    }

    /// <summary>
    /// Writes a count and that many points, compressed. The ids of ties are mostly evenly spaced, so their differences
    /// pack to almost nothing. Points that were set aside are among them, though some may be beaten.
    /// </summary>
    public override void Write(BinaryWriter writer)
    {
        _points.Merge();
        using PointFile? aside = _points.TakeSetAside();
        var packed = new DeflateStream(writer.BaseStream, CompressionLevel.Optimal, leaveOpen: true);
        using var plain = new BinaryWriter(new BufferedStream(packed));
        plain.Write(checked((int)(_points.Count + (aside?.Count ?? 0))));
        for (int point = 0; point < _points.Count; point++)
        {
            PointFile.Write(plain, _points.Costs(point), _points.Cases[point]);
        }

        aside?.Rewind().BaseStream.CopyTo(plain.BaseStream);
    }

    public override void Add(BinaryReader reader)
    {
        var packed = new DeflateStream(reader.BaseStream, CompressionMode.Decompress, leaveOpen: true);
        using var plain = new BinaryReader(new BufferedStream(packed));
        OfferAll(plain, plain.ReadInt32());
    }

    public override long[] Ids()
    {
        while (true)
        {
            // The points in memory sort before those set aside, so none of those can beat them: they are final.
            _points.Merge();
            using PointFile? aside = _points.TakeSetAside();
            CheckFinalPoints();
            if (aside is null)
            {
                return [.. _points.Cases.SelectMany(ties => ties.SortedIds())];
            }

            OfferAll(aside.Rewind(), aside.Count);
        }
    }

    private void OfferAll(BinaryReader reader, long count)
    {
        Span<double> costs = stackalloc double[_goals.Length];
        for (long point = 0; point < count; point++)
        {
            Ties cases = PointFile.Read(reader, costs);
            _points.Offer(costs, cases);
        }
    }

    private void CheckFinalPoints()
    {
        if (_points.Cases.Sum(ties => ties.Count) > limit)
        {
            throw new RunException(
                $"the Pareto front outgrew the limit of {Numbers.Count(limit)} cases, ties included. " +
                "Narrow it with 'where' in [output], use fewer objectives, or fix the axes that do not change them.");
        }

        // The records of an earlier release may lack the ids of ties that are within the limit.
        if (_points.Cases.Any(ties => ties.Forgotten))
        {
            throw new RunException(
                "an earlier release computed parts of this run, and did not keep all the ties of its Pareto front. " +
                "Run it again with --overwrite.");
        }
    }
}
