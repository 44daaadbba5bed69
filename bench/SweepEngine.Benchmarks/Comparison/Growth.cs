namespace SweepEngine.Benchmarks.Comparison;

/// <summary>Time and memory when something other than the number of cases is ten times as large.</summary>
internal static class Growth
{
    public static void Run(Bench bench)
    {
        void TenTimes(string what, int size, Func<int, string> study)
        {
            string Write(int count)
            {
                string file = bench.PathOf($"growth-{count}.toml");
                File.WriteAllText(file, study(count));
                return file;
            }

            string large = Write(10 * size);
            string small = Write(size);
            string sizes = $"{10 * size:N0} / {size:N0} {what}";
            Scaling.Compare(sizes, () => bench.StudyFile(large), () => bench.StudyFile(small), "≤ 10", "≤ 10");
        }

        TenTimes("stored columns, 500,000 rows", 110, count => Formulas(count, cases: 500_000));
        TenTimes("formulas, 20 cases", 190, count => Formulas(count, cases: 10) + "b = [1, 2]\n");
        TenTimes("points in a list", 15_000, List);
        TenTimes("rows of seven columns in a table", 100_000, count => Table(bench, count));
        TenTimes("cases on a front", 50_000, Front);
    }

    private static string Formulas(int count, int cases) =>
        $"[let]\na = {{ from = 0, to = 1, count = {cases} }}\n" +
        string.Concat(Enumerable.Range(0, count).Select(i => $"f{i} = \"= a + {i}\"\n"));

    private static string List(int count) =>
        $"[let]\nx = [{string.Join(", ", Enumerable.Range(0, count).Select(i => i * 7919 % 100_000))}]\n";

    private static string Table(Bench bench, int rows)
    {
        var random = new Random(1);
        double Cell() => Math.Round(1 + random.NextDouble(), 6);
        string Row(int _) => string.Join(',', Enumerable.Range(0, 7).Select(_ => Cell()));
        string name = $"table-{rows}.csv";
        File.WriteAllLines(bench.PathOf(name), Enumerable.Range(0, rows).Select(Row).Prepend("a,b,c,d,e,f,g [mm]"));
        return $"[cases]\nfile = \"{name}\"\n[let]\ny = \"= a + g\"\n";
    }

    /// <summary>Each value of k gives a front that beats the one before.</summary>
    private static string Front(int count) => $$"""
        [let]
        k = [0, 1, 2, 3]
        x = { from = 0, to = 1, count = {{count}} }
        c = "= 1 - x - k / 1e9"
        [output]
        rows = false
        [objective]
        minimize = ["x", "c"]
        """;
}
