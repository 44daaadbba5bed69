using CommandLine;
using SweepEngine.Analysis;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

[Verb("optimize", HelpText = "Find the best case for one objective, under 'where'.")]
internal sealed class OptimizeCommand : StudyCommand
{
    [Option("threads", MetaValue = "N", HelpText = ThreadsHelp)]
    public int? Threads { get; set; }

    [Option("json", HelpText = "Print one JSON object of columns.")]
    public bool Json { get; set; }

    public override ExitCode Run(Context context)
    {
        Plan plan = LoadPlan(context);
        var optimum = new Optimum(plan, new OptimizeOptions { Threads = ThreadCount(Threads) }, context.Cancellation);
        Answer answer = optimum.Answer;
        if (!optimum.Feasible)
        {
            throw new RunException(WhyNotFeasible(plan, answer));
        }

        if (Json)
        {
            context.Note(answer.Remarks);
            context.Out.WriteLine(optimum.ToJson());
        }
        else
        {
            Print(context, plan, answer);
        }

        context.Warn(answer.Warnings);
        return ExitCode.Done;
    }

    private static ColumnValue Objective(Plan plan, Answer answer) =>
        answer.Values.First(column => column.Field == plan.Goals[0].Column.Field);

    private static void Print(Context context, Plan plan, Answer answer)
    {
        ColumnValue objective = Objective(plan, answer);
        string extreme = plan.Goals[0].Maximize ? "greatest" : "least";
        string quantity = $"{Numbers.Brief(objective.Value)} {objective.Field.Unit}".Trim();
        string tried = Numbers.Count(answer.Evaluations, "case");
        context.Out.WriteLine($"The {extreme} {objective.Field.Name} is {quantity}, from {tried} tried.");

        string[] noBound = !answer.SitsOnABound && plan.Ranges.Count > 0 ? ["no input sits on a bound."] : [];
        context.Table(answer.Remarks.Concat(noBound).Select(remark => new[] { remark }));
        context.Out.WriteLine();
        CaseTable.Print(context, answer.Values);
    }

    private static string WhyNotFeasible(Plan plan, Answer answer)
    {
        string none = $"nothing is feasible: none of {Numbers.Count(answer.Evaluations, "case")} tried";
        ColumnValue objective = Objective(plan, answer);
        if (objective.IsNull)
        {
            string condition = plan.Where is null ? "" : " and meets 'where'";
            return $"{none} has a value for {objective.Field.Name}{condition}. Check the ranges with 'sweep eval'.";
        }

        IEnumerable<string> nearest = answer.Values
            .Where(column => column.Field.Role is Role.Range or Role.Axis)
            .Select(column => $"{column.Field.Name} = {Numbers.Brief(column.Value)}");
        return $"{none} meets {Wording.Quote(plan.Settings.Where!.AsText())}. " +
            $"The nearest has {Wording.List(nearest)}. Widen the ranges or ease the condition.";
    }
}
