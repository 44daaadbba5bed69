using System.Text;

namespace SweepEngine.Tests.Tables;

public sealed class TableTests : Scratch
{
    private const string Film = "[cases]\nfile = \"t.csv\"\n[film]\nx_over_b = 30\n";

    [Fact]
    public void Other_columns_are_carried_and_an_empty_cell_is_status_2()
    {
        Write("t.csv", "Design name,serial,cost [USD],film_q_ratio,film_re\n"
            + "\"a, \"\"b\"\"\nc\",007,1.5,10,1e5\n5\" pipe,12,,,1e5\n,13,2,20,2e5\n");
        List<object?[]> rows =
            Duck.Query($"SELECT Design_name, serial, cost, film_q_ratio, film_status FROM {Duck.Cases(Run(Film))}");
        Assert.Equal(
            [["a, \"b\"\nc", "007", 1.5, 10.0, 0], ["5\" pipe", "12", null, null, 2], [null, "13", 2.0, 20.0, 0]],
            rows);
    }

    [Theory]
    [InlineData("film_re;film_q_ratio\n100000;12,345\n200000;5,5", new[] { 12.345, 5.5 })]
    [InlineData("film_re;film_q_ratio\n100000;12.345\n200000;5.5", new[] { 12.345, 5.5 })]
    [InlineData("film_re,film_q_ratio\n100000,12.345", new[] { 12.345 })]
    [InlineData("film_re,film_q_ratio\n100000,\"1,234\"\n1e5,5.5", new[] { 1234, 5.5 })]
    [InlineData("film_re;film_q_ratio\n1.000.000;1.234,5", new[] { 1234.5 })]
    [InlineData("# film_re,film_q_ratio\n1e5,nan\n1e5,50%", new[] { double.NaN, 0.5 })]
    public void The_decimal_mark_is_settled_by_the_other_numbers(string table, double[] expected)
    {
        Write("t.csv", table);
        Assert.Equal(expected, Arrow.Read(Run(Film))["film_q_ratio"]);
    }

    [Fact]
    public void A_single_column_may_have_decimal_commas()
    {
        Write("t.csv", "Cases\nfilm_q_ratio\n10,5\n20\n");
        Assert.Equal([10.5, 20], Arrow.Read(Run(Film + "re = 1e5"))["film_q_ratio"]);
    }

    [Theory]
    [InlineData("film_re,film_q_ratio\n1e5,10\n\n1e5,ten", "t.csv:4: column 'film_q_ratio'", "'ten' is not a number")]
    [InlineData("Title\nfilm_re,film_q_ratio\n1e5,10 mm", "t.csv:3: column 'film_q_ratio'", "unit of length")]
    [InlineData("film_re,film_q_ratio\n1e5,12.03.2026", "t.csv:2", "not a number")]
    [InlineData("film_re;film_q_ratio\n100,000;10", "t.csv:2: column 'film_re'", "ambiguous")]
    [InlineData("film_re;film_q_ratio\n100.000;10,5", "t.csv:2: column 'film_re'", "ambiguous")]
    [InlineData("film_re,film_q_ratio\n1e5,10,5", "t.csv:2", "decimal commas")]
    [InlineData("film_re,film_q_ratio\n1e5,10\n1e5", "t.csv:3", "1 cell")]
    [InlineData("film_re,film_q_ratio,note\n1e5,10,\"open\n1e5,20,b\n", "t.csv:2", "quotes")]
    [InlineData("film_re,film_q_ratio,film_swril\n1e5,10,0", "t.csv:1", "'swirl'")]
    [InlineData("film_re,film_q_ratio,FILM_RE\n1e5,10,1e5", "t.csv:1", "twice")]
    [InlineData("film_re,film_q_ratio,film_x_over_b\n1e5,10,1", "study.toml:4", "twice")]
    [InlineData("film_re [Pa],film_q_ratio\n1e5,10", "t.csv:1", "unit of pressure")]
    [InlineData("film_re\tfilm_q_ratio\trev\n100000\t12,500\t1.2", "t.csv:2", "ambiguous")]
    [InlineData("film_re,film_q_ratio\n1e5,1.5-", "t.csv:2", "not a number")]
    [InlineData("film_re,film_q_ratio\n-,-\n1e5,10", "t.csv:2", "units in the header")]
    [InlineData("name,film_re,film_q_ratio\na,1e5,10\nTotal,1e5,10", "t.csv:3", "looks like a total")]
    [InlineData("film_re,film_q_ratio\n", "t.csv:1", "no rows")]
    [InlineData("1e5,10\n2e5,20", "t.csv", "no header")]
    [InlineData("PK\u0003\u0004", "t.csv", "workbook")]
    public void A_wrong_table_is_explained(string table, string place, string hint)
    {
        Write("t.csv", table);
        AssertRefused(Film, place, hint);
    }

