using System.Globalization;
using ParquetSharp;
using SweepEngine.Tables;
using SweepEngine.Tables.ParquetFiles;

namespace SweepEngine.Tests.Tables;

/// <summary>Whatever layout Arrow or DuckDB gives to random values, they are read back.</summary>
public sealed class ParquetDifferentialTests : ParquetScratch
{
    private const Encoding Plain = Encoding.Plain;
    private const Encoding Dictionary = Encoding.RleDictionary;
    private const Encoding Split = Encoding.ByteStreamSplit;
    private const Encoding Delta = Encoding.DeltaBinaryPacked;
    private const Encoding DeltaBytes = Encoding.DeltaByteArray;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly Compression[] Codecs =
    [
        Compression.Uncompressed, Compression.Snappy, Compression.Gzip, Compression.Brotli,
        Compression.Zstd, Compression.Lz4, Compression.Lz4Hadoop,
    ];

    private readonly Random _random = new(9);

    [Fact]
    public void Booleans_from_Arrow()
    {
        Compare(() => _random.Next(2) == 0, value => value ? 1.0 : 0.0, [Plain, Encoding.Rle]);
        Compare(() => _random.Next(50) > 0, value => value ? 1.0 : 0.0, [Encoding.Rle]);
    }

    [Fact]
    public void Whole_numbers_from_Arrow()
    {
        Encoding[] encodings = [Plain, Dictionary, Split, Delta];
        Compare(() => (sbyte)_random.Next(), value => (double)value, encodings);
        Compare(() => (ushort)_random.Next(), value => (double)value, encodings);
        Compare(() => (int)_random.NextInt64(), value => (double)value, encodings);
        Compare(() => (uint)_random.NextInt64(), value => (double)value, encodings);
        Compare(() => _random.NextInt64() >> _random.Next(16, 64), value => (double)value, encodings);
        Compare(() => _random.NextInt64(long.MinValue, long.MaxValue), Digits, encodings);
        Compare(() => (ulong)_random.NextInt64() | (1UL << 63), Digits, encodings);
    }

    [Fact]
    public void Floats_and_doubles_from_Arrow()
    {
        Compare(() => _random.NextDouble() - 0.5, value => value, [Plain, Dictionary, Split]);
        Compare(() => _random.NextSingle() - 0.5f, value => Printed(value), [Plain, Dictionary, Split]);
    }

    [Fact]
    public void Decimals_from_Arrow()
    {
        decimal Draw(long most) => _random.NextInt64(-most, most) / 1000m;
        object Nearest(decimal value) => Printed(value);
        Encoding[] encodings = [Plain, Dictionary, Split, DeltaBytes];
        Compare(() => Draw(999_999_999), Nearest, encodings, () => LogicalType.Decimal(9, 3));
        Compare(() => Draw(1L << 48), Nearest, encodings, () => LogicalType.Decimal(29, 10));
    }

    [Fact]
    public void Times_from_Arrow()
    {
        const string Stamp = "yyyy-MM-ddTHH:mm:ss.FFFFFFF";
        Encoding[] encodings = [Plain, Dictionary, Split, Delta];
        DateTime Draw() => DateTime.UnixEpoch.AddMilliseconds(_random.NextInt64(-1L << 45, 1L << 47));
        Compare(Draw, value => value.ToString(Stamp, Invariant), encodings,
            () => LogicalType.Timestamp(isAdjustedToUtc: false, TimeUnit.Millis));
        Compare(() => Draw().AddMicroseconds(7), value => value.ToString(Stamp, Invariant) + "Z", encodings,
            () => LogicalType.Timestamp(isAdjustedToUtc: true, TimeUnit.Micros));
        Compare(() => Draw().TimeOfDay, value => new TimeOnly(value.Ticks).ToString("HH:mm:ss.FFF", Invariant),
            encodings, () => LogicalType.Time(isAdjustedToUtc: false, TimeUnit.Millis));
        Compare(() => new Int96(_random.Next(1, 10), 0, 2_461_101), value => $"2026-03-01T00:00:00.00000000{value.A}",
            [Plain, Dictionary]);
    }

    [Fact]
    public void Text_and_ids_from_Arrow()
    {
        string Word() => new(_random.GetItems<char>("aaaб€ ", _random.Next(6)));
        Compare(() => new Guid(_random.GetItems<byte>([0, 7, 200], 16)), value => value.ToString(),
            [Plain, Dictionary, Split, DeltaBytes]);
        Encoding[] encodings = [Plain, Dictionary, DeltaBytes, Encoding.DeltaLengthByteArray];
        CompareLayouts<string?>(nulls => _random.NextDouble() < nulls ? null : Word(), value => value, encodings, null);
    }

