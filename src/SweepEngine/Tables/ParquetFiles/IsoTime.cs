using System.Buffers.Binary;
using System.Globalization;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>Spells Parquet's dates and times as in ISO 8601. <see cref="DateTime"/> has no nanoseconds.</summary>
internal static class IsoTime
{
    public const long Nanoseconds = 1_000_000_000;

    private const long SecondsPerDay = 86_400;
    private const int DaysIn400Years = 146_097;
    private const int JulianDayOf1970 = 2_440_588;

    private static readonly DateOnly Epoch = new(1970, 1, 1);

    /// <summary>A day since 1970, as its midnight.</summary>
    public static string Date(int days) =>
        days is int.MaxValue or -int.MaxValue ? Infinity(days) : Day(days) + "T00:00:00";

    /// <summary>A time since midnight.</summary>
    public static string Time(long ticks, long ticksPerSecond, string zone)
    {
        if (ticks < 0 || ticks > SecondsPerDay * ticksPerSecond)
        {
            throw new InvalidDataException("a time lies outside its day");
        }

        long seconds = Math.DivRem(ticks, ticksPerSecond, out long rest);
        long nanoseconds = rest * (Nanoseconds / ticksPerSecond);
        string fraction = rest == 0 ? "" : string.Create(CultureInfo.InvariantCulture, $".{nanoseconds:D9}");
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{seconds / 3600:D2}:{seconds / 60 % 60:D2}:{seconds % 60:D2}{fraction.AsSpan().TrimEnd('0')}{zone}");
    }

    /// <summary>A time since 1970.</summary>
    public static string Timestamp(long ticks, long ticksPerSecond, string zone) =>
        ticks is long.MaxValue or -long.MaxValue ? Infinity(ticks) : DayAndTime(0, ticks, ticksPerSecond, zone);

    /// <summary>Spark's and Impala's timestamp: nanoseconds since midnight, then a Julian day.</summary>
    public static string Int96(ReadOnlyMemory<byte> value)
    {
        long nanoseconds = BinaryPrimitives.ReadInt64LittleEndian(value.Span);
        long julianDay = BinaryPrimitives.ReadInt32LittleEndian(value.Span[sizeof(long)..]);
        return DayAndTime(julianDay - JulianDayOf1970, nanoseconds, Nanoseconds, "");
    }

    /// <summary>DuckDB stores its infinite dates and timestamps as the largest numbers.</summary>
    private static string Infinity(long sign) => sign > 0 ? "infinity" : "-infinity";

    private static string DayAndTime(long days, long ticks, long ticksPerSecond, string zone)
    {
        long ticksPerDay = SecondsPerDay * ticksPerSecond;
        days += Math.DivRem(ticks, ticksPerDay, out long sinceMidnight);
        if (sinceMidnight < 0)
        {
            days--;
            sinceMidnight += ticksPerDay;
        }

        return $"{Day(days)}T{Time(sinceMidnight, ticksPerSecond, zone)}";
    }

    /// <summary>The calendar repeats after 400 years, which takes it beyond the runtime's years 1 to 9999.</summary>
    private static string Day(long days)
    {
        long cycles = Math.DivRem(days, DaysIn400Years, out long rest);
        DateOnly date = Epoch.AddDays((int)rest);
        long year = date.Year + (400 * cycles);
        return string.Create(CultureInfo.InvariantCulture, $"{year:D4}-{date.Month:D2}-{date.Day:D2}");
    }
}