    [Theory]
    [InlineData("s,htc,wall_temperature\n0.001,1,1\n0.002,1,1", ":2: column 's'", "start at s = 0")]
    [InlineData("s,htc,wall_temperature\n0,1,1\n0.002,1,1\n0.002,1,1", ":4: column 's'", "must rise")]
    [InlineData("s,htc,wall_temperature\n0,1,1\n0.002,-5,1", ":3: column 'htc'", "above zero")]
    [InlineData("s,htc,wall_temperature\n0,1,1", "blade-profile.csv", "one row")]
    [InlineData("s,htc,wall_temperature,coolant_temp\n0,1,1,1\n1,1,1,1", ":1:", "Did you mean 'coolant_temperature'?")]
    [InlineData("s,htc\n0,1\n1,1", "blade-profile.csv", "no column 'wall_temperature'")]
    [InlineData("s,htc,wall_temperature,colant_temperature\n0,1,1,1\n1,1,1,1", ":1:", "mean 'coolant_temperature'?")]
    public void A_wrong_profile_is_explained(string table, string place, string hint)
    {
        Write("blade-profile.csv", table);
        AssertRefused(File.ReadAllText(Repository.Config("blade")), place, hint);
    }

    [Fact]
    public void Units_in_cells_are_converted_unless_only_some_cells_have_one()
    {
        const string Study = "[cases]\nfile = 't.csv'\n[let]\ny = '= x'";
        Write("t.csv", "x\n20 mm\n0\n3 cm");
        Assert.Equal([0.02, 0, 0.03], Arrow.Read(Run(Study))["y"]);
        Write("t.csv", "x\n20\n5k");
        AssertRefused(Study, "t.csv:3", "some have none");
    }

    [Fact]
    public void UTF8_with_a_stray_byte_is_not_taken_for_a_code_page()
    {
        File.WriteAllBytes(PathOf("t.csv"), [.. "film_re,film_q_ratio,name\n1e5,10,Düse\n1e5,10,"u8, 0xFC]);
        AssertRefused(Film, "t.csv:3", "UTF-8");
    }

    [Fact]
    public void Words_in_round_brackets_are_not_units_and_a_conversion_gets_a_note()
    {
        Write("t.csv", "T (in),T (out),p (wall),p (gas),rise [°C]\n300,400,1,2,10");
        string study = Write("study.toml", "[cases]\nfile = 't.csv'");
        Sweep.Run("run", study, "-o", PathOf("run")).Exited(0, "converted from °C to K");
        Assert.Equal(
            [300, 400, 1, 2, 283.15],
            Duck.Numbers($"SELECT T_in, T_out, p_wall, p_gas, rise FROM {Duck.Cases(PathOf("run"))}"));
    }

    [Fact]
    public void The_first_line_is_the_header_when_the_study_reads_no_column()
    {
        Write("t.csv", "name,1st,2nd\nA,steel,air\nB,brass,steam");
        Assert.Equal([["A"], ["B"]], Duck.Query($"SELECT name FROM {Duck.Cases(Run("[cases]\nfile = 't.csv'"))}"));
    }

    [Fact]
    public void A_column_that_differs_from_a_formula_only_by_case_is_an_error()
    {
        Write("t.csv", "D,x\n30,5");
        AssertRefused("[cases]\nfile = 't.csv'\n[let]\nd = '= 2 * x'\ne = '= d'", "differ only by letter case");
    }

