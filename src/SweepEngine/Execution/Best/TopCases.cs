using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Execution.Best;

/// <summary>
/// The few best cases for one objective. Cases come in the order of their ids, so a tie goes to the lower.
/// </summary>
internal sealed class TopCases(Plan plan) : BestCases
{
    // Candidates pile up to about twice the number wanted before the worse ones are dropped.
    private const int Slack = 64;

    private readonly Goal _goal = plan.Goals[0];
    private readonly int _wanted = plan.Settings.Top;
    private readonly List<(double Cost, long Id)> _cases = [];
    private double _toBeat = double.PositiveInfinity;

    [MethodImpl(Jit.Kernel)]
    public override void Offer(Evaluator batch, long firstId, ReadOnlySpan<int> kept)
    {
        ReadOnlySpan<double> values = batch[_goal.Column];
        foreach (int i in kept)
        {
            Offer(_goal.Cost(values[i]), firstId + i);
        }
    }

    public override void Write(BinaryWriter writer)
    {
        Trim();
        writer.Write(_cases.Count);
        foreach ((double cost, long id) in _cases)
        {
            writer.Write(cost);
            writer.Write(id);
        }
    }

    public override void Add(BinaryReader reader)
    {
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            Offer(reader.ReadDouble(), reader.ReadInt64());
        }
    }

    public override long[] Ids()
    {
        Trim();
        return [.. _cases.Select(best => best.Id)];
    }

    [MethodImpl(Jit.Inline)]
    private void Offer(double cost, long id)
    {
        if (cost < _toBeat)
        {
            _cases.Add((cost, id));
            if (_cases.Count >= (2 * _wanted) + Slack)
            {
                Trim();
            }
        }
    }

    private void Trim()
    {
        _cases.Sort();
        if (_cases.Count >= _wanted)
        {
            _cases.RemoveRange(_wanted, _cases.Count - _wanted);
            _toBeat = _cases[^1].Cost;
        }
    }
}
