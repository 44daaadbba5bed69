using System.Globalization;
using System.Text.Json.Nodes;

namespace SweepEngine.Tests.Analysis;

public sealed class StoredAnswerTests : Scratch
{
    private const string NodesCsv = "best_deflector_nodes.csv";

    private static string Deflector => Repository.Config("deflector");

    [Fact]
    public void The_vane_is_stored_with_its_gap_along_every_layer()
    {
        string run = PathOf("vane");
        JsonNode best = Sweep.Run("optimize", Repository.Config("vane"), "-o", run, "--json").Json;
        Assert.Equal([(double)best["deflector_flow"]!], Arrow.Read(run)["deflector_flow"]);
        Sweep.Run("verify", run).Exited(0, "whole");
        Sweep.Run("report", run).Succeeded();

        Dictionary<string, double[]> nodes = ReadCsv(Path.Combine(run, NodesCsv));
        Assert.Equal(3, nodes["deflector_layer"].Distinct().Count());
        Assert.Equal((double)best["narrowest"]!, nodes["gap"].Min());
        Assert.Equal(Arrow.Read(run, "deflector_nodes")["gap"], nodes["gap"]);
    }

    [Fact]
    public void The_rows_have_their_inputs_and_the_manifest_says_what_holds_them_back()
    {
        Write("rows.csv", "name,weight\nheavy,2\n=light,1\n");
        string study = Write("study.toml", """
            cases.file = "rows.csv"
            objective.minimize = ["f"]
            output = { where = "x^2 + y^2 == 1 and x < 5", columns = ["f"] }
            [let]
            x = { from = -2, to = 2 }
            y = { from = -2, to = 2 }
            z = { from = 3, to = 4 }
            f = "= x + y - z + weight"
            """);
        JsonNode best = Sweep.Run("optimize", study, "-o", PathOf("run"), "--json").Json;
        Assert.Equal(
            ["case_id,name,weight,x,y,z,f", $"0,'=light,1,{best["x"]},{best["y"]},4,{best["f"]}"],
            File.ReadAllLines(PathOf("run/best.csv")));

        JsonNode manifest = ManifestOf(PathOf("run"));
        JsonNode restraints = Assert.Single(manifest["optimum"]!["cases"]!.AsArray())!;
        Assert.Equal((1, 1), ((int)manifest["format"]!, (int)manifest["rows"]!));
        Assert.Equal(["x^2 + y^2 == 1"], restraints["binding"]!.AsArray().GetValues<string>());
        Assert.Equal("""{"z":"upper"}""", restraints["bounds"]!.ToJsonString());
    }

    [Fact]
    public void A_front_is_stored_point_by_point_to_the_same_bytes_on_any_threads()
    {
        Study study = Study.Load(Deflector)
            .Set("deflector.flow", "{ from = 0.003, to = 0.006 }")
            .Set("deflector.steps", 40);
        Optimum front = study.Optimize(new OptimizeOptions { Points = 9, Folder = PathOf("a") });
        study.Optimize(new OptimizeOptions { Points = 9, Folder = PathOf("b"), Threads = 1 });
        Assert.Equal(Contents(PathOf("a")), Contents(PathOf("b")));

        IEnumerable<double> losses = front.Cases.Select(point => point.Values["deflector_pressure_loss"]);
        Assert.Equal(losses, Arrow.Read(PathOf("a"))["deflector_pressure_loss"]);
        Assert.Equal(losses, ReadCsv(PathOf("a/best.csv"))["deflector_pressure_loss"]);
        Assert.Equal(9 * 41, ReadCsv(PathOf($"a/{NodesCsv}"))["gap"].Length);
        Assert.True(File.Exists(Study.Report(PathOf("a"))));
    }

