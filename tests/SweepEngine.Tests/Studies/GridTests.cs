using SweepEngine.Planning;

namespace SweepEngine.Tests.Studies;

public sealed class GridTests : Scratch
{
    [Fact]
    public void Axes_go_in_file_order_with_the_last_fastest()
    {
        Dictionary<string, double[]> cases = Cases.Of("""
            let.b = [1, 2]
            wall.eta = [0, 1]
            wall.mixed_temperature = 900
            let.a = [5, 6]
            """);
        Assert.Equal([1, 1, 1, 1, 2, 2, 2, 2], cases["b"]);
        Assert.Equal([0, 0, 1, 1, 0, 0, 1, 1], cases["wall_eta"]);
        Assert.Equal([5, 6, 5, 6, 5, 6, 5, 6], cases["a"]);
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7], cases["case_id"]);
    }

    [Fact]
    public void Zipped_axes_stand_where_the_first_of_them_does()
    {
        Dictionary<string, double[]> cases = Cases.Of("""
            zip = [["c", "a"]]
            [let]
            a = [1, 2]
            b = [3, 4]
            c = [5, 6]
            """);
        Assert.Equal([1, 1, 2, 2], cases["a"]);
        Assert.Equal([3, 4, 3, 4], cases["b"]);
        Assert.Equal([5, 5, 6, 6], cases["c"]);
    }

    [Fact]
    public void The_table_goes_first_and_then_the_sample()
    {
        Write("t.csv", "t\n1\n2\n");
        OrderedDictionary<string, double[]> rows = Arrow.Read(
            Run("[let]\na = [7, 8]\nu = { from = 0, to = 1 }\n[sampling]\ncount = 2\n[cases]\nfile = \"t.csv\""));
        Assert.Equal([1, 1, 1, 1, 2, 2, 2, 2], rows["t"]);
        double u = rows["u"][0];
        double v = rows["u"][2];
        Assert.NotEqual(u, v);
        Assert.Equal([u, u, v, v, u, u, v, v], rows["u"]);
    }

    [Fact]
    public void Set_keeps_a_keys_place_and_puts_it_in_the_rows()
    {
        string study = Write("study.toml", "[let]\na = 0\nb = [3, 4]\nc = 1\nd = 2");
        Sweep.Run("run", "--set", "let.a=[1, 2]", "--set=let.c=20 mm", study, "-o", PathOf("run")).Succeeded();
        OrderedDictionary<string, double[]> rows = Arrow.Read(PathOf("run"));
        Assert.Equal(["case_id", "a", "b", "c"], rows.Keys);
        Assert.Equal([1, 1, 2, 2], rows["a"]);
        Assert.Equal([0.02, 0.02, 0.02, 0.02], rows["c"]);
    }

    [Fact]
    public void JSON_gives_the_same_run_as_TOML()
    {
        string json = """
            {
              "$schema": "study.schema.json",
              "wall": {"eta": {"from": 0, "to": 1, "step": 0.1}, "mixed_temperature": ["900 °C", 2e3]},
              "let": {"x": "= 2 * wall_theta"}
            }
            """;
        string toml = """
            [wall]
            eta = { from = 0, to = 1, step = 0.1 }
            mixed_temperature = [1173.15, 2000]
            [let]
            x = "= 2 * wall_theta"
            """;
        Assert.Equal(ContentsInSI(Run(toml)), ContentsInSI(RunFile(Write("study.json", json))));
    }

    [Fact]
    public void A_lookup_gives_each_case_its_combination()
    {
        var random = new Random(8);
        for (int round = 0; round < 300; round++)
        {
            long[] lengths = random.GetItems([2L, 2, 3, 7, 50, 1500], random.Next(1, 7));
            var grid = new Grid([.. lengths.Select((length, k) => new Axis("", length, []) { Bit = 1UL << k })]);
            ulong axes = (ulong)random.Next(1, 1 << lengths.Length);
            long combinations = grid.Over(axes).Count;
            double[]? table = combinations < 100_000
                ? [.. Enumerable.Range(0, (int)combinations).Select(_ => random.NextDouble())]
                : null;
            long first = random.NextInt64(grid.Count);
            double[] result = new double[Math.Min(1024, grid.Count - first)];
            new Lookup(grid, axes, table, 1024).Fill(first, result);

            double Expected(long id)
            {
                long index = 0;
                long stride = 1;
                for (int k = lengths.Length - 1; k >= 0; k--)
                {
                    if ((axes & (1UL << k)) != 0)
                    {
                        index += id % lengths[k] * stride;
                        stride *= lengths[k];
                    }

                    id /= lengths[k];
                }

                return table?[index] ?? index;
            }

            Assert.Equal(result.Select((_, i) => Expected(first + i)), result);
        }
    }

    [Fact]
    public void The_card_study_needs_fifty_marches()
    {
        Plan plan = Study.Load(Repository.Config("card")).MakePlan();
        Assert.Equal([800, 50, 50], plan.Models.Select(plan.Costs.Evaluations));
    }

    [Theory]
    [InlineData("liner")]
    [InlineData("own-correlation")]
    [InlineData("evaporation")]
    [InlineData("deflector")]
    public void A_case_computed_alone_equals_its_row(string example)
    {
        OrderedDictionary<string, double[]> rows = Arrow.Read(RunFile(Repository.Config(example)));
        Plan plan = Study.Load(Repository.Config(example)).MakePlan();
        var random = new Random(9);
        for (int round = 0; round < 25; round++)
        {
            // A study in which every axis has become this row's constant.
            int id = random.Next(rows["case_id"].Length);
            var alone = Study.Load(Repository.Config(example));
            foreach (Column axis in plan.Columns.Where(column => column.Role == Role.Axis))
            {
                alone.Set(axis.Place.Key, rows[axis.Name][id]);
            }

            Dictionary<string, double[]> single = Cases.Of(alone.MakePlan());
            Assert.All(rows.Skip(1), column => Check.SameBits([column.Value[id]], single[column.Key]));
        }
    }
}