    [Theory]
    [InlineData("v1", "snappy", 100_000)]
    [InlineData("v2", "zstd", 100_000)]
    [InlineData("v1", "lz4_raw", 0)]
    [InlineData("v2", "gzip", 0)]
    public void Every_type_from_DuckDB(string version, string codec, int dictionarySize)
    {
        string[] numbers =
        [
            "h % 2 = 0", "(h % 256)::UTINYINT", "(h % 65536)::INTEGER::BIGINT - 32768", "(h >> 32)::UINTEGER",
            "((h >> 32)::BIGINT - 2147483648)::INTEGER", "(h >> (16 + h % 48))::BIGINT", "i // 700", "7",
            "h / 3e17", "(h % 1000 / 8)::FLOAT", "((h % 9999)::INTEGER / 100 - 50)::DECIMAL(4, 2)",
            "(h % 1000000 / 7)::DECIMAL(18, 3)", "(h % 1000 / 8 - 50)::DECIMAL(38, 18)",
        ];
        string[] texts =
        [
            "h", "(h::HUGEINT - 9223372036854775808)::BIGINT", "(h::HUGEINT * 1000)::DECIMAL(38, 0)",
            "repeat('é', (h % 4)::INTEGER) || h % 300", "md5(h::VARCHAR)::UUID", "to_json({a: h % 5})",
            "(['a', 'b'])[1 + i % 2]::ENUM('a', 'b')", "make_time(i % 24, i % 60, i % 59 + 0.125)",
        ];
        IEnumerable<string> columns = numbers.Concat(texts)
            .Select((value, k) => $"if(hash(i, {k}) % 5 = 0 AND i > 2500, NULL, {value}) AS c{k}");
        string path = DuckWrites(
            $"SELECT {string.Join(", ", columns)} FROM (SELECT range AS i, hash(range) AS h FROM range(5000))",
            options: $", PARQUET_VERSION {version}, COMPRESSION {codec}, ROW_GROUP_SIZE 2048, "
                + $"DICTIONARY_SIZE_LIMIT {dictionarySize}");

        IEnumerable<string> casts = numbers.Select((_, k) => $"c{k}::DOUBLE")
            .Concat(texts.Select((_, k) => $"c{numbers.Length + k}::VARCHAR"));
        List<object?[]> expected = Duck.Query($"SELECT {string.Join(", ", casts)} FROM '{path}'");
        Assert.All(
            Enumerable.Range(0, numbers.Length + texts.Length),
            k => Assert.Equal(expected.Select(row => row[k]), Cells(Carried(path, k))));
    }

    [Fact]
    public void A_dictionary_of_over_65536_entries_is_read()
    {
        double[] values = [.. Enumerable.Range(0, 70_000).Select(i => i + 0.5), .. Enumerable.Repeat(69_000.5, 100)];
        Assert.Equal(values, Carried(ArrowWrites(new Column<double>("x"), [values])).Numbers);
    }

    [Fact]
    public void A_float_is_the_number_that_it_prints_as()
    {
        for (int round = 0; round < 100_000; round++)
        {
            float any = BitConverter.Int32BitsToSingle(_random.Next(0x7F80_0000));
            float typed = (float)(_random.Next(-99_999, 99_999) * Math.Pow(10, _random.Next(-12, 4)));
            float power = MathF.ScaleB(_random.Next(1, 4), _random.Next(-45, 30));
            foreach (float value in new[] { any, typed, power })
            {
                Assert.Equal(Printed(value), Decimals.AsPrinted(value));
            }
        }
    }

    [Fact]
    public void A_unit_converts_a_double_as_it_converts_the_same_number_in_CSV()
    {
        double Draw(int i) => i % 2 == 0
            ? (_random.NextDouble() - 0.5) * Math.Pow(10, _random.Next(-10, 18))
            : double.Parse($"{_random.Next(-999, 999)}e{_random.Next(-12, 18)}", Invariant);
        double[] values = [.. Enumerable.Range(0, 2000).Select(Draw)];
        foreach (string header in new[] { "x [mm]", "x [atm]", "x [degF]" })
        {
            string csv = Write("t.csv", string.Join('\n', values.Select(value => Digits(value)).Prepend(header)));
            double[] expected = Open(csv).Read([new ColumnRequest(0, MustBeNumbers: true)])[0].Numbers!;
            Check.SameBits(expected, Carried(ArrowWrites(new Column<double>(header), [values])).Numbers!);
        }
    }

    private static string Digits<T>(T value)
        where T : IFormattable => value.ToString(null, Invariant);

    private static double Printed(IFormattable value) => double.Parse(value.ToString(null, Invariant), Invariant);

    private static IEnumerable<object?> Cells(ColumnData column) =>
        column.Texts ?? column.Numbers!.Select(number => double.IsNaN(number) ? null : (object)number);

    /// <summary>Compares a column that may have nulls, and one that may not.</summary>
    private void Compare<T>(Func<T> draw, Func<T, object> meant, Encoding[] encodings, Func<LogicalType>? type = null)
        where T : struct
    {
        CompareLayouts(_ => draw(), meant, encodings, type);
        CompareLayouts<T?>(
            nulls => _random.NextDouble() < nulls ? null : draw(),
            value => value is null ? null : meant(value.Value), encodings, type);
    }

    private void CompareLayouts<T>(
        Func<double, T> draw, Func<T, object?> meant, Encoding[] encodings, Func<LogicalType>? type)
    {
        const int Rounds = 4;
        foreach ((int round, Encoding encoding) in encodings.SelectMany(e => Enumerable.Repeat(e, Rounds)).Index())
        {
            Compression codec = Codecs[_random.Next(Codecs.Length)];
            using var options = new WriterPropertiesBuilder();
            options.Compression(codec)
                .DataPageVersion(round % 2 == 0 ? ParquetDataPageVersion.V1 : ParquetDataPageVersion.V2)
                .DataPagesize(_random.Next(2) == 0 ? 1 : 1 << 20)
                .WriteBatchSize(_random.Next(20, 200))
                .DictionaryPagesizeLimit(_random.Next(100, 3000));
            if (encoding != Dictionary)
            {
                options.DisableDictionary().Encoding(encoding);
            }

            if (round % 3 == 0)
            {
                options.EnablePageChecksum();
            }

            T[] Group(int rows, double nulls) => [.. Enumerable.Range(0, rows).Select(_ => draw(nulls))];
            T[][] groups = [Group(_random.Next(1, 400), 0.3), [], Group(1, 0), Group(9, 1), Group(150, 0.98)];
            string path = ArrowWrites(new Column<T>("x", type?.Invoke()), groups, options);
            Assert.True(
                groups.SelectMany(group => group).Select(meant).SequenceEqual(Cells(Carried(path))),
                $"{typeof(T)} is misread in {encoding} with {codec}, round {round}");
        }
    }
}
