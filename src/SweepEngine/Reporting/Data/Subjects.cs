using SweepEngine.Models;
using SweepEngine.Planning;

namespace SweepEngine.Reporting.Data;

/// <summary>Chooses the computed columns that a report is about.</summary>
internal static class Subjects
{
    private const int Most = 3;

    /// <summary>The computed objectives; or else what is limited; or else the chain's last output.</summary>
    public static Field[] Choose(StoredRun run, Inequality[] limits)
    {
        RunColumns columns = run.Columns;
        bool IsFit(Field field) =>
            columns.CanRead(field.Name) && columns.Varies(columns[field.Name]) && !columns.IsTooLargeToDraw(field);
        bool FollowsOneInput(Field field) =>
            columns.Inputs.Length > 1 && columns.Inputs.Count(input => columns.Reads(field, input)) <= 1;
        Field[] Computed(IEnumerable<Field> fields) =>
        [
            .. fields.Where(field => !field.IsSwept && IsFit(field))
                .Select(field => columns[field.Name])
                .Distinct()
                .OrderBy(FollowsOneInput)
                .Take(Most),
        ];

        Field[] goals = Computed(run.Manifest.Goals.Select(goal => columns[goal.Column]));
        if (goals.Length > 0)
        {
            return goals;
        }

        Field[] limited = run.Manifest.Goals.Length > 0 ? Computed(limits.Select(limit => limit.Measure)) : [];
        return limited.Length > 0 ? limited : [.. LastFirst(run).Where(IsFit).Take(1)];
    }

    /// <summary>The outputs, with those first that have the most behind them.</summary>
    private static IEnumerable<Field> LastFirst(StoredRun run)
    {
        RunColumns columns = run.Columns;
        StoredStudy study = run.Study;
        bool IsMainResultOfMarch(Field field)
        {
            Declaration? model = study.DeclarationOf(study.ModelOf(field.Name));
            return model?.StepSensitiveOutputs.FirstOrDefault() is { } name && study.OutputOf(field.Name)?.Name == name;
        }

        return Enumerable.Reverse(columns.Outputs)
            .Where(field => study.OutputOf(field.Name)?.Presence != Presence.OnlyWhenFailed)
            .OrderByDescending(field => columns.StatusesOf(field).Length)
            .ThenByDescending(field => columns.Inputs.Count(input => columns.Reads(field, input)))
            .ThenByDescending(field => columns.Upstream(field).Count())
            .ThenByDescending(IsMainResultOfMarch);
    }
}
