using System.Globalization;
using ParquetSharp;
using SweepEngine.Planning;
using SweepEngine.Storage;

namespace SweepEngine.Tests.Runs;

/// <summary>Our own pages, as Arrow's C++ reader, DuckDB and Parquet.Net read them.</summary>
public sealed class PageTests : Scratch
{
    private static readonly int[] Lengths = [1, 2, 3, 5, 7, 8, 9, 31, 64, 257, 1000, 9000];

    /// <summary>The expected rows are worked out here, from the ids alone.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_reader_gets_every_value_of_a_random_grid_to_the_bit(int seed)
    {
        var random = new Random(seed);
        for (int round = 0; round < 8; round++)
        {
            var study = new RandomGrid(random, large: round < 2);
            string run = Run(study.Text);
            Dictionary<string, double[]> expected = study.Rows();
            OrderedDictionary<string, double[]> byArrow = Arrow.Read(run);
            Dictionary<string, double[]> byDuck = ReadWithDuck(run, [.. expected.Keys]);
            foreach ((string column, double[] values) in expected)
            {
                Check.SameBits(values, byArrow[column]);
                Check.SameBits(values, byDuck[column]);
                Check.SameBits(values, Arrow.Parts(run).SelectMany(part => ReadWithParquetNet(part, column)));
                AssertFiltersRightly(run, column, values, random);
                Assert.Equal(values.Count(double.IsNaN), (long)ManifestOf(run)["summary"]![column]!["nulls"]!);
            }

            AssertTrueStatistics(run, expected);
        }
    }

    [Fact]
    public void A_pattern_weighs_each_value_by_its_rows()
    {
        var random = new Random(4);
        for (int round = 0; round < 2000; round++)
        {
            long first = random.Next(500);
            int rows = random.Next(1, 200);
            long streak = random.GetItems([1L, 2, 3, 7, 60, 5_000_000_000], 1)[0];
            long cycle = random.GetItems([1L, 2, 3, 11, 1000], 1)[0];
            var pattern = RowPattern.Of(first, rows, streak, cycle);
            double[] indices = new double[rows];
            pattern.Expand([.. Enumerable.Range(0, pattern.Values).Select(index => (double)index)], indices);

            long StreaksBefore(int row) => ((first + row) / streak) - (first / streak);
            Assert.Equal(indices.Select((_, row) => (double)(StreaksBefore(row) % cycle)), indices);
            IEnumerable<int> weights = pattern.Weights().SelectMany(
                stretch => Enumerable.Repeat(stretch.RowsEach, stretch.Values.End.Value - stretch.Values.Start.Value));
            Assert.Equal(indices.CountBy(index => index).Select(count => count.Value), weights);
        }
    }

    [Theory]
    [InlineData("compact", "DELTA_BINARY_PACKED")]
    [InlineData("plain", "PLAIN")]
    public void Each_column_has_the_encoding_that_suits_it(string encoding, string ofIds)
    {
        string run = RunFile(
            Repository.Config("film-grid"), "--set", "film.q_ratio=20", "--set", $"output.encoding={encoding}");
        string chunks = $"parquet_metadata('{Arrow.Parts(run)[0]}')";
        string EncodingsOf(string column) =>
            (string)Duck.Query($"SELECT encodings FROM {chunks} WHERE path_in_schema = '{column}'")[0][0]!;
        Assert.Equal($"RLE, {ofIds}", EncodingsOf("case_id"));
        Assert.Equal("RLE, PLAIN", EncodingsOf("film_eta"));
        Assert.All(
            ["film_x_over_b", "film_l2_over_b", "film_status"],
            column => Assert.Equal("PLAIN, RLE, RLE_DICTIONARY", EncodingsOf(column)));
    }

    [Fact]
    public void The_card_study_takes_under_3_MB() =>
        Assert.InRange(Arrow.Parts(RunFile(Repository.Config("card"))).Sum(part => new FileInfo(part).Length), 1, 3e6);