    [Fact]
    public void A_column_without_its_prefix_gets_a_note()
    {
        Write("t.csv", "film_re,film_q_ratio,swirl\n1e5,10,0.1");
        Sweep.Run("plan", Write("study.toml", Film)).Exited(0, "Did you mean 'film_swirl'?");
    }

    [Fact]
    public void Parquet_from_another_writer_is_read_with_its_types()
    {
        Duck.Query($"""
            COPY (SELECT * FROM (VALUES
                (100000, 12.1::FLOAT, 1.25::DECIMAL(9, 2), 'α', 7::BIGINT, 9007199254740993,
                    DATE '2026-03-01', 0.5::DOUBLE),
                (200000, NULL, NULL, NULL, NULL, 1, NULL, 'NaN'::DOUBLE))
            t(FILM_RE, film_q_ratio, "d [mm]", label, batch, serial, made, x)) TO '{PathOf("t.parquet")}'
            """);
        string run = Run(Film.Replace("t.csv", "t.parquet"));
        List<object?[]> rows = Duck.Query(
            $"SELECT film_re, film_q_ratio, d, label, batch, serial, made, x, film_status FROM {Duck.Cases(run)}");
        Assert.Equal([[1e5, 12.1, 0.00125, "α", 7L, "9007199254740993", "2026-03-01T00:00:00", 0.5, 0],
            [2e5, null, null, null, null, "1", null, null, 2]], rows);
    }

    [Fact]
    public void A_Parquet_footer_that_runs_off_the_end_is_refused()
    {
        // The footer is one number that never ends.
        File.WriteAllBytes(PathOf("t.csv"), [.. "PAR1"u8, 0x15, 0x80, 2, 0, 0, 0, .. "PAR1"u8]);
        AssertRefused(Film, "t.csv", "damaged", "footer has no end");
    }

    [Theory]
    [InlineData("best.csv")]
    [InlineData("best.parquet")]
    public void The_best_cases_can_be_fed_back(string file)
    {
        const string Rest = "x_over_b = \"= 2 * film_q_ratio\"\n[objective]\nmaximize = [\"film_l2_over_b\"]\n";
        string first = Run("[film]\nq_ratio = { from = 5, to = 40, count = 7 }\n"
            + "re = { from = 1e5, to = 1e6, count = 7, scale = \"log\" }\n" + Rest);
        string study = Write("again.toml", $"[cases]\nfile = '{Path.Combine(first, file)}'\n[film]\n" + Rest);
        Sweep.Run("run", study, "-o", PathOf("again")).Exited(0, "passed over", "case_id");
        OrderedDictionary<string, double[]> again = Arrow.Read(PathOf("again"));
        Assert.All(
            Arrow.Read(first, "best.parquet").Skip(1),
            column => Check.SameBits(column.Value, again[column.Key]));
        Sweep.Run("run", study, "-o", first, "--overwrite").Exited(2, "would delete");
    }

    [Theory]
    [InlineData("rig", "rig-readings.csv", false)]
    [InlineData("blade", "blade-profile.csv", false)]
    [InlineData("blade", "blade-profile.csv", true)]
    public void A_mangled_table_gives_a_result_or_a_refusal(string example, string file, bool asParquet)
    {
        string study = Write("study.toml", File.ReadAllText(Repository.Config(example)));
        string source = Repository.PathOf($"configs/{file}");
        Duck.Query($"COPY (FROM '{source}') TO '{PathOf("t.parquet")}'");
        byte[] original = asParquet
            ? File.ReadAllBytes(PathOf("t.parquet"))
            : Encoding.UTF8.GetBytes(File.ReadAllText(source));
        var random = new Random(11);
        int refused = 0;
        for (int round = 0; round < 500; round++)
        {
            File.WriteAllBytes(PathOf(file), Mangler.Mangle(original, random));
            refused += Mangler.Judge(study, PathOf(file));
        }

        Assert.InRange(refused, 100, 499);
    }
}
