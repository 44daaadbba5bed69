using SweepEngine.Analysis;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Text;

namespace SweepEngine;

/// <summary>The best that a search of a study found: one case, or points of the Pareto front.</summary>
public sealed class Optimum
{
    internal Optimum(Plan plan, OptimizeOptions options, CancellationToken cancellation)
    {
        var optimizer = new Optimizer(plan, options.Points, options.Threads, cancellation);
        AnswerStore? store = options.Folder is { } folder
            ? new AnswerStore(plan, folder, options.Threads, options.Overwrite)
            : null;
        Answer = optimizer.Find();
        Stored = Feasible ? store?.Store(Answer, cancellation) : null;
        Cases = [.. Answer.Cases.Select(one => new OptimumCase(one.Values, one.Missed))];
        Notes = [.. plan.Notes, .. Answer.Remarks, .. Stored?.Notes ?? [], .. Answer.Warnings];
    }

    /// <summary>Whether the cases meet <c>where</c> and have a value for every objective.</summary>
    public bool Feasible => Answer.Feasible;

    /// <summary>
    /// The best case, or a front's points from the best in the first objective on. If nothing is feasible, it is the
    /// one case that comes nearest.
    /// </summary>
    public IReadOnlyList<OptimumCase> Cases { get; }

    /// <summary>The number of cases that the search computed.</summary>
    public long Evaluations => Answer.Evaluations;

    /// <summary>What had to be assumed in reading the study, and remarks on the answer, such as its bounds.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal Answer Answer { get; }

    internal RunOutcome? Stored { get; }

    /// <summary>
    /// What <c>sweep optimize --json</c> prints: an object of columns, or for several objectives a list of them. If
    /// nothing is feasible, it has the <c>nearest</c> case and the conditions <c>missed</c>.
    /// </summary>
    public string ToJson() => JsonText.Of(Answer.ToJson());
}