    [Fact]
    public void Ids_far_apart_and_in_any_order_survive_as_differences()
    {
        var random = new Random(5);
        double IdAt(int row) => random.NextInt64(row < 1500 ? 1L << 40 : 1L << 52);
        double[] ids = [.. Enumerable.Range(0, 3000).Select(IdAt)];
        string file = PathOf("ids.parquet");
        using (FileStream stream = File.Create(file))
        {
            var writer = new ParquetTableWriter(stream, [Field.CaseId], new(default, Deltas: true), "{}");
            writer.Write([new GroupColumn(Field.CaseId, ColumnValues.Dense(ids), ids.Length, ids.Min(), ids.Max())]);
            writer.Complete();
        }

        Assert.Contains("DELTA", (string)Duck.Query($"SELECT encodings FROM parquet_metadata('{file}')")[0][0]!);
        Assert.Equal(ids, Arrow.Read(Folder, "ids.parquet")["case_id"]);
        Assert.Equal(ids, Duck.Query($"FROM '{file}'").Select(row => (double)(long)row[0]!));
        Assert.Equal(ids, ReadWithParquetNet(file, "case_id"));
    }

    [Fact]
    public void A_run_may_go_on_with_plain_pages_but_not_give_them_up()
    {
        string study = Write("study.toml", "[let]\nx = { from = 0, to = 1, count = 140000 }");
        string[] plain = ["--set", "output.encoding=plain"];
        Sweep.Run("run", study, "-o", PathOf("a"), "--shard", "0/2").Succeeded();
        Sweep.Run(["run", study, "-o", PathOf("a"), "--resume", .. plain]).Succeeded();
        Sweep.Run(["run", study, "-o", PathOf("b"), "--shard", "0/2", .. plain]).Succeeded();
        Sweep.Run("run", study, "-o", PathOf("b"), "--resume").Exited(2, "'output.encoding' has changed");
    }

    private static double[] ReadWithParquetNet(string part, string column)
    {
        using var reader = new TableReader(part);
        return reader.Read(column);
    }

    private static Dictionary<string, double[]> ReadWithDuck(string run, string[] columns)
    {
        string lists = string.Join(", ", columns.Select(c => $"list(coalesce({c}::DOUBLE, 'nan') ORDER BY case_id)"));
        object?[] row = Duck.Query($"SELECT {lists} FROM {Duck.Cases(run)}")[0];
        return columns.Zip(row).ToDictionary(pair => pair.First, pair => ((List<double>?)pair.Second)?.ToArray() ?? []);
    }

    /// <summary>DuckDB skips the row groups whose statistics rule a filter out.</summary>
    private static void AssertFiltersRightly(string run, string column, double[] values, Random random)
    {
        double bound = values.Length == 0 ? 0 : values[random.Next(values.Length)];
        bound = double.IsNaN(bound) ? 0 : bound;
        string literal = $"'{bound.ToString("R", CultureInfo.InvariantCulture)}'::DOUBLE";
        string[] filters = [$">= {literal}", $"<= {literal}", $"= {literal}", "IS NULL"];
        IEnumerable<string> counts =
            filters.Select(test => $"(SELECT count(*) FROM {Duck.Cases(run)} WHERE {column} {test})");
        int atLeast = values.Count(value => value >= bound);
        int atMost = values.Count(value => value <= bound);
        Assert.Equal(
            [atLeast, atMost, values.Count(bound), values.Count(double.IsNaN)],
            Duck.Numbers($"SELECT {string.Join(", ", counts)}"));
    }

    private static double AsNumber(object bound) => Convert.ToDouble(bound, CultureInfo.InvariantCulture);

    /// <summary>Arrow gives a chunk's statistics only if it trusts them.</summary>
    private static void AssertTrueStatistics(string run, Dictionary<string, double[]> expected)
    {
        int start = 0;
        foreach (string part in Arrow.Parts(run))
        {
            using var file = new ParquetFileReader(part);
            for (int g = 0; g < file.FileMetaData.NumRowGroups; g++)
            {
                using RowGroupReader group = file.RowGroup(g);
                int rows = (int)group.MetaData.NumRows;
                for (int c = 0; c < file.FileMetaData.NumColumns; c++)
                {
                    ColumnDescriptor column = file.FileMetaData.Schema.Column(c);
                    double[] present = [.. expected[column.Name].Skip(start).Take(rows).Where(double.IsFinite)];
                    using ColumnChunkMetaData chunk = group.MetaData.GetColumnChunkMetaData(c);
                    using Statistics statistics = chunk.Statistics!;
                    Assert.Equal(ParquetSharp.ColumnOrder.TypeDefinedOrder, column.ColumnOrder);
                    Assert.Equal(rows - present.Length, statistics.NullCount);
                    Assert.Equal(present.Length > 0, statistics.HasMinMax);
                    if (present.Length > 0)
                    {
                        Assert.Equal(present.Min(), AsNumber(statistics.MinUntyped));
                        Assert.Equal(present.Max(), AsNumber(statistics.MaxUntyped));
                    }
                }

                start += rows;
            }
        }
    }

