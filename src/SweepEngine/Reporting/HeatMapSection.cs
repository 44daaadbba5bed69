using SweepEngine.Planning;

namespace SweepEngine.Reporting;

/// <summary>The report's map of one output over two inputs: which columns it shows, and what is said of it.</summary>
internal static class HeatMapSection
{
    public static void Write(Page page, StoredRun run, Trend[] trends, MapChoice choice)
    {
        Field? output = choice.Of is null ? MainOutput(run, trends) : run.Field(choice.Of);
        string[] inputs = StrongestFirst(run, trends.Where(trend => trend.Output == output));
        string? x = choice.X ?? Partner(run, inputs, choice.Y);
        string? y = choice.Y ?? Partner(run, inputs, x);
        if (output is null || x is null || y is null)
        {
            return;
        }

        if (run.IsTooLargeToDraw(output))
        {
            page.Paragraph($"There is no heat map, as the values of {output.Name} are too large to draw.");
            return;
        }

        var map = new HeatMap(run, run.Field(x), run.Field(y), output);
        page.Heading($"{output.Name} over {x} and {y}");
        page.Paragraph(string.Join(" ", Remarks(map.Cells)));
        page.Plot(map.Draw(), 760, 460);
    }

    /// <summary>An objective if there is one; else a model's output among those that most inputs move.</summary>
    private static Field? MainOutput(StoredRun run, Trend[] trends)
    {
        bool IsGoal(Field field) => run.Manifest.Goals.Any(goal => goal.Column == field.Name);
        bool Moves(Trend trend) => trend.Effect > 1e-9 * Math.Abs(run.Results.Summary(trend.Output.Name).Mean);
        return trends.GroupBy(trend => trend.Output)
            .Where(group => !run.IsTooLargeToDraw(group.Key))
            .OrderByDescending(group => group.Count() > 1 && IsGoal(group.Key))
            .ThenByDescending(group => group.Count(Moves))
            .ThenByDescending(group => group.Key.Role == Role.Output)
            .Select(group => group.Key)
            .FirstOrDefault();
    }

    private static string[] StrongestFirst(StoredRun run, IEnumerable<Trend> trends)
    {
        IEnumerable<Field> ranked = trends.OrderByDescending(trend => trend.Effect).Select(trend => trend.Input.Field);
        return [.. ranked.Concat(run.Inputs).Select(input => input.Name).Distinct()];
    }

    /// <summary>The input for the other axis. Two columns that advance together would fill only a diagonal.</summary>
    private static string? Partner(StoredRun run, string[] inputs, string? other) =>
        inputs.Where(name => name != other).OrderBy(name => run.AdvanceTogether(name, other)).FirstOrDefault();

    private static IEnumerable<string> Remarks(Pool[] cells)
    {
        if (cells.Any(cell => cell.Count > 1))
        {
            yield return "Each cell is the mean of its cases, over all the other inputs.";
        }

        if (cells.Any(cell => cell.InRange < cell.Count))
        {
            yield return "A large white dot marks a cell whose cases are all extrapolated, "
                + "a small one a cell where some are.";
        }

        if (cells.Any(cell => cell.Count == 0))
        {
            yield return "A blank cell has no case with a value.";
        }

        yield return "Choose other columns with --x-axis, --y-axis and --of.";
    }
}
