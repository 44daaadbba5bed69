using System.Globalization;
using Parquet;
using Parquet.Schema;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Tables;

/// <summary>A Parquet file of flat columns.</summary>
internal sealed class ParquetTable : DataTable
{
    private readonly ParquetReader _reader;
    private readonly DataField[] _fields;

    public ParquetTable(byte[] bytes, Place file, List<string> notes)
        : base(file, notes)
    {
        _reader = Guard(() => ReadFooter(bytes));
        _fields = Guard(() => _reader.Schema.Fields.Select(field => field is DataField { IsArray: false } flat
            ? flat
            : throw file.Error($"the column {Wording.Quote(field.Name)} is a list, a map or a structure. A table of cases has flat columns.")).ToArray());
        Headers.AddRange(_fields.Select(field => Header.Parse(field.Name)));
        long rows = _reader.RowGroups.Sum(group => group.RowCount is >= 0 and <= Limits.TableRows ? group.RowCount : Limits.TableRows + 1L);
        CheckSize(rows);
        Rows = (int)rows;
    }

    /// <summary>The table in a Parquet file, or null if the path names anything else.</summary>
    public static ParquetTable? TryOpen(string path, Place namedAt, List<string> notes)
    {
        if (!path.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        byte[] bytes = UserFile.Read(path, Limits.TableBytes, namedAt);
        return IsParquet(bytes) ? new ParquetTable(bytes, new Place(path), notes) : null;
    }

    public static bool IsParquet(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("PAR1"u8) && (bytes.EndsWith("PAR1"u8) || bytes.Contains((byte)0));

    public override Place Cell(int row, int column) => Place with { Key = $"row {row + 1}, {Headers[column].At(Place).Key}" };

    public override ColumnData[] Read(IReadOnlyList<ColumnRequest> requests) => [.. requests.Select(request => Guard(() => Read(request)))];

    /// <summary>
    /// The library parses the footer from a copy of its own, and spins for ever if a number runs off the end of that. So it
    /// gets a background thread, and some hundred times the time that a sound footer takes.
    /// </summary>
    private static ParquetReader ReadFooter(byte[] bytes)
    {
        Task<ParquetReader> reading = Task.Factory.StartNew(
            () => ParquetReader.CreateAsync(new WaryStream(bytes)).GetAwaiter()
                .GetResult(), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return Task.WaitAny([reading], TimeSpan.FromSeconds(5 + (bytes.Length >> 22))) == 0
            ? reading.GetAwaiter().GetResult() : throw new InvalidDataException("its footer has no end");
    }

    private static bool IsWhole(Type type) => type.IsPrimitive && type != typeof(double) && type != typeof(float);

    private ColumnData Read(ColumnRequest request)
    {
        DataField field = _fields[request.Index];
        var converter = new CellConverter(Headers[request.Index], request.Unit, Place, Notes);
        if (field.ClrType == typeof(double) && !converter.HeaderHasUnit)
        {
            return new ColumnData([.. Values<double>(field).Select(value => value is { } x && double.IsFinite(x) ? x + 0.0 : double.NaN)],
                null, converter.UnitName);
        }

        // Everything else goes through its decimal text, so that a float's 0.1 is the double 0.1 and units convert exactly.
        string?[] cells = [.. Texts(field, request.Index)];
        bool whole = IsWhole(field.ClrType);
        bool numeric = whole ? cells.All(cell => cell is null || cell.Length <= 15)
            : field.ClrType == typeof(double) || field.ClrType == typeof(float) || field.ClrType == typeof(decimal);
        if (!numeric && !request.MustBeNumbers)
        {
            return new ColumnData(null, cells, "");
        }

        double[] numbers = new double[Rows];
        Span<char> buffer = stackalloc char[NumberText.MaxLength];
        int row = 0;
        Func<Place> here = () => Cell(row, request.Index);
        for (; row < Rows; row++)
        {
            ReadOnlySpan<char> cell = cells[row].AsSpan().Trim();
            numbers[row] = CellConverter.IsMissing(cell) || cell.EndsWith("Infinity") ? double.NaN
                : NumberText.TryRead(cell, buffer, out NumberText number) && number.Mark != Mark.CommaOrThousands
                    ? converter.Convert(number.Plain, number.Unit, here)
                : throw CellConverter.NotANumber(cell, here());
        }

        return new ColumnData(numbers, null, converter.UnitName, whole && !converter.HeaderHasUnit && !request.MustBeNumbers);
    }

    private IEnumerable<string?> Texts(DataField field, int index) => Type.GetTypeCode(field.ClrType) switch
    {
        TypeCode.Boolean => Values<bool>(field).Select(value => value is null ? null : value.Value ? "1" : "0"),
        TypeCode.SByte => Formatted<sbyte>(field),
        TypeCode.Byte => Formatted<byte>(field),
        TypeCode.Int16 => Formatted<short>(field),
        TypeCode.UInt16 => Formatted<ushort>(field),
        TypeCode.Int32 => Formatted<int>(field),
        TypeCode.UInt32 => Formatted<uint>(field),
        TypeCode.Int64 => Formatted<long>(field),
        TypeCode.UInt64 => Formatted<ulong>(field),
        TypeCode.Single => Formatted<float>(field),
        TypeCode.Double => Values<double>(field).Select(value => value is null ? null : Numbers.Exact(value.Value)),
        TypeCode.Decimal => Formatted<decimal>(field),
        TypeCode.DateTime => Formatted<DateTime>(field, "yyyy-MM-ddTHH:mm:ss.FFFFFFF"),
        _ when field.ClrType == typeof(Guid) => Formatted<Guid>(field),
        _ when field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>) =>
            Groups<string?>((group, values) => group.ReadAsync(field, values)),
        _ => throw Headers[index].At(Place).Error($"columns of type {field.ClrType.Name} cannot be read. Store it as a number or as text."),
    };

    private IEnumerable<string?> Formatted<T>(DataField field, string? format = null)
        where T : struct, IFormattable => Values<T>(field).Select(value => value?.ToString(format, CultureInfo.InvariantCulture));

    private IEnumerable<T?> Values<T>(DataField field)
        where T : struct => field.IsNullable
            ? Groups<T?>((group, values) => group.ReadAsync(field, values))
            : Groups<T>((group, values) => group.ReadAsync(field, values)).Select(value => (T?)value);

    private T[] Groups<T>(Func<ParquetRowGroupReader, Memory<T>, ValueTask> read)
    {
        var values = new T[Rows];
        int start = 0;
        foreach (ParquetRowGroupReader group in _reader.RowGroups.Where(group => group.RowCount > 0))
        {
            read(group, values.AsMemory(start, (int)group.RowCount)).AsTask().GetAwaiter().GetResult();
            start += (int)group.RowCount;
        }

        return values;
    }

    /// <summary>A damaged file can make the library throw nearly anything.</summary>
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not StudyException)
        {
            throw Place.Error($"this Parquet file is damaged, or uses a feature that cannot be read: {Wording.Cut(e.Message, 160)}", e);
        }
    }

    /// <summary>On a damaged file the library can read past the end, or go round the same pages, for ever.</summary>
    private sealed class WaryStream(byte[] bytes) : MemoryStream(bytes, writable: false)
    {
        // A sound file needs a few seeks for each page, and a page takes some twenty bytes.
        private long _seeksLeft = 1000L + bytes.Length;

        public override int ReadByte() => base.ReadByte() is >= 0 and int value ? value : throw new EndOfStreamException("it ends in the middle of a header");

        public override long Seek(long offset, SeekOrigin loc) =>
            _seeksLeft-- > 0 ? base.Seek(offset, loc) : throw new InvalidDataException("its pages lead round in a circle");
    }
}
