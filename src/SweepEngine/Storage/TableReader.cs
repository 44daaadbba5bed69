using System.Buffers;
using System.Numerics;
using Parquet;
using Parquet.Schema;

namespace SweepEngine.Storage;

/// <summary>Reads back a Parquet file of a run, a column of a row group at a time, through reused buffers.</summary>
internal sealed class TableReader : IDisposable
{
    private readonly FileStream _file;
    private readonly ParquetReader _reader;
    private readonly Dictionary<string, DataField> _fields;

    public TableReader(string path)
    {
        _file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        try
        {
            _reader = ParquetReader.CreateAsync(_file).GetAwaiter().GetResult();
            _fields = _reader.Schema.DataFields.ToDictionary(field => field.Name);
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    public int RowGroups => _reader.RowGroupCount;

    public bool Has(string column) => _fields.ContainsKey(column);

    public int Rows(int group) => (int)_reader.RowGroups[group].RowCount;

    /// <summary>Fills the start of <paramref name="values"/> with a number column, with NaN for null.</summary>
    public void Read(int group, string column, Span<double> values)
    {
        DataField field = _fields[column];
        values = values[..Rows(group)];
        if (field.ClrType == typeof(double))
        {
            Read<double>(group, field, values);
        }
        else if (field.ClrType == typeof(long))
        {
            Read<long>(group, field, values);
        }
        else
        {
            Read<int>(group, field, values);
        }
    }

    public double[] Read(int group, string column)
    {
        double[] values = new double[Rows(group)];
        Read(group, column, values);
        return values;
    }

    /// <summary>A number column of the whole file. It is for the best files, whose size is bounded.</summary>
    public double[] Read(string column) => [.. Enumerable.Range(0, RowGroups).SelectMany(group => Read(group, column))];

    public string?[] ReadTexts(int group, string column)
    {
        string?[] texts = new string?[Rows(group)];
        _reader.RowGroups[group].ReadAsync(_fields[column], texts.AsMemory()).AsTask().GetAwaiter().GetResult();
        return texts;
    }

    public void Dispose() => _file.Dispose();

    private void Read<T>(int group, DataField field, Span<double> values)
        where T : struct, INumberBase<T>
    {
        T[] present = ArrayPool<T>.Shared.Rent(values.Length);
        int[] levels = ArrayPool<int>.Shared.Rent(values.Length);
        Memory<int>? definitions = field.IsNullable ? levels.AsMemory(0, values.Length) : default(Memory<int>?);
        _reader.RowGroups[group].ReadRawAsync(field, present.AsMemory(0, values.Length), definitions, null)
            .AsTask().GetAwaiter().GetResult();
        for (int row = 0, next = 0; row < values.Length; row++)
        {
            bool hasValue = definitions is null || levels[row] == 1;
            values[row] = hasValue ? double.CreateTruncating(present[next++]) : double.NaN;
        }

        ArrayPool<T>.Shared.Return(present);
        ArrayPool<int>.Shared.Return(levels);
    }
}
