namespace SweepEngine.Tests.Analysis;

/// <summary>Test problems from the literature of optimisation, as studies with the inputs x1, x2 and so on.</summary>
internal static class TestProblem
{
    public static Study Of(int inputs, double from, double to, params string[] objectives)
    {
        var study = new Study();
        foreach (int i in Enumerable.Range(1, inputs))
        {
            study.Set($"let.x{i}", $"{{ from = {from}, to = {to} }}");
        }

        foreach ((int index, string formula) in objectives.Index())
        {
            study.Set($"let.f{index + 1}", $"= {formula}");
        }

        IEnumerable<string> names = objectives.Select((_, index) => $"'f{index + 1}'");
        return study.Set("objective.minimize", $"[{string.Join(", ", names)}]");
    }

    /// <summary>The sum of a term over some inputs, each of which stands in turn for its <c>#</c>.</summary>
    public static string Sum(string term, int first, int last) =>
        $"({string.Join(" + ", Enumerable.Range(first, last - first + 1).Select(i => term.Replace("#", $"x{i}")))})";

    public static Optimum Solve(this Study study, int seed, int points = 100)
    {
        Optimum optimum = study.Set("sampling.seed", seed).Optimize(new OptimizeOptions { Points = points });
        Assert.True(optimum.Feasible);
        return optimum;
    }
}