    /// <summary>A study of whole-number axes, and of formulas over some of them with nulls and repeats.</summary>
    private sealed class RandomGrid
    {
        private readonly int[] _lengths;
        private readonly List<(string Name, string Text, Func<int[], double> Value)> _formulas = [];
        private readonly (string Text, Func<int[], bool> Holds)? _where;
        private readonly string _format;

        public RandomGrid(Random random, bool large)
        {
            double cases;
            do
            {
                _lengths = random.GetItems(Lengths, random.Next(1, 5));
                cases = _lengths.Aggregate(1.0, (product, length) => product * length);
            }
            while (large ? cases is < 70_000 or > 200_000 : cases > 6000);

            for (int k = 0; k < 4; k++)
            {
                AddFormula($"f{k}", random);
            }

            int axis = random.Next(_lengths.Length);
            int bound = random.Next(_lengths[axis]);
            _where = random.Next(3) == 0 ? ($"a{axis} >= {bound}", point => point[axis] >= bound) : null;
            _format = $"compression = '{random.GetItems(["snappy", "snappy", "zstd", "none"], 1)[0]}'\n"
                + $"encoding = '{random.GetItems(["compact", "compact", "plain"], 1)[0]}'\n";
        }

        public string Text => "[let]\n"
            + string.Concat(_lengths.Select((n, k) => $"a{k} = {{ from = 0, to = {n - 1}, count = {n} }}\n"))
            + string.Concat(_formulas.Select(formula => $"{formula.Name} = '= {formula.Text}'\n"))
            + $"[output]\n{_format}"
            + (_where is { } where ? $"where = '{where.Text}'" : "");

        public Dictionary<string, double[]> Rows()
        {
            IEnumerable<int> all = Enumerable.Range(0, _lengths.Aggregate((a, b) => a * b));
            int[] ids = [.. all.Where(id => _where?.Holds(PointOf(id)) ?? true)];
            int[][] points = [.. ids.Select(PointOf)];
            Dictionary<string, double[]> rows = new() { ["case_id"] = [.. ids.Select(id => (double)id)] };
            for (int k = 0; k < _lengths.Length; k++)
            {
                rows[$"a{k}"] = [.. points.Select(point => (double)point[k])];
            }

            _formulas.ForEach(formula => rows[formula.Name] = [.. points.Select(formula.Value)]);
            return rows;
        }

        /// <summary>A root is null below zero. The floor under it gives streaks of equal values.</summary>
        private void AddFormula(string name, Random random)
        {
            int[] factors = [.. _lengths.Select(_ => random.GetItems([0, 0, 1, -3, 1009], 1)[0])];
            int offset = random.GetItems([0, -2, -900, 30_000], 1)[0];
            int floor = random.GetItems([-100_000, -100_000, 0, 2000], 1)[0];
            string terms = string.Concat(factors.Select((factor, k) => factor == 0 ? "" : $" + {factor} * a{k}"));
            double Value(int[] point) => Math.Sqrt(Math.Max(floor, offset + factors.Zip(point, (a, b) => a * b).Sum()));
            _formulas.Add((name, $"sqrt(max({floor}, {offset}{terms}))", Value));
        }

        private int[] PointOf(int id)
        {
            int[] point = new int[_lengths.Length];
            for (int k = point.Length - 1; k >= 0; k--)
            {
                (id, point[k]) = Math.DivRem(id, _lengths[k]);
            }

            return point;
        }
    }
}
