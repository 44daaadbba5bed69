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
        Optimum best = Optimizer.Find(plan, ThreadCount(Threads), context.Cancellation);
        Goal goal = plan.Goals[0];
        double value = best.Values.First(column => column.Field == goal.Column.Field).Value;
        string tried = Numbers.Count(best.Evaluations, "case");
        if (!best.Feasible)
        {
            IEnumerable<string> nearest = best.Values.Where(c => c.Field.Role is Role.Range or Role.Axis)
                .Select(c => $"{c.Field.Name} = {Numbers.Brief(c.Value)}");
            throw new RunException(double.IsNaN(value)
                ? $"nothing is feasible: none of {tried} tried has a value for {goal.Column.Name}{(plan.Where is null ? "" : " and meets 'where'")}. Check the ranges with 'sweep eval'."
                : $"nothing is feasible: none of {tried} tried meets {Wording.Quote(plan.Settings.Where!.AsText())}. The nearest has {Wording.List(nearest)}. Widen the ranges or ease the condition.");
        }

        List<string> remarks =
        [
            .. best.Bounds.Select(bound => $"{bound.Range.Name} sits on its {(bound.Upper ? "upper" : "lower")} bound, so a wider range may do better."),
            .. best.Models.SelectMany(Shown.RangesLeft).Select(left => $"the answer is extrapolated: {left}."),
            .. best.Models.Where(tally => tally.AnyFailed)
            .Select(tally => $"{tally.Step.Model.Name} fails at the answer. To rule that out, add {tally.Step.Status.Name} <= 1 to 'where'."),
            .. best.Settled ? Array.Empty<string>() : ["the search was still improving when it stopped, so the answer may be off by more than 1e-6."],
        ];
        if (Json)
        {
            context.Note(remarks);
        }
        else
        {
            context.Out.WriteLine($"The {(goal.Maximize ? "greatest" : "least")} {goal.Column.Name} is {$"{Numbers.Brief(value)} {goal.Column.Field.Unit}".Trim()}, from {tried} tried.");
            remarks.AddRange(best.Bounds.Length == 0 && plan.Ranges.Count > 0 ? ["no input sits on a bound."] : []);
            context.Table(remarks.Select(remark => new[] { remark }));
            context.Out.WriteLine();
        }

        Shown.Case(context, best.Values, Json);
        context.Warn(best.Warnings);
        return ExitCode.Done;
    }
}
