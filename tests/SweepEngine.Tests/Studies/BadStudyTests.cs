using System.Text;

namespace SweepEngine.Tests.Studies;

public sealed class BadStudyTests : Scratch
{
    private const string Film = "[film]\nq_ratio = [10, 20]\nre = 1e5\nx_over_b = 30\n";

    [Theory]
    [InlineData("swril = 0.1", "study.toml:5: film.swril", "Did you mean 'swirl'?")]
    [InlineData("swirl = -0.1", "study.toml:5: film.swirl", "must be ≥ 0")]
    [InlineData("swirl = [\n0,\n\"x\"]", "study.toml:7: film.swirl", "not a number")]
    [InlineData("swirl = \"1 mm\"", ":5: film.swirl", "unit of length")]
    [InlineData("swirl = 0,05", ":5:", "decimals with a point")]
    [InlineData("swirl = 20 mm", ":5:", "quotes")]
    [InlineData("swirl = { from = 0, to = 0.1 }", ":5: film.swirl", "[sampling]")]
    [InlineData("re = 2e5", ":5: film.re", "twice")]
    [InlineData("[film]\nswirl = 0", ":5: film", "once")]
    [InlineData("eta = 1", ":5: film.eta", "output")]
    [InlineData("form = \"prnted\"", ":5: film.form", "'printed'")]
    [InlineData("form = [\"printed\"]", ":5: film.form", "cannot be swept")]
    [InlineData("swirl = \"= film_eta\"", ":5: film.swirl", "cycle")]
    [InlineData("[flim]", ":5: flim", "Did you mean 'film'?")]
    [InlineData("[mist]\nre = 1e4", ":5: mist", "'moisture', 'droplet_diameter'")]
    [InlineData("[let]\nfilm_swril = 0.1", ":6: let.film_swril", "'swirl'")]
    [InlineData("[let]\nTw = 1\ntw = 2", ":7: let.tw", "differ only by letter case")]
    [InlineData("[let]\ncase_id = 1", ":6:", "engine's own")]
    [InlineData("[let]\n\"a b\" = 1", ":6:", "cannot name a column")]
    [InlineData("[let]\na = \"= b\"\nb = \"= c\"\nc = \"= a\"", ":6: let.a", "a → b → c → a")]
    [InlineData(
        "[let]\nd = \"20 mm\"\n[wall]\neta = 1\nmixed_temperature = \"= d\"", ":9: wall.mixed_temperature", "is in m")]
    [InlineData("[output]\nwhere = \"film_etta > 0\"", ":6: output.where", "Did you mean 'film_eta'?")]
    [InlineData("[output]\ncolumns = [\"mist_*\"]", ":6: output.columns", "matches none")]
    [InlineData("[output]\nnodes = [\"film\"]", ":6: output.nodes", "node table")]
    [InlineData("[output]\ncompression = \"lz4\"", ":6: output.compression", "snappy")]
    [InlineData("[output]\nrows = \"no\"", ":6: output.rows", "true or false")]
    [InlineData("[objective]\nminimise = [\"film_eta\"]", ":6: objective.minimise", "'minimize'")]
    [InlineData("[objective]\nminimize = [\"film_eta\", \"film_re\"]\ntop = 3", ":7: objective.top", "one objective")]
    [InlineData("[cases]\nfile = \"absent.csv\"", ":6: cases.file", "does not exist")]
    public void The_error_names_file_line_and_key(string rest, string place, string hint) =>
        AssertRefused(Film + rest, place, hint);

    [Theory]
    [InlineData("[[\"film_q_ratio\", \"x\"]]", "equal length")]
    [InlineData("[[\"film_q_ratio\", \"film_re\"]]", "cannot be zipped")]
    [InlineData("[\"film_q_ratio\", \"x\"]", "groups")]
    public void A_wrong_zip_is_refused(string zip, string hint) =>
        AssertRefused($"zip = {zip}\n{Film}[let]\nx = [1, 2, 3]", ":1: zip", hint);

    [Theory]
    [InlineData("{\"film\": {\n\"swril\": 1}}", "study.toml:2: film.swril")]
    [InlineData("{\"let\": {\"a\": 1,\n\"a\": 2}}", "twice")]
    [InlineData("{\"let\": {\"a\": null}}", "null")]
    [InlineData("{\"let\":\n\n{\"a\": NaN}}", "study.toml:3: not valid JSON")]
    [InlineData("", "nothing to compute")]
    public void Wrong_JSON_and_an_empty_study_are_refused(string study, string hint) => AssertRefused(study, hint);