    [Fact]
    public void An_answer_and_a_run_replace_each_other_only_with_overwrite()
    {
        string run = RunFile(Deflector);
        string notes = Write(Path.Combine(run, "notes.txt"), "mine");
        Sweep.Run("optimize", Deflector, "-o", run).Exited(2, "holds a run", "--overwrite");
        Sweep.Run("optimize", Deflector, "-o", run, "--overwrite", "--set", "output.nodes=[]").Exited(0, "Stored");
        Assert.False(File.Exists(Path.Combine(run, NodesCsv)));
        Sweep.Run("run", Deflector, "-o", run, "--resume").Exited(2, "an answer of 'sweep optimize'");

        File.Delete(Path.Combine(run, "best.csv"));
        Sweep.Run("verify", run).Exited(1, "best.csv: missing", "'sweep optimize' again");
        Sweep.Run("run", Deflector, "-o", run, "--overwrite").Exited(0, NodesCsv);
        Assert.Null(ManifestOf(run)["optimum"]);
        Assert.Equal("mine", File.ReadAllText(notes));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("optimize")]
    public void A_users_file_of_the_nodes_name_is_never_replaced(string command)
    {
        string mine = Write($"run/{NodesCsv}", "mine");
        Sweep.Run(command, Deflector, "-o", PathOf("run"), "--overwrite").Exited(2, NodesCsv, "in the way");
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Fact]
    public void A_run_has_its_best_cases_nodes_in_their_order_and_keeps_an_edited_file()
    {
        string run = RunFile(Deflector, "--set", "objective.minimize=deflector_pressure_loss");
        string file = Path.Combine(run, NodesCsv);
        Dictionary<string, double[]> csv = ReadCsv(file);
        OrderedDictionary<string, double[]> all = Arrow.Read(run, "deflector_nodes");
        double[] ids = ReadCsv(Path.Combine(run, "best.csv"))["case_id"];
        Assert.Equal(ids.SelectMany(id => all["gap"].Where((_, row) => all["case_id"][row] == id)), csv["gap"]);

        string[] before = Contents(run);
        File.WriteAllText(file, "edited");
        Sweep.Run("run", Deflector, "-o", run, "--resume", "--set", "objective.minimize=deflector_pressure_loss")
            .Exited(0, "The changed file is");
        Assert.Equal(before, Contents(run));
    }

    [Fact]
    public void The_nodes_file_holds_only_the_whole_cases_that_fit()
    {
        string[] large =
        [
            "--set", "deflector.steps=90000", "--set", "deflector.flow=0.005",
            "--set", "objective.minimize=deflector_pressure_loss",
        ];
        Sweep.Run(["run", Deflector, "-o", PathOf("run"), .. large]).Exited(0, "has only 2 of the 3");
        Assert.Equal(1 + (2 * 90_001), File.ReadLines(PathOf($"run/{NodesCsv}")).Count());
    }

    [Fact]
    public void The_closing_summary_as_json_agrees_with_the_manifest_and_the_library()
    {
        Outcome outcome = Sweep.Run("run", Deflector, "-o", PathOf("a"), "--json");
        JsonNode manifest = ManifestOf(PathOf("a"));
        foreach (string key in new[] { "complete", "cases", "rows", "best_cases", "status_counts", "summary" })
        {
            Assert.True(JsonNode.DeepEquals(manifest[key], outcome.Json[key]), key);
        }

        Assert.Equal(ReadCsv(PathOf("a/best.csv"))["case_id"][0], (double)outcome.Json["best"]![0]!["case_id"]!);
        Assert.Equal(outcome.Out, Study.Load(Deflector).Run(PathOf("b")).ToJson() + "\n");

        JsonNode again = Sweep.Run("run", Deflector, "-o", PathOf("a"), "--json", "--resume").Json;
        Assert.Equal(0, (int)again["computed"]!);
        Assert.True(JsonNode.DeepEquals(outcome.Json["best"], again["best"]));
    }

    private static Dictionary<string, double[]> ReadCsv(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(','))];
        static double Number(string cell) => cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);
        return lines[0].Index().ToDictionary(
            column => column.Item, column => lines.Skip(1).Select(cells => Number(cells[column.Index])).ToArray());
    }
}
