using SweepEngine.Execution;
using SweepEngine.Planning;

namespace SweepEngine.Analysis;

/// <summary>What a user should know before a run: what the stated values show, and what trial cases add.</summary>
internal static class PlanWarnings
{
    public static List<string> Of(Plan plan, ModelTally[] trials)
    {
        List<string> warnings = [.. RangeWarnings.Of(plan)];
        HashSet<string> statedSubjects = [.. warnings.Select(Subject)];
        foreach (ModelTally tally in trials)
        {
            foreach (string left in StatusText.RangesLeft(tally).Where(left => !statedSubjects.Contains(Subject(left))))
            {
                warnings.Add($"{left} in some trial cases");
            }

            if (tally.AnyFailed)
            {
                warnings.Add($"{tally.Step.Model.Name} fails in some trial cases: {StatusText.Counts(tally.ByStatus)}");
            }

            warnings.AddRange(tally.Failures.Select(failure => $"in some of them {failure.Cause.Meaning}"));
        }

        return [.. plan.Warnings, .. warnings];
    }

    /// <summary>A warning starts with the column that it is about.</summary>
    private static string Subject(string warning) => warning.Split(' ')[0];
}
