using SweepEngine.Analysis;
using SweepEngine.Execution;
using SweepEngine.Output;
using SweepEngine.Planning;

namespace SweepEngine.Tests.Analysis;

public sealed class BestCasesTests : Scratch
{
    [Fact]
    public void The_front_equals_brute_force_with_ties_and_nulls_however_the_cases_are_parted()
    {
        var random = new Random(12);
        for (int round = 0; round < 60; round++)
        {
            // The last objective opposes the others, which makes large fronts; few levels make ties.
            int goals = random.Next(2, 5), count = random.Next(1, 2500), levels = random.GetItems([2, 6, 40, 5000], 1)[0];
            double[][] rows = [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, goals).Select(_ => (double)random.Next(levels)).ToArray())];
            Array.ForEach(rows, row => row[^1] = random.Next(10) == 0 ? double.NaN : round % 2 == 0 ? row[^1] : row[..^1].Sum() - random.Next(3));
            string[] names = [.. Enumerable.Range(0, goals).Select(k => $"g{k}")];
            Write("t.csv", string.Join('\n', rows.Select(row => string.Join(',', row)).Prepend(string.Join(',', names))));
            Plan plan = Planner.Make(Study.Load(
                Write("study.toml", $"[cases]\nfile = 't.csv'\n[objective]\nminimize = ['{string.Join("', '", names[..^1])}']\nmaximize = ['{names[^1]}']")));

            double[][] costs = [.. rows.Select(row => (double[])[.. row[..^1], -row[^1]])];
            int[] present = [.. Enumerable.Range(0, count).Where(i => !double.IsNaN(costs[i][^1]))];
            IEnumerable<int> expected = present.Where(i => !present.Any(j => Beats(costs[j], costs[i])));
            Assert.Equal(expected.Select(i => (long)i), Select(plan, () => new ParetoFront(plan), random.Next(50, 3000)).Order());
        }
    }

    [Fact]
    public void Ties_that_are_beaten_later_do_not_count_against_the_limit()
    {
        Plan plan = Cases.PlanOf("[let]\na = [2, 1]\nb = { from = 0, to = 1, count = 2000 }\nc = \"= if(a == 1, b, 5)\"\n[objective]\nminimize = [\"a\", \"c\"]");
        Assert.Equal([2000], Select(plan, () => new ParetoFront(plan, limit: 100), 1500));
    }

    [Theory]
    [InlineData("c = \"= 0 * b\"")]
    [InlineData("c = \"= -b\"\nd = \"= b\"")]
    public void A_front_over_the_limit_is_an_error(string columns)
    {
        Plan plan = Cases.PlanOf($"[let]\nb = {{ from = 0, to = 1, count = 2000 }}\n{columns}{(columns.Contains("d =") ? "" : "\nd = 1")}\n[objective]\nminimize = [\"c\", \"d\"]");
        Assert.Equal(2000, Select(plan, () => new ParetoFront(plan, limit: 2000), 700).Length);
        Assert.Contains("limit of 1,999", Assert.Throws<RunException>(() => Select(plan, () => new ParetoFront(plan, limit: 1999), 700)).Message);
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
        IEnumerable<double> expected = Duck.Query($"SELECT case_id FROM {Duck.Cases(run)} WHERE score IS NOT NULL ORDER BY score {order}, case_id LIMIT 150")
            .Select(row => (double)(long)row[0]!);
        Assert.Equal(expected, Arrow.Read(run, "best.parquet")["case_id"]);
        Assert.Empty(Duck.Query($"FROM '{run}/best.csv' EXCEPT FROM {Duck.Cases(run)}"));

        string bare = Run(study, "--set", "output.rows=false");
        Assert.Equal(File.ReadAllText(Path.Combine(run, "best.csv")), File.ReadAllText(Path.Combine(bare, "best.csv")));
        Assert.Equal(ManifestOf(run)["summary"]!.ToJsonString(), ManifestOf(bare)["summary"]!.ToJsonString());
    }

    [Fact]
    public void Text_in_the_CSV_cannot_become_a_formula()
    {
        Write("t.csv", "label,x\n=1+1,-1\n@SUM(A1),-2\n+1 a,-3\n-cmd,-4\n\"a;=b, \"\"c\"\"\",-5\n");
        string run = Run("[cases]\nfile = 't.csv'\n[objective]\nmaximize = ['x']");
        Assert.Equal(["case_id,label,x", "0,'=1+1,-1", "1,'@SUM(A1),-2", "2,'+1 a,-3", "3,'-cmd,-4", "4,\"a;=b, \"\"c\"\"\",-5"],
            File.ReadAllLines(Path.Combine(run, "best.csv")));
        Assert.Equal("=1+1", Duck.Query($"SELECT label FROM '{run}/best.parquet'")[0][0]);
    }

    [Fact]
    public void The_summary_says_when_the_best_case_is_extrapolated_or_there_is_none()
    {
        string study = Write("study.toml", "[film]\nq_ratio = [2, 20]\nre = 1e5\nx_over_b = 0\n[objective]\nmaximize = ['film_l2_over_b']\ntop = 1");
        Sweep.Run("run", study, "-o", PathOf("a")).Exited(0, "1 of these is extrapolated");
        Assert.DoesNotContain("Warning", Sweep.Run("run", study, "-o", PathOf("b"), "--set", "output.where=film_status == 0").Succeeded().Out);
        Sweep.Run("run", study, "-o", PathOf("c"), "--set", "output.where=0").Exited(0, "0 cases in");
        Assert.Empty(Arrow.Read(PathOf("c"), "best.parquet")["case_id"]);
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
    private static long[] Select(Plan plan, Func<BestCases> create, int partSize)
    {
        var batch = new Evaluator(new Recipe(plan, plan.Columns, plan.Grid));
        BestCases all = create();
        for (long start = 0; start < plan.Grid.Count; start += partSize)
        {
            BestCases part = create();
            for (long first = start, end = Math.Min(start + partSize, plan.Grid.Count); first < end; first += batch.Count)
            {
                batch.Load(first, end);
                part.Offer(batch, first, [.. Enumerable.Range(0, batch.Count)]);
            }

            all.Add(new BinaryReader(new MemoryStream(PartRecord.Pack(part.Write))));
        }

        return all.Ids();
    }
}
