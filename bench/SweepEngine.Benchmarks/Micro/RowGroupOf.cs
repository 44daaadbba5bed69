using SweepEngine.Execution;
using SweepEngine.Storage;
using SweepEngine.Planning;

namespace SweepEngine.Benchmarks.Micro;

/// <summary>The first cases of an example study, computed and held as one row group.</summary>
internal sealed class RowGroupOf
{
    public const int Rows = 1 << 16;

    public RowGroupOf(string example)
    {
        Plan = Study.Load(Checkout.Config(example)).MakePlan();
        Columns = [.. Plan.Stored.Select(column => new ColumnBuffer(column.Field, Rows))];
        var batch = new Evaluator(new Recipe(Plan, Plan.Columns, Plan.Grid));
        Values = Plan.Named.ToDictionary(column => column.Name, _ => new double[Rows]);
        for (int first = 0; first < Rows; first += batch.Count)
        {
            batch.Load(first, Rows);
            Plan.Named.ToList().ForEach(column => batch[column].CopyTo(Values[column.Name].AsSpan(first)));
        }

        Array.ForEach(Columns, column => column.Append(Values[column.Field.Name], Values[column.Field.Name].Count(double.IsNaN)));
    }

    public Plan Plan { get; }

    public ColumnBuffer[] Columns { get; }

    public Dictionary<string, double[]> Values { get; }

    public void Write(string compression)
    {
        ParquetTableWriter writer = ParquetTableWriter.Discarding([.. Columns.Select(column => column.Field)], compression);
        writer.Write(Columns);
        writer.Complete();
    }
}
