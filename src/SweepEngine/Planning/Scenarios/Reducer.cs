using System.Collections.Concurrent;

namespace SweepEngine.Planning.Scenarios;

/// <summary>
/// One thread's way from designs to their reductions. A design's scenarios are measured block by block, and the blocks
/// are added in their order, so the bits do not depend on which thread took which.
/// </summary>
internal sealed class Reducer
{
    private const int Block = ScenarioSpace.Block;

    // Threads share so many of a design's blocks, counted for each reduced column, before those are added up.
    private const int MomentsPerRound = 1 << 13;

    private readonly ReduceStep _step;
    private readonly ScenarioBatch _batch;
    private readonly long _scenarios;
    private readonly int _blocksPerRound;

    // The design in hand: its totals, the blocks of this round, its verdicts, and the values for its quantiles.
    private readonly Moments[] _totals;
    private readonly Moments[] _ofRound;
    private readonly long[] _verdicts;
    private double[] _held = [];

    public Reducer(ReduceStep step)
    {
        _step = step;
        _batch = new ScenarioBatch(step.Recipe);
        _scenarios = step.Space.Count;
        _blocksPerRound = (int)Math.Min(Blocks, MomentsPerRound / Math.Max(1, step.Reduced.Length));
        _blocksPerRound = Math.Max(_blocksPerRound, 1);
        _totals = new Moments[step.Reduced.Length];
        _ofRound = new Moments[_blocksPerRound * step.Reduced.Length];
        _verdicts = new long[step.Verdicts.Length];
    }

    private long Blocks => (_scenarios + Block - 1) / Block;

    /// <summary>Fills in the designs of a batch from index <paramref name="first"/> up to the end.</summary>
    public void Reduce(BatchMemory designs, int first, int end)
    {
        _held = _step.HeldValues > 0 ? _step.QuantileMemory.Borrow() : [];
        try
        {
            for (; first < end; first += _step.Recipe.DesignsAtOnce)
            {
                int count = Math.Min(_step.Recipe.DesignsAtOnce, end - first);
                _batch.Begin(designs, first, count);
                if (Blocks == 1)
                {
                    ReduceGroup(designs, first, count);
                }
                else
                {
                    ReduceDesign(designs, first);
                }
            }
        }
        finally
        {
            if (_held.Length > 0)
            {
                _step.QuantileMemory.Return(_held);
            }
        }
    }

    /// <summary>Designs whose scenarios lie side by side in one block.</summary>
    private void ReduceGroup(BatchMemory designs, int first, int count)
    {
        int scenarios = (int)_scenarios;
        _batch.Load(0, count * scenarios);
        foreach (ReducedColumn reduced in _step.Reduced)
        {
            ReadOnlySpan<double> all = _batch.Memory[reduced.Column];
            Span<double> held = reduced.NeedsValues ? _held.AsSpan(0, scenarios) : [];
            for (int design = 0; design < count; design++)
            {
                ReadOnlySpan<double> values = all.Slice(design * scenarios, scenarios);
                values[..held.Length].CopyTo(held);
                reduced.Write(Moments.Of(values, reduced.NeedsSpread), held, designs, first + design);
            }
        }

        foreach (Verdict verdict in _step.Verdicts)
        {
            ReadOnlySpan<double> all = _batch.Memory[verdict.Column];
            Span<double> results = designs[verdict.Column].Slice(first, count);
            for (int design = 0; design < count; design++)
            {
                results[design] = verdict.ValueOf(verdict.BitsOf(all.Slice(design * scenarios, scenarios)));
            }
        }
    }

    /// <summary>One design of many blocks.</summary>
    private void ReduceDesign(BatchMemory designs, int index)
    {
        Array.Clear(_totals);
        Array.Clear(_verdicts);
        for (long first = 0; first < Blocks; first += _blocksPerRound)
        {
            int blocks = (int)Math.Min(_blocksPerRound, Blocks - first);
            if (Crew.Current.HasIdle && blocks > _step.BlocksPerJob)
            {
                ShareRound(first, blocks);
            }
            else
            {
                Measure(_batch, first, first + blocks);
            }

            for (int k = 0; k < blocks * _totals.Length; k++)
            {
                _totals[k % _totals.Length].Add(_ofRound[k]);
            }
        }

        Span<double> held = _held;
        for (int k = 0; k < _totals.Length; k++)
        {
            int length = _step.Reduced[k].NeedsValues ? (int)_scenarios : 0;
            _step.Reduced[k].Write(_totals[k], held[..length], designs, index);
            held = held[length..];
        }

        for (int k = 0; k < _verdicts.Length; k++)
        {
            designs[_step.Verdicts[k].Column][index] = _step.Verdicts[k].ValueOf(_verdicts[k]);
        }
    }

    private void ShareRound(long firstBlock, int blocks)
    {
        ConcurrentQueue<Reducer> helpers = [];
        ScenarioBatch Join()
        {
            Reducer helper = _step.Borrow();
            helper._batch.Join(_batch);
            helpers.Enqueue(helper);
            return helper._batch;
        }

        int blocksPerJob = _step.BlocksPerJob;
        void RunJob(ScenarioBatch batch, long job)
        {
            long first = firstBlock + (job * blocksPerJob);
            Measure(batch, first, Math.Min(first + blocksPerJob, firstBlock + blocks));
        }

        Workers.Share((blocks + blocksPerJob - 1) / blocksPerJob, Join, RunJob);
        while (helpers.TryDequeue(out Reducer? helper))
        {
            _step.Return(helper);
        }
    }

    /// <summary>Computes some blocks of the round. Threads may do so at once, each with a batch of its own.</summary>
    private void Measure(ScenarioBatch batch, long firstBlock, long endBlock)
    {
        for (long block = firstBlock; block < endBlock; block++)
        {
            long first = block * Block;
            int count = (int)Math.Min(Block, _scenarios - first);
            batch.Load(first, count);
            Span<Moments> moments = _ofRound.AsSpan((int)(block % _blocksPerRound) * _totals.Length);
            long heldAt = first;
            for (int k = 0; k < _totals.Length; k++)
            {
                ReducedColumn reduced = _step.Reduced[k];
                ReadOnlySpan<double> values = batch.Memory[reduced.Column][..count];
                moments[k] = Moments.Of(values, reduced.NeedsSpread);
                if (reduced.NeedsValues)
                {
                    values.CopyTo(_held.AsSpan((int)heldAt));
                    heldAt += _scenarios;
                }
            }

            for (int k = 0; k < _verdicts.Length; k++)
            {
                Verdict verdict = _step.Verdicts[k];
                long bits = verdict.BitsOf(batch.Memory[verdict.Column][..count]);
                if ((bits & ~_verdicts[k]) != 0)
                {
                    Interlocked.Or(ref _verdicts[k], bits);
                }
            }
        }
    }
}
