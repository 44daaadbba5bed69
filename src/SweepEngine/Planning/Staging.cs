using SweepEngine.Models;

namespace SweepEngine.Planning;

/// <summary>
/// Replaces a model by its stages where its first stage reads fewer axes than the whole. That stage is then computed
/// only once for each combination of those.
/// </summary>
internal static class Staging
{
    /// <param name="sorted">The steps, each after those that it reads.</param>
    /// <param name="columns">Gets the columns that pass between stages.</param>
    public static List<Step> Split(List<Step> sorted, ColumnSet columns)
    {
        List<Step> steps = [];
        foreach (Step whole in sorted)
        {
            foreach (Step step in whole is ModelStep model && Pays(model) ? StagesOf(model, columns) : [whole])
            {
                ulong axes = step.Inputs.Axes();
                foreach (Column output in step.Outputs)
                {
                    output.Producer = step;
                    output.Axes = axes;
                }

                steps.Add(step);
            }
        }

        return steps;
    }

    private static bool Pays(ModelStep model)
    {
        Stage[] stages = model.Model.Declaration.Stages;
        return stages.Length > 1 && stages[0].Reads.Select(model.ColumnOf).Axes() != model.Inputs.Axes();
    }

    private static IEnumerable<Step> StagesOf(ModelStep model, ColumnSet columns)
    {
        bool IsAlwaysValid(ModelInput input)
        {
            Column column = model.Inputs[Array.IndexOf(model.Model.Declaration.Inputs, input)];
            bool isGiven = column.Role is Role.Constant or Role.Axis or Role.Table;
            return isGiven && column.KnownValues.All(input.Valid.Contains);
        }

        Dictionary<StageColumn, Column> drafts = [];
        Column ColumnOf(StageColumn column)
        {
            if (column.DraftOf is not null && !drafts.ContainsKey(column))
            {
                drafts.Add(column, columns.AddInternal("draft", model.Status.Place));
            }

            return column.DraftOf is null ? model.ColumnOf(column.Of) : drafts[column];
        }

        return model.Model.InStages(IsAlwaysValid).Select(stage => new StagedStep(stage, model)
        {
            Inputs = [.. stage.Reads.Select(ColumnOf)],
            Outputs = [.. stage.Writes.Select(ColumnOf)],
        });
    }
}
