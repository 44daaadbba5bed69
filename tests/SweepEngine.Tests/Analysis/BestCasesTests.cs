using System.IO.Compression;
using SweepEngine.Execution;
using SweepEngine.Execution.Best;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Storage;

namespace SweepEngine.Tests.Analysis;

public sealed class BestCasesTests : Scratch
{
    private const string Line = "x = { from = 0, to = 1999, step = 1 }\n";
    private const string Losers = "k = [2, 1, 0]\n";

    [Fact]
    public void The_front_equals_brute_force_with_ties_and_nulls_however_the_cases_are_parted()
    {
        var random = new Random(12);
        for (int round = 0; round < 60; round++)
        {
            double[][] rows = RandomRows(random, opposed: round % 2 == 1);
            string[] names = [.. rows[0].Select((_, k) => $"g{k}")];
            IEnumerable<string> lines = rows.Select(row => string.Join(',', row)).Prepend(string.Join(',', names));
            Write("t.csv", string.Join('\n', lines));
            Plan plan = Study.Load(Write("study.toml", $"""
                [cases]
                file = 't.csv'
                [objective]
                minimize = ['{string.Join("', '", names[..^1])}']
                maximize = ['{names[^1]}']
                """)).MakePlan();

            double[][] costs = [.. rows.Select(row => (double[])[.. row[..^1], -row[^1]])];
            int[] present = [.. Enumerable.Range(0, rows.Length).Where(i => !double.IsNaN(costs[i][^1]))];
            long[] expected = [.. present.Where(i => !present.Any(j => Beats(costs[j], costs[i])))];
            int partSize = random.Next(50, 3000);
            long[] front = Select(plan, Limits.BestCases, partSize);
            Assert.Equal(expected, front.Order());

            // The tightest limit changes nothing, however large the front was on the way.
            Assert.Equal(front, Select(plan, limit: front.Length, partSize));
            if (front.Length > 1)
            {
                AssertOverLimit(plan, front.Length - 1, partSize);
            }
        }
    }

    [Theory]
    [InlineData(Losers + Line, 300)]
    [InlineData(Losers + Line, 9000)]
    [InlineData(Line + Losers, 300)]
    [InlineData(Line + Losers, 9000)]
    [InlineData(Losers + "x = { from = 1999, to = 0, step = 1 }\n", 300)]
    [InlineData("k = [1, 0, 2]\n" + Line, 700)]
    public void Only_the_final_front_counts_against_the_limit(string axes, int partSize)
    {
        // Three winners beat a third of the line each, so most are found only among the points set aside.
        Plan plan = FrontOf(axes + """
            corner = "= if(x < 700, 0, if(x < 1400, 700, 1400))"
            a = "= if(k == 0 and x == corner, x - 1, x + k)"
            b = "= if(k == 0 and x == corner, -x - 700, -x)"
            """);
        double[] a = Cases.Of(plan)["a"];
        Assert.Equal([-1, 699, 1399], Select(plan, limit: 3, partSize).Select(id => a[id]));
        AssertOverLimit(plan, 2, partSize);
    }

    [Fact]
    public void Ties_that_are_beaten_later_do_not_count_against_the_limit()
    {
        Plan plan = FrontOf("a = [2, 1]\n" + Line + "b = '= if(a == 1, x, 5)'");
        Assert.Equal([2000], Select(plan, limit: 100, partSize: 1500));
    }

    [Fact]
    public void Ties_keep_their_ids_though_others_crowded_the_front_for_a_while()
    {
        // 1,200 ties at (0, 9) stay. 800 at (5, 5) are beaten by the last case, at (1, 1).
        Plan plan = FrontOf(Line + """
            a = "= if(x < 1200, 0, if(x < 1999, 5, 1))"
            b = "= if(x < 1200, 9, a)"
            """);
        long[] expected = [.. Enumerable.Range(0, 1200), 1999];
        Assert.Equal(expected, Select(plan, limit: 1201, partSize: 1900));
    }

    [Theory]
    [InlineData("a = '= 0 * x'\nb = 1")]
    [InlineData("a = '= -x'\nb = '= x'")]
    public void A_front_over_the_limit_is_an_error(string columns)
    {
        Plan plan = FrontOf(Line + columns);
        Assert.Equal(2000, Select(plan, limit: 2000, partSize: 700).Length);
        AssertOverLimit(plan, 1999, partSize: 700);
    }

    [Fact]
    public void The_stored_form_of_a_parts_front_is_still_read()
    {
        byte[] points = PartRecord.Pack(writer =>
        {
            writer.Write(2);

            // Two costs, then the first id, the number of ties, the number of further ids and their differences.
            writer.Write(1.0);
            writer.Write(4.0);
            writer.Write([7, 3, 2, 10, 10]);
            writer.Write(2.0);
            writer.Write(3.0);
            writer.Write([5, 1, 0]);
        });
        using var record = new MemoryStream();
        using (var packed = new DeflateStream(record, CompressionLevel.Optimal, leaveOpen: true))
        {
            packed.Write(points);
        }

        record.Position = 0;
        var front = new ParetoFront(FrontOf("a = 1\nb = 2"));
        front.Add(new BinaryReader(record));
        Assert.Equal([7, 17, 27, 5], front.Ids());
    }

