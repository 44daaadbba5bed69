using BenchmarkDotNet.Attributes;
using Parquet.Meta;
using ParquetSharp;
using SweepEngine.Planning;
using SweepEngine.Storage.Pages;

namespace SweepEngine.Benchmarks.Micro;

/// <summary>
/// The writer beside Arrow's C++ writer with its dictionaries, per row of film-grid.toml, without a disk.
/// </summary>
[MemoryDiagnoser]
public class WriterBenchmarks
{
    private RowGroupOf _rows = null!;
    private Array[] _columns = [];

    [Params("none", "snappy", "zstd")]
    public string Codec { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        _rows = new RowGroupOf("film-grid");
        _columns = [.. _rows.Plan.Stored.Select(column => InStoredType(column.Field.Type, _rows.ValuesOf(column)))];
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = RowGroupOf.Rows)]
    public void Arrow()
    {
        using var builder = new WriterPropertiesBuilder();
        using WriterProperties properties = Codec switch
        {
            "zstd" => builder.Compression(Compression.Zstd).CompressionLevel(1).Build(),
            "none" => builder.Compression(Compression.Uncompressed).Build(),
            _ => builder.Compression(Compression.Snappy).Build(),
        };
        ParquetSharp.Column[] schema =
            [.. _columns.Select((values, i) => new ParquetSharp.Column(values.GetType().GetElementType()!, $"c{i}"))];
        using var file = new ParquetFileWriter(Stream.Null, schema, null, properties, leaveOpen: true);
        using RowGroupWriter group = file.AppendRowGroup();
        foreach (Array values in _columns)
        {
            using ColumnWriter writer = group.NextColumn();
            (writer as ColumnWriter<long>)?.WriteBatch((long[])values);
            (writer as ColumnWriter<int>)?.WriteBatch((int[])values);
            (writer as ColumnWriter<double>)?.WriteBatch((double[])values);
        }

        file.Close();
    }

    [Benchmark(OperationsPerInvoke = RowGroupOf.Rows)]
    public void Engine()
    {
        CompressionCodec codec = Codec switch
        {
            "zstd" => CompressionCodec.ZSTD,
            "none" => CompressionCodec.UNCOMPRESSED,
            _ => CompressionCodec.SNAPPY,
        };
        _rows.Write(new PageFormat(codec, Deltas: true));
    }

    private static Array InStoredType(ColumnType type, double[] values) => type switch
    {
        ColumnType.Int64 => Array.ConvertAll(values, value => (long)value),
        ColumnType.Int32 => Array.ConvertAll(values, value => (int)value),
        _ => values,
    };
}
