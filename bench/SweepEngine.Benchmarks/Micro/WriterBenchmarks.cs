using BenchmarkDotNet.Attributes;
using ParquetSharp;
using SweepEngine.Storage;
using SweepEngine.Planning;

namespace SweepEngine.Benchmarks.Micro;

/// <summary>The writer beside Arrow's C++ writer, per row of film-grid.toml, without a disk.</summary>
[MemoryDiagnoser]
public class WriterBenchmarks
{
    private RowGroupOf _rows = null!;
    private short[] _levels = [];

    [Params("none", "snappy", "zstd")]
    public string Codec { get; set; } = "";

    [GlobalSetup]
    public void Setup() => (_rows, _levels) = (new RowGroupOf("film-grid"), [.. Enumerable.Repeat((short)1, RowGroupOf.Rows)]);

    [Benchmark(Baseline = true, OperationsPerInvoke = RowGroupOf.Rows)]
    public void Arrow()
    {
        using var builder = new WriterPropertiesBuilder();
        using WriterProperties properties = (Codec == "zstd" ? builder.Compression(Compression.Zstd).CompressionLevel(1)
            : builder.Compression(Codec == "none" ? Compression.Uncompressed : Compression.Snappy))
            .DisableDictionary().Build();
        ParquetSharp.Column[] schema = [.. _rows.Columns.Select(column => new ParquetSharp.Column(
            column.Field.Type switch { ColumnType.Int64 => typeof(long), ColumnType.Int32 => typeof(int), _ => column.Field.Nullable ? typeof(double?) : typeof(double) }, column.Field.Name))];
        using var file = new ParquetFileWriter(Stream.Null, schema, null, properties, leaveOpen: true);
        using RowGroupWriter group = file.AppendRowGroup();
        foreach (ColumnBuffer column in _rows.Columns)
        {
            using ColumnWriter writer = group.NextColumn();
            (writer as ColumnWriter<long>)?.WriteBatch(column.Longs.Span);
            (writer as ColumnWriter<int>)?.WriteBatch(column.Ints.Span);
            (writer as ColumnWriter<double>)?.WriteBatch(column.Rows, column.Field.Nullable ? _levels : [], [], column.Doubles.Span);
        }

        file.Close();
    }

    [Benchmark(OperationsPerInvoke = RowGroupOf.Rows)]
    public void Engine() => _rows.Write(Codec);
}
