using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Looks up the names in a study's <c>[output]</c> and <c>[objective]</c>.</summary>
internal static class OutputChoices
{
    public static List<Column> Columns(StudySettings settings, ColumnSet columns)
    {
        List<Column> shown = [.. columns.All.Where(column => column.Shown)];
        if (settings.Columns is null)
        {
            return shown;
        }

        IEnumerable<Column> Match(Node node)
        {
            string name = node.AsText().Trim();
            if (!name.EndsWith('*'))
            {
                return [ColumnSet.Resolve(columns.All, name, node.Place)];
            }

            List<Column> matches = shown.FindAll(column => column.Name.StartsWith(name[..^1], StringComparison.Ordinal));
            return matches.Count > 0 ? matches
                : throw node.Place.Error($"{Wording.Quote(name)} matches none of a row's columns: {Wording.List(shown.Select(c => c.Name))}.");
        }

        return [.. shown.Take(1).Concat(settings.Columns.AsItems().SelectMany(Match)).Union(shown.Where(column => column.Role == Role.Status))];
    }

    public static List<ModelStep> NodeTables(StudySettings settings, List<ModelStep> models)
    {
        List<ModelStep> marches = models.FindAll(step => step.Model.Declaration.Nodes.Length > 0);
        ModelStep Find(Node node) => marches.Find(step => step.Model.Name == node.AsText())
            ?? throw node.Place.Error(
                $"{Wording.Quote(node.AsText())} is not a model of this study that has a node table. {Wording.Suggest(node.AsText(), marches.Select(step => step.Model.Name))}");
        return [.. settings.Nodes.Select(Find).Distinct()];
    }

    public static List<Goal> Goals(StudySettings settings, ColumnSet columns)
    {
        List<Goal> goals = [];
        foreach (Node node in settings.Minimize.Concat(settings.Maximize))
        {
            Column column = ColumnSet.ResolveNumber(columns.All, node.AsText(), node.Place);
            if (goals.Exists(goal => goal.Column == column))
            {
                throw node.Place.Error($"{Wording.Quote(column.Name)} is an objective twice.");
            }

            goals.Add(new Goal(column, settings.Maximize.Contains(node)));
        }

        return goals;
    }
}
