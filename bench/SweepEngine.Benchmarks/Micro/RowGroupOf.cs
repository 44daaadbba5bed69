using SweepEngine.Execution;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage;
using SweepEngine.Storage.Pages;

namespace SweepEngine.Benchmarks.Micro;

/// <summary>The first cases of an example study, computed and held as one row group.</summary>
internal sealed class RowGroupOf
{
    public const int Rows = 1 << 16;

    private readonly GroupEvaluator _group;
    private readonly TableOutput _table;

    public RowGroupOf(string example)
    {
        Plan = Study.Load(Checkout.Config(example)).MakePlan();
        _table = new TableOutput([.. Plan.Stored.Select(column => column.Field)]);
        _group = new GroupEvaluator(new Recipe(Plan, [], Plan.Grid, recorded: Plan.Named), Rows);
        long end = _group.Begin(0, Rows);
        for (long first = 0; first < end; first += _group.Batch.Count)
        {
            _group.Batch.Load(first, end);
        }
    }

    public Plan Plan { get; }

    /// <summary>A column's value in every row.</summary>
    public double[] ValuesOf(Column column) => _group[column].ByRow(new double[Rows]).ToArray();

    /// <summary>Sums up, encodes and compresses the group.</summary>
    public void Write(PageFormat format)
    {
        _table.Begin(() => ParquetTableWriter.Discarding(_table.Fields, format));
        _table.Write(index => _group[Plan.Stored[index]]);
        _table.End();
    }
}
