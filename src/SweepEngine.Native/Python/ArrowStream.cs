using System.Text.Json.Nodes;
using Apache.Arrow;
using Apache.Arrow.C;
using Apache.Arrow.Ipc;
using SweepEngine.Planning;
using SweepEngine.Storage;
using SweepEngine.Text;

namespace SweepEngine.Native.Python;

/// <summary>A study's rows for the Arrow C stream interface. Nothing is computed until a batch is asked for.</summary>
/// <param name="rows">The rows.</param>
/// <param name="interrupted">Says whether Ctrl-C has been pressed. A consumer seldom looks by itself.</param>
internal sealed unsafe class ArrowStream(StudyRows rows, delegate* unmanaged<int> interrupted) : IArrowArrayStream
{
    private readonly RowReader _reader = new(rows);

    public Schema Schema { get; } = SchemaOf(rows.Plan);

    public void Export(CArrowArrayStream* target) => CArrowArrayStreamExporter.ExportArrayStream(this, target);

    public ValueTask<RecordBatch?> ReadNextRecordBatchAsync(CancellationToken cancellationToken = default)
    {
        if (_reader.Next(CheckInterrupt) is not { } group)
        {
            return default;
        }

        IEnumerable<IArrowArray> arrays = rows.Plan.Stored.Select(column => column.Field).Zip(group, ArrowColumn.Of);
        return new(new RecordBatch(Schema, arrays, group[0].Rows));
    }

    public void Dispose() => _reader.Dispose();

    /// <summary>The units are with each field, and also together, as in a Parquet file's footer.</summary>
    private static Schema SchemaOf(Plan plan)
    {
        var described = new JsonObject
        {
            ["units"] = JsonText.Object(plan.Stored, column => column.Name, column => column.Field.Unit),
        };
        return new Schema(
            plan.Stored.Select(column => ArrowColumn.FieldOf(column.Field)),
            [new(ParquetTableWriter.MetadataKey, JsonText.Of(described, indented: false))]);
    }

    private void CheckInterrupt()
    {
        if (interrupted() != 0)
        {
            throw new OperationCanceledException("Interrupted.");
        }
    }
}