    [Fact]
    public void Each_limit_is_a_refusal()
    {
        AssertRefused(Film + "#" + new string('x', Limits.StudyBytes), "limit of 4 MiB");
        AssertRefused($"[let]\nx = {new string('[', 100_000)}", "limit");
        AssertRefused($"{{\"let\": {{\"x\": {new string('[', 100_000)}", "depth");
        AssertRefused($"{string.Join('.', Enumerable.Repeat('a', 100_000))} = 1", "limit");
        AssertRefused($"[let]\nx = \"= {new string('(', 101)}1{new string(')', 101)}\"", "limit of 100");
        AssertRefused($"[let]\nx = \"= {new string('-', 5000)}1\"", "limit of 100");
        AssertRefused($"[let]\nx = \"= 1{string.Concat(Enumerable.Repeat("+1", 2000))}\"", "limit of 1,000");
        AssertRefused($"[let]\nx = \"= 1{new string(' ', 10_000)}+ 1\"", "limit of 10,000");
        AssertRefused("[let]\nx = { from = 0, to = 1, count = 10000001 }", "limit of 10,000,000");
        AssertRefused("[let]\nx = { from = 0, to = 1, step = 1e-300 }", "limit of 10,000,000");
        AssertRefused(Let(2001, _ => "1"), "limit of 2,000 columns");
        AssertRefused(File.ReadAllText(Repository.Config("deflector-grid")) + "steps = 100001", "1…100000");
        AssertRefused("[sampling]\ncount = 2\n" + Let(129, _ => "{ from = 0, to = 1 }"), "limit of 128");
        using (FileStream huge = File.Create(PathOf("huge.csv")))
        {
            huge.SetLength(Limits.TableBytes + 1L);
        }

        AssertRefused("[cases]\nfile = \"huge.csv\"", "limit of 256 MiB");
        Write("wide.csv", string.Join(',', Enumerable.Range(0, 2001).Select(i => $"x{i}")));
        AssertRefused("[cases]\nfile = \"wide.csv\"", "2,000 columns");
    }

    [Fact]
    public void The_longest_chains_within_the_limits_are_computed()
    {
        Assert.Equal([1000], Cases.Let($"\"= 1{string.Concat(Enumerable.Repeat("+1", 999))}\""));
        Assert.Equal([1990], Cases.Of(Let(1990, i => $"\"= x{i + 1} + 1\"") + "x1990 = 0")["x0"]);
    }

    [Fact]
    public void A_grid_is_counted_and_never_built()
    {
        static string Axes(int count) => Let(count, _ => "{ from = 0, to = 1, count = 100000 }");
        Outcome large = Sweep.Run("plan", Write("large.toml", Axes(3)), "--json");
        Assert.Equal(1_000_000_000_000_000, (long)large.Json["cases"]!);
        Sweep.Run("plan", Write("larger.toml", Axes(4))).Exited(2, "1e20 cases", "limit");
    }

    [Theory]
    [InlineData("{ from = 10, to = \"40 mm\", count = 4 }", true)]
    [InlineData("{ from = 0, to = \"100 °C\", count = 4 }", true)]
    [InlineData("[10, \"40 mm\"]", true)]
    [InlineData("{ from = 0, to = \"40 mm\", count = 4 }", false)]
    [InlineData("[10, \"40 m\"]", false)]
    public void A_bare_number_beside_another_unit_gets_a_note(string value, bool noted)
    {
        Outcome plan = Sweep.Run("plan", Write("study.toml", $"[let]\nx = {value}")).Succeeded();
        Assert.Equal(noted, plan.Error.Contains("has no unit"));
    }

    [Fact]
    public void A_list_that_looks_like_decimal_commas_gets_a_note() =>
        Sweep.Run("plan", Write("study.toml", "[let]\nx = [0,5, 1,5]")).Exited(0, "has 4 values");

    [Theory]
    [InlineData("liner")]
    [InlineData("least-coolant")]
    [InlineData("own-correlation")]
    [InlineData("deflector")]
    public void A_mangled_study_gives_a_result_or_a_refusal(string example)
    {
        string text = File.ReadAllText(Repository.Config(example));
        string json = Cases.PlanOf(text).Resolved.ToJsonString();
        var random = new Random(7);
        int refused = 0;
        for (int round = 0; round < 300; round++)
        {
            byte[] original = Encoding.UTF8.GetBytes(round % 3 == 2 ? json : text);
            File.WriteAllBytes(PathOf("study.toml"), Mangler.Mangle(original, random));
            refused += Mangler.Judge(PathOf("study.toml"), PathOf("study.toml"));
        }

        Assert.InRange(refused, 50, 295);
    }

    /// <summary>A section of the columns x0, x1 and so on.</summary>
    private static string Let(int count, Func<int, string> value) =>
        "[let]\n" + string.Concat(Enumerable.Range(0, count).Select(i => $"x{i} = {value(i)}\n"));
}
