using System.Runtime.InteropServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models;

/// <summary>
/// A span for each input and output of a model. Fill the inputs, call <see cref="Evaluate"/>, and read the outputs.
/// A batch can be refilled and evaluated again without allocating. It is for one thread at a time.
/// </summary>
/// <example>
/// <code>
/// var batch = new Batch(Catalog.Film, 3);
/// batch.Input("q_ratio").Fill(20);
/// batch.Input("re").Fill(1e5);
/// new double[] { 10, 20, 30 }.CopyTo(batch.Input("x_over_b"));
/// batch.Evaluate();
/// ReadOnlySpan&lt;double&gt; eta = batch.Output("eta");
/// </code>
/// </example>
public sealed class Batch
{
    private const int NotGiven = -1;

    // About what the last-level cache keeps for one core: 8 MB.
    private const int CachedValues = 1 << 20;

    // Marks a value that follows another input until it is written. It is a signalling NaN, so arithmetic on it gives
    // an ordinary NaN, which is invalid. Each input adds its index, so that a copy into another input is invalid too.
    private const long UnwrittenBits = 0x7FF0_0000_DEFA_0000;

    private readonly Model _model;
    private readonly Slab _slab;
    private readonly int[] _inputs;
    private readonly int[] _results;

    private readonly Follower[] _followers;

    /// <summary>
    /// Makes room for <paramref name="count"/> cases of <paramref name="model"/>, with its defaults filled in.
    /// </summary>
    public Batch(Model model, int count)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        _model = model;
        _inputs = new int[model.Inputs.Count];
        _results = new int[model.Outputs.Count + 2];
        _followers = [.. FindFollowers()];
        _slab = new Slab(_inputs.Length + _results.Length + _followers.Length, count);
        for (int i = 0; i < _inputs.Length; i++)
        {
            ModelInput input = model.Inputs[i];
            if (input.DefaultFrom is null)
            {
                _slab.Whole(i).Fill(input.Default ?? double.NaN);
                _inputs[i] = input.Required ? NotGiven : _slab.Offset(i);
            }
            else
            {
                _slab.Whole(i).Fill(BitConverter.Int64BitsToDouble(UnwrittenBits + i));
                _inputs[i] = _slab.Offset(i);
            }
        }

        for (int i = 0; i < _results.Length; i++)
        {
            _results[i] = _slab.Offset(_inputs.Length + i);
        }
    }

    /// <summary>The number of cases.</summary>
    public int Count => _slab.Capacity;

    /// <summary>The values of an input, to be filled. NaN stands for a missing value.</summary>
    /// <remarks>
    /// An input whose default follows another input reads as NaN at first. So <c>htc_end</c> follows <c>htc</c>, and
    /// <c>gas_cp</c> is air's at <c>gas_temperature</c>. Each case keeps following until a value is written for it.
    /// </remarks>
    /// <exception cref="ArgumentException">The model has no such input.</exception>
    public Span<double> Input(string name)
    {
        int index = InputIndex(name);
        _inputs[index] = _slab.Offset(index);
        foreach (Follower follower in _followers)
        {
            follower.MayBeWritten |= follower.Input == index;
        }

        return _slab.Column(index, Count);
    }

    /// <summary>The values of an output from the last evaluation. NaN stands for a missing value.</summary>
    /// <exception cref="ArgumentException">The model has no such output.</exception>
    public ReadOnlySpan<double> Output(string name)
    {
        for (int i = 0; i < _model.Outputs.Count; i++)
        {
            if (_model.Outputs[i].Name == name)
            {
                return _slab.Column(_inputs.Length + i, Count);
            }
        }

        throw new ArgumentException($"{_model.Name} has no output '{name}'.", nameof(name));
    }

    /// <summary>What became of one case in the last evaluation.</summary>
    public Status StatusOf(int index) => (Status)(int)_slab.Data.AsSpan(_results[^2], Count)[index];

    /// <summary>Computes every case on the calling thread. A bad case gets a status and changes no other.</summary>
    /// <exception cref="InvalidOperationException">An input without a default was never asked for.</exception>
    public void Evaluate()
    {
        int missing = Array.IndexOf(_inputs, NotGiven);
        if (missing >= 0)
        {
            throw new InvalidOperationException($"{_model.Name} needs the input '{_model.Inputs[missing].Name}'.");
        }

        // Defaults are worked out for one block at a time, so that they never leave the cache.
        bool streamed = _slab.Data.Length > CachedValues;
        int size = _followers.Length > 0 ? Block.MostAtOnce : Count;
        for (int start = 0; start < Count; start += size)
        {
            int count = Math.Min(size, Count - start);
            foreach (Follower follower in _followers)
            {
                _inputs[follower.Input] = Merge(follower, start, count) - start;
            }

            _model.Evaluate(new Block(_slab.Data.AsSpan(start), _inputs, _results, count) { Streamed = streamed });
        }
    }

    private IEnumerable<Follower> FindFollowers()
    {
        int spare = _inputs.Length + _results.Length;
        for (int i = 0; i < _inputs.Length; i++)
        {
            if (_model.Inputs[i].DefaultFrom is { } leader)
            {
                yield return new Follower(i, InputIndex(leader), spare++);
            }
        }
    }

    /// <summary>Where some cases' values of an input start: those that were written, and else the defaults.</summary>
    private int Merge(Follower follower, int start, int count)
    {
        int givenAt = _slab.Offset(follower.Input) + start;
        ReadOnlySpan<long> given = MemoryMarshal.Cast<double, long>(_slab.Data.AsSpan(givenAt, count));
        long unwritten = UnwrittenBits + follower.Input;
        if (follower.MayBeWritten && !given.Contains(unwritten))
        {
            return givenAt;
        }

        Span<double> leader = _slab.Data.AsSpan(_inputs[follower.Leader] + start, Lanes.Pad(count));
        Span<double> merged = _slab.Column(follower.Merged, leader.Length);
        if (_model.Inputs[follower.Input].DefaultProperty is { } property)
        {
            property.Fill(leader, merged);
        }
        else
        {
            leader.CopyTo(merged);
        }

        for (int i = 0; follower.MayBeWritten && i < count; i++)
        {
            merged[i] = given[i] == unwritten ? merged[i] : BitConverter.Int64BitsToDouble(given[i]);
        }

        return _slab.Offset(follower.Merged);
    }

    private int InputIndex(string name)
    {
        for (int i = 0; i < _inputs.Length; i++)
        {
            if (_model.Inputs[i].Name == name)
            {
                return i;
            }
        }

        throw new ArgumentException($"{_model.Name} has no input '{name}'.", nameof(name));
    }

    /// <summary>An input whose default follows another input.</summary>
    /// <param name="Input">Its column.</param>
    /// <param name="Leader">The other input's column.</param>
    /// <param name="Merged">A further column, for the values that the model reads.</param>
    private sealed record Follower(int Input, int Leader, int Merged)
    {
        /// <summary>Whether the caller has ever asked for its span.</summary>
        public bool MayBeWritten { get; set; }
    }
}
