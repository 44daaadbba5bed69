using CommandLine;
using SweepEngine.Analysis;
using SweepEngine.Cli.Terminal;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

[Verb("optimize", HelpText = "Find the best case under 'where', or the Pareto front of several objectives.")]
internal sealed class OptimizeCommand : StudyCommand
{
    [Option('o', "output", MetaValue = "DIR", HelpText = "Also store the answer in DIR, as a run.")]
    public string? Folder { get; set; }

    [Option("overwrite", HelpText = "Replace the run in DIR. Only what that run wrote is deleted.")]
    public bool Overwrite { get; set; }

    [Option("points", MetaValue = "N", HelpText = "The number of points of a front. The default is 100.")]
    public int? Points { get; set; }

    [Option("threads", MetaValue = "N", HelpText = ThreadsHelp)]
    public int? Threads { get; set; }

    [Option("json", HelpText = "Print one JSON object of columns, or for a front a list of them.")]
    public bool Json { get; set; }

    public override ExitCode Run(Context context)
    {
        if (Overwrite && Folder is null)
        {
            throw new Place("--overwrite").Error("this needs a folder. Add -o DIR.");
        }

        Plan plan = LoadPlan(context);
        var options = new OptimizeOptions
        {
            Threads = ThreadCount(Threads),
            Points = Points ?? Optimizer.UsualPoints,
            Folder = Folder,
            Overwrite = Overwrite,
        };
        context.Note(Points is not null && plan.Goals.Count == 1 ? ["with one objective, --points does nothing."] : []);
        var optimum = new Optimum(plan, options, context.Cancellation);
        Answer answer = optimum.Answer;
        var text = new AnswerText(context, plan, answer);
        if (Json || !optimum.Feasible)
        {
            context.Note(answer.Remarks);
        }

        if (Json)
        {
            context.Out.WriteLine(optimum.ToJson());
        }

        if (!optimum.Feasible)
        {
            throw new RunException(text.WhyNotFeasible() + (Folder is null ? "" : " Nothing was stored."));
        }

        if (!Json)
        {
            text.Print(Folder, optimum.Stored?.Manifest);
        }

        context.Note(optimum.Stored?.Notes ?? []);
        context.Warn(answer.Warnings);
        return ExitCode.Done;
    }
}