    [Theory]
    [InlineData("minimize", "ASC")]
    [InlineData("maximize", "DESC")]
    public void The_top_cases_obey_where_skip_nulls_and_give_ties_to_the_lower_id(string sense, string order)
    {
        string study = $$"""
            [let]
            a = { from = -1, to = 30, count = 500 }
            b = { from = 0, to = 1, count = 400 }
            score = "= sin(sqrt(a)) * min(b, 0.9)"
            [output]
            where = "b < 0.95"
            [objective]
            {{sense}} = ["score"]
            top = 150
            """;
        string run = Run(study);
        string query = $"""
            SELECT case_id FROM {Duck.Cases(run)} WHERE score IS NOT NULL ORDER BY score {order}, case_id LIMIT 150
            """;
        IEnumerable<double> expected = Duck.Query(query).Select(row => (double)(long)row[0]!);
        Assert.Equal(expected, Arrow.Read(run, "best.parquet")["case_id"]);
        Assert.Empty(Duck.Query($"FROM '{run}/best.csv' EXCEPT FROM {Duck.Cases(run)}"));

        string bare = Run(study, "--set", "output.rows=false");
        Assert.Equal(
            File.ReadAllText(Path.Combine(run, "best.csv")),
            File.ReadAllText(Path.Combine(bare, "best.csv")));
        Assert.Equal(ManifestOf(run)["summary"]!.ToJsonString(), ManifestOf(bare)["summary"]!.ToJsonString());
    }

    [Fact]
    public void Text_in_the_CSV_cannot_become_a_formula()
    {
        Write("t.csv", "label,x\n=1+1,-1\n@SUM(A1),-2\n+1 a,-3\n-cmd,-4\n\"a;=b, \"\"c\"\"\",-5\n");
        string run = Run("[cases]\nfile = 't.csv'\n[objective]\nmaximize = ['x']");
        Assert.Equal(
            ["case_id,label,x", "0,'=1+1,-1", "1,'@SUM(A1),-2", "2,'+1 a,-3", "3,'-cmd,-4", "4,\"a;=b, \"\"c\"\"\",-5"],
            File.ReadAllLines(Path.Combine(run, "best.csv")));
        Assert.Equal("=1+1", Duck.Query($"SELECT label FROM '{run}/best.parquet'")[0][0]);
    }

    [Fact]
    public void The_summary_says_when_the_best_case_is_extrapolated_or_there_is_none()
    {
        string study = Write("study.toml", """
            [film]
            q_ratio = [2, 20]
            re = 1e5
            x_over_b = 0
            [objective]
            maximize = ['film_l2_over_b']
            top = 1
            """);
        Sweep.Run("run", study, "-o", PathOf("a")).Exited(0, "1 of these is extrapolated");
        Outcome sound = Sweep.Run("run", study, "-o", PathOf("b"), "--set", "output.where=film_status == 0");
        Assert.DoesNotContain("Warning", sound.Succeeded().Out);
        Sweep.Run("run", study, "-o", PathOf("c"), "--set", "output.where=0").Exited(0, "0 cases in");
        Assert.Empty(Arrow.Read(PathOf("c"), "best.parquet")["case_id"]);
    }

    private static Plan FrontOf(string let) => Cases.PlanOf($"[let]\n{let}\n[objective]\nminimize = ['a', 'b']");

    private static void AssertOverLimit(Plan plan, int limit, int partSize)
    {
        RunException error = Assert.Throws<RunException>(() => Select(plan, limit, partSize));
        Assert.Contains($"limit of {Numbers.Count(limit)} ", error.Message);
    }

    /// <summary>A last objective that opposes the others makes large fronts, and few levels make ties.</summary>
    private static double[][] RandomRows(Random random, bool opposed)
    {
        int goals = random.Next(2, 5);
        int levels = random.GetItems([2, 6, 40, 5000], 1)[0];
        double[][] rows = new double[random.Next(1, 2500)][];
        for (int i = 0; i < rows.Length; i++)
        {
            double[] others = [.. Enumerable.Range(1, goals - 1).Select(_ => (double)random.Next(levels))];
            double last = opposed ? others.Sum() - random.Next(3) : random.Next(levels);
            rows[i] = [.. others, random.Next(10) == 0 ? double.NaN : last];
        }

        return rows;
    }

    private static bool Beats(double[] a, double[] b)
    {
        bool better = false;
        for (int k = 0; k < a.Length; k++)
        {
            if (a[k] > b[k])
            {
                return false;
            }

            better |= a[k] < b[k];
        }

        return better;
    }

    /// <summary>Selects within each part and merges the parts through their stored form, as a run does.</summary>
    private static long[] Select(Plan plan, int limit, int partSize)
    {
        var batch = new Evaluator(new Recipe(plan, plan.Columns, plan.Grid));
        var all = new ParetoFront(plan, limit);
        for (long start = 0; start < plan.Grid.Count; start += partSize)
        {
            var part = new ParetoFront(plan, limit);
            long end = Math.Min(start + partSize, plan.Grid.Count);
            for (long first = start; first < end; first += batch.Count)
            {
                batch.Load(first, end);
                part.Offer(batch, first, [.. Enumerable.Range(0, batch.Count)]);
            }

            all.Add(new BinaryReader(new MemoryStream(PartRecord.Pack(part.Write))));
        }

        return all.Ids();
    }
}
