using System.Diagnostics;
using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models;

/// <summary>
/// One stage of a model as a step over columns. A model's steps, run in order, give the bits, nulls, statuses and
/// flags of the whole model. A step's results depend only on its <see cref="Reads"/> in the same case, so they can be
/// computed once and copied to every case that shares those. It is safe to use from many threads.
/// </summary>
internal sealed class StageStep(
    Model model, int stage, StageColumn[] reads, StageColumn[] writes, StatusRules rules, bool settles)
{
    public string Name => model.Declaration.Stages[stage].Name;

    public IReadOnlyList<StageColumn> Reads => reads;

    public IReadOnlyList<StageColumn> Writes => writes;

    /// <summary>Computes <paramref name="count"/> cases.</summary>
    /// <param name="data">The storage. Its columns are padded to whole vectors, as a <see cref="Slab"/>'s are.</param>
    /// <param name="readAt">Where each of <see cref="Reads"/> starts. They are not changed.</param>
    /// <param name="writeAt">Where each of <see cref="Writes"/> starts.</param>
    /// <param name="count">The number of cases.</param>
    public void Evaluate(Span<double> data, ReadOnlySpan<int> readAt, ReadOnlySpan<int> writeAt, int count)
    {
        Debug.Assert(readAt.Length == reads.Length && writeAt.Length == writes.Length, "A column has no offset.");
        var work = new Evaluation(this, data, readAt, writeAt, count);
        Lanes.Run(ref work);
    }

    private static void SetOffsets(
        StageColumn[] columns, ReadOnlySpan<int> offsets, Span<int> inputs, Span<int> results)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            ModelColumn column = columns[i].Of;
            if (column.Kind == ColumnKind.Input)
            {
                inputs[column.Index] = offsets[i];
            }
            else if (column.Kind != ColumnKind.Intermediate)
            {
                results[ResultPlace(column)] = offsets[i];
            }
        }
    }

    private static Index ResultPlace(ModelColumn column) => column.Kind switch
    {
        ColumnKind.Status => ^2,
        ColumnKind.Flags => ^1,
        _ => column.Index,
    };

    [SkipLocalsInit]
    private void Run<T>(Span<double> data, ReadOnlySpan<int> readAt, ReadOnlySpan<int> writeAt, int count)
        where T : unmanaged, ILanes<T>
    {
        // The kernel sees the layout of the whole model, without the columns that its stage does not name.
        Span<int> inputs = stackalloc int[model.Inputs.Count];
        Span<int> results = stackalloc int[model.Outputs.Count + 2];
        inputs.Fill(Block.Absent);
        results.Fill(Block.Absent);
        SetOffsets(reads, readAt, inputs, results);
        int earlierStatus = results[^2];
        int earlierFlags = results[^1];
        SetOffsets(writes, writeAt, inputs, results);

        Span<double> intermediates = Lanes.Aligned<double>(stackalloc byte[Block.BytesForIntermediates(model)]);
        var cases = new Block(data, inputs, results, count) { Intermediates = intermediates };
        for (int start = 0; start < count; start += Block.MostAtOnce)
        {
            Block block = cases.Slice(start, Math.Min(Block.MostAtOnce, count - start));
            CarryIn(data[start..], readAt, results, block);
            rules.Screen<T>(block);
            if (stage > 0)
            {
                StatusRules.Resume<T>(in block, ref data[earlierStatus + start], ref data[earlierFlags + start]);
            }

            model.ComputeStage(stage, block);
            if (settles)
            {
                rules.Settle<T>(block);
            }

            CarryOut(data[start..], writeAt, block);
        }
    }

    /// <summary>
    /// Fetches the intermediates, and copies the drafts that this step settles to their final columns.
    /// </summary>
    private void CarryIn(Span<double> data, ReadOnlySpan<int> readAt, ReadOnlySpan<int> results, Block block)
    {
        for (int i = 0; i < reads.Length; i++)
        {
            ModelColumn column = reads[i].Of;
            ReadOnlySpan<double> values = data.Slice(readAt[i], Lanes.Pad(block.Count));
            if (column.Kind == ColumnKind.Intermediate)
            {
                values.CopyTo(block.Intermediate(column.Index));
            }
            else if (column.Kind == ColumnKind.Output && results[column.Index] != readAt[i])
            {
                values.CopyTo(data[results[column.Index]..]);
            }
        }
    }

    private void CarryOut(Span<double> data, ReadOnlySpan<int> writeAt, Block block)
    {
        for (int i = 0; i < writes.Length; i++)
        {
            if (writes[i].Of.Kind == ColumnKind.Intermediate)
            {
                block.Intermediate(writes[i].Of.Index)[..block.Count].CopyTo(data[writeAt[i]..]);
            }
        }
    }

    private readonly ref struct Evaluation(
        StageStep step, Span<double> data, ReadOnlySpan<int> readAt, ReadOnlySpan<int> writeAt, int count) : ILaneWork
    {
        private readonly Span<double> _data = data;
        private readonly ReadOnlySpan<int> _readAt = readAt;
        private readonly ReadOnlySpan<int> _writeAt = writeAt;

        public void Run<T>()
            where T : unmanaged, ILanes<T> => step.Run<T>(_data, _readAt, _writeAt, count);
    }
}
