using SweepEngine.Analysis;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Cli.Terminal;

/// <summary>What <c>sweep optimize</c> prints for people.</summary>
internal sealed class AnswerText(Context context, Plan plan, Answer answer)
{
    private const int MostTableColumns = 3;
    private const int MostMisses = 20;

    private string Tried => Numbers.Count(answer.Evaluations, "case");

    private AnswerCase First => answer.Cases[0];

    /// <param name="folder">Where the answer was stored, if anywhere.</param>
    /// <param name="stored">The manifest there.</param>
    public void Print(string? folder, Manifest? stored)
    {
        context.Out.WriteLine(answer.IsFront ? FrontHeadline() : Headline());
        bool isInside = plan.Ranges.Count > 0 && answer.Cases.All(one => one.Bounds.Length == 0);
        string[] noBound = isInside ? ["no input sits on a bound."] : [];
        context.Table(answer.Remarks.Concat(noBound).Select(remark => new[] { remark }));
        context.Out.WriteLine();
        if (answer.IsFront)
        {
            PrintFront();
        }
        else
        {
            CaseTable.Print(context, First.Values);
        }

        if (stored?.Results is { } results)
        {
            IEnumerable<string> tables = results.Files.Keys.Where(name => Path.GetExtension(name) == ".csv");
            context.Out.WriteLine($"\nStored as a run in {folder}, with {string.Join(" and ", tables)}.");
        }
    }

    public string WhyNotFeasible()
    {
        string none = $"nothing is feasible: none of {Tried} tried";
        string misses = string.Concat(First.Missed.Take(MostMisses).Select(miss => $"\n  {Describe(miss)}"));
        if (plan.Goals.FirstOrDefault(goal => First[goal.Column].IsNull) is { } goal)
        {
            string condition = plan.Where is null ? "" : " and meets 'where'";
            return $"{none} has a value for {goal.Column.Name}{condition}.{misses}\n" +
                "Check the ranges with 'sweep eval'.";
        }

        IEnumerable<string> nearest = Inputs().Select(column => $"{column.Name} = {CaseTable.Cell(First[column])}");
        return $"{none} meets 'where'. The nearest has {Wording.List(nearest)}.{misses}\n" +
            "Widen the ranges or ease the conditions.";
    }

    private static string Describe(Miss miss) => double.IsNaN(miss.By)
        ? $"{Wording.Quote(miss.Condition)} is null there."
        : $"{Wording.Quote(miss.Condition)} is missed by {Numbers.Brief(miss.By)}.";

    private static string Describe(Goal goal) => $"{(goal.Maximize ? "greatest" : "least")} {goal.Column.Name}";

    private static string Heading(Column column) =>
        column.Field.Unit.Length == 0 ? column.Name : $"{column.Name} [{Wording.Cut(column.Field.Unit)}]";

    private static string Mark(AnswerCase point)
    {
        IEnumerable<ColumnValue> statuses = point.Values.Where(column => column.Field.Role == Role.Status);
        int worst = (int)statuses.Select(status => status.Value).DefaultIfEmpty().Max();
        return worst == (int)Status.Ok ? "" : Statuses.Names[worst];
    }

    private string Headline()
    {
        Goal goal = plan.Goals[0];
        string quantity = $"{CaseTable.Cell(First[goal.Column])} {goal.Column.Field.Unit}".Trim();
        return $"The {Describe(goal)} is {quantity}, from {Tried} tried.";
    }

    private string FrontHeadline() =>
        $"Pareto front for {string.Join(", ", plan.Goals.Select(Describe))}: " +
        $"{Numbers.Count(answer.Cases.Length, "point")}, from {Tried} tried.";

    /// <summary>The ranges and axes, and enough of a table's columns to tell its row.</summary>
    private IEnumerable<Column> Inputs()
    {
        Column[] inputs = [.. Answer.InputsOf(plan)];
        IEnumerable<Column> ofTable = inputs.Where(column => column.Role == Role.Table).Take(MostTableColumns);
        return ofTable.Concat(inputs.Where(column => column.Role != Role.Table));
    }

    private void PrintFront()
    {
        Column[] columns = [.. Inputs().Union(plan.Goals.Select(goal => goal.Column))];
        string[] Row(AnswerCase point) => [.. columns.Select(column => CaseTable.Cell(point[column])), Mark(point)];
        context.Table(answer.Cases.Select(Row).Prepend([.. columns.Select(Heading)]), indent: "");
    }
}
