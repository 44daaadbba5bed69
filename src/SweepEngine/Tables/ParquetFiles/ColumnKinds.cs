using System.Numerics;
using Parquet.Meta;
using Bytes = System.ReadOnlyMemory<byte>;
using PhysicalType = Parquet.Meta.Type;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>Tells a column's kind from its logical type, or from the converted type that older writers give.</summary>
internal static class ColumnKinds
{
    private const int MostDecimalDigits = 76;
    private const int MostDecimalBytes = 64;

    public static ColumnKind Of(SchemaElement column)
    {
        if (column.NumChildren > 0 || column.Type is null || column.RepetitionType == FieldRepetitionType.REPEATED)
        {
            return new ColumnKind(Nested(column));
        }

        if (column.LogicalType?.DECIMAL is not null || column.ConvertedType == ConvertedType.DECIMAL)
        {
            return OfDecimals(column);
        }

        return column.Type switch
        {
            PhysicalType.BOOLEAN => new BooleanKind(),
            PhysicalType.FLOAT => new FloatKind(),
            PhysicalType.DOUBLE => new DoubleKind(),
            PhysicalType.INT32 => OfInt32(column),
            PhysicalType.INT64 => OfInt64(column),
            PhysicalType.INT96 => new SpeltKind<Bytes>("timestamps", IsoTime.Int96),
            _ => OfBytes(column),
        };
    }

    /// <summary>Durations as seconds. <paramref name="scale"/> is 3 for milliseconds, and so on.</summary>
    public static ColumnKind OfDurations(int scale) =>
        new DecimalKind<long>(value => value, scale, "durations") { Unit = "s" };

    private static string Nested(SchemaElement column) => column switch
    {
        { ConvertedType: ConvertedType.LIST } or { LogicalType.LIST: not null } => "lists",
        { ConvertedType: ConvertedType.MAP } or { LogicalType.MAP: not null } => "maps",
        { RepetitionType: FieldRepetitionType.REPEATED } => "lists",
        _ => "structures",
    };

    private static ColumnKind OfDecimals(SchemaElement column)
    {
        int scale = column.LogicalType?.DECIMAL?.Scale ?? column.Scale ?? 0;
        if (scale is < 0 or > MostDecimalDigits)
        {
            return new ColumnKind($"decimals with a scale of {scale}");
        }

        return column.Type switch
        {
            PhysicalType.INT32 => new DecimalKind<int>(value => value, scale, ColumnKind.NumbersHeld),
            PhysicalType.INT64 => new DecimalKind<long>(value => value, scale, ColumnKind.NumbersHeld),
            _ => new DecimalKind<Bytes>(Unscaled, scale, ColumnKind.NumbersHeld),
        };
    }

    private static BigInteger Unscaled(Bytes value) => value.Length is > 0 and <= MostDecimalBytes
        ? new BigInteger(value.Span, isUnsigned: false, isBigEndian: true)
        : throw new InvalidDataException($"a decimal has {value.Length} bytes");

    private static ColumnKind OfInt32(SchemaElement column) => column switch
    {
        { LogicalType.DATE: not null } or { ConvertedType: ConvertedType.DATE } =>
            new SpeltKind<int>("dates", IsoTime.Date),
        { LogicalType.TIME: { } time } => Times<int>(TicksPerSecond(time.Unit), time.IsAdjustedToUTC),
        { ConvertedType: ConvertedType.TIME_MILLIS } => Times<int>(1000, utc: false),
        { LogicalType.INTEGER.IsSigned: false } or { ConvertedType: ConvertedType.UINT_32 } =>
            new WholeKind<int, uint>(),
        _ => new WholeKind<int, int>(),
    };

    // Writers give the converted types of times to local ones too, so these show no zone.
    private static ColumnKind OfInt64(SchemaElement column) => column switch
    {
        { LogicalType.TIMESTAMP: { } stamp } => Timestamps(TicksPerSecond(stamp.Unit), stamp.IsAdjustedToUTC),
        { LogicalType.TIME: { } time } => Times<long>(TicksPerSecond(time.Unit), time.IsAdjustedToUTC),
        { ConvertedType: ConvertedType.TIMESTAMP_MILLIS } => Timestamps(1000, utc: false),
        { ConvertedType: ConvertedType.TIMESTAMP_MICROS } => Timestamps(1_000_000, utc: false),
        { ConvertedType: ConvertedType.TIME_MICROS } => Times<long>(1_000_000, utc: false),
        { LogicalType.INTEGER.IsSigned: false } or { ConvertedType: ConvertedType.UINT_64 } =>
            new WholeKind<long, ulong>(),
        _ => new WholeKind<long, long>(),
    };

    private static ColumnKind OfBytes(SchemaElement column) => column switch
    {
        { LogicalType: { STRING: not null } or { ENUM: not null } or { JSON: not null } } => new StringKind(),
        { ConvertedType: ConvertedType.UTF8 or ConvertedType.ENUM or ConvertedType.JSON } => new StringKind(),
        { LogicalType.UUID: not null } =>
            new SpeltKind<Bytes>("UUIDs", value => new Guid(value.Span, bigEndian: true).ToString()),
        { LogicalType.FLOAT16: not null } => new ColumnKind("16-bit floats (float16)"),
        { ConvertedType: ConvertedType.INTERVAL } => new ColumnKind("intervals of months, days and milliseconds"),
        _ => new ColumnKind("binary data"),
    };

    private static long TicksPerSecond(TimeUnit unit) => unit switch
    {
        { MILLIS: not null } => 1000,
        { MICROS: not null } => 1_000_000,
        { NANOS: not null } => IsoTime.Nanoseconds,
        _ => throw new InvalidDataException("a time has no unit"),
    };

    private static SpeltKind<T> Times<T>(long ticksPerSecond, bool utc)
        where T : struct, IBinaryInteger<T> =>
        new("times of day", ticks => IsoTime.Time(long.CreateChecked(ticks), ticksPerSecond, utc ? "Z" : ""));

    private static SpeltKind<long> Timestamps(long ticksPerSecond, bool utc) =>
        new("timestamps", ticks => IsoTime.Timestamp(ticks, ticksPerSecond, utc ? "Z" : ""));
}
