using System.Numerics.Tensors;
using SweepEngine.Execution.Best;
using SweepEngine.Planning;

namespace SweepEngine.Execution;

/// <summary>
/// All that is counted over the cases of a part. Parts are added up in their order, so threads and shards leave no
/// trace.
/// </summary>
internal sealed class Totals(Plan plan)
{
    /// <summary>The cases that passed <c>where</c>.</summary>
    public long Rows { get; set; }

    public ModelTally[] Models { get; } = ModelTally.For(plan);

    /// <summary>For each stored column, over the cases that passed <c>where</c>.</summary>
    public ColumnSummary[] Columns { get; } = [.. plan.Stored.Select(_ => new ColumnSummary())];

    public BestCases? Best { get; } = plan.Goals.Count switch
    {
        0 => null,
        1 => new TopCases(plan),
        _ => new ParetoFront(plan),
    };

    private IEnumerable<long[]> Counters => Models.SelectMany(tally => new[] { tally.ByStatus, tally.Outside });

    /// <summary>Whether every part told why its cases failed. The first records of format 1 do not.</summary>
    public bool KnowsCauses { get; private set; } = true;

    /// <summary>The cases that failed for each cause, model after model.</summary>
    public long[] Causes => [.. Models.SelectMany(tally => tally.ByCause)];

    public void AddCauses(ReadOnlySpan<long> causes)
    {
        KnowsCauses &= causes.Length == Models.Sum(tally => tally.ByCause.Length);
        foreach (ModelTally tally in KnowsCauses ? Models : [])
        {
            TensorPrimitives.Add(tally.ByCause, causes[..tally.ByCause.Length], tally.ByCause);
            causes = causes[tally.ByCause.Length..];
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Rows);
        foreach (long[] counter in Counters)
        {
            Array.ForEach(counter, writer.Write);
        }

        Array.ForEach(Columns, column => column.Write(writer));
        Best?.Write(writer);
    }

    /// <summary>Adds what <see cref="Write"/> wrote for another part.</summary>
    public void Add(BinaryReader reader)
    {
        Rows += reader.ReadInt64();
        foreach (long[] counter in Counters)
        {
            for (int i = 0; i < counter.Length; i++)
            {
                counter[i] += reader.ReadInt64();
            }
        }

        Array.ForEach(Columns, column => column.Add(ColumnSummary.Read(reader)));
        Best?.Add(reader);
    }
}
