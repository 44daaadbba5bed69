using System.Text.Json.Nodes;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Looks up the names in a study's <c>[output]</c> and <c>[objective]</c>.</summary>
internal static class OutputChoices
{
    public static List<Column> Columns(StudySettings settings, ColumnSet columns)
    {
        List<Column> shown = [.. columns.All.Where(column => column.InDefaultRows)];
        if (settings.Columns is null)
        {
            return shown;
        }

        IEnumerable<Column> Match(Entry entry)
        {
            string name = entry.AsText().Trim();
            if (!name.EndsWith('*'))
            {
                return [columns.Resolve(name, entry.Place)];
            }

            List<Column> matches = shown.FindAll(column => column.Name.StartsWith(name[..^1], StringComparison.Ordinal));
            return matches.Count > 0 ? matches
                : throw entry.Place.Error($"{Wording.Quote(name)} matches none of a row's columns: {Wording.List(shown.Select(c => c.Name))}.");
        }

        return [.. shown.Take(1).Concat(settings.Columns.AsItems().SelectMany(Match)).Union(shown.Where(column => column.Role == Role.Status))];
    }

    /// <summary>
    /// Lists a row's columns in the resolved study where it would give others by itself: it shows neither which
    /// constants came from <c>--set</c>, nor which formulas are only defaults.
    /// </summary>
    public static void StateColumns(JsonObject resolved, ColumnSet columns, List<Column> stored)
    {
        JsonNode output = resolved["output"]!;
        bool listsByPrefix = output["columns"]?.AsArray().Any(name => ((string)name!).TrimEnd().EndsWith('*')) ?? true;
        bool WouldDiffer(Column column) => column.Role switch
        {
            Role.Constant => column.InDefaultRows,
            Role.Formula => !column.InDefaultRows,
            _ => false,
        };

        if (listsByPrefix && columns.All.Exists(WouldDiffer))
        {
            output["columns"] = JsonText.List(stored.Names());
        }
    }

    public static List<ModelStep> NodeTables(StudySettings settings, List<ModelStep> models)
    {
        List<ModelStep> marches = models.FindAll(step => step.Model.Declaration.Nodes.Length > 0);
        ModelStep Find(Entry entry) => marches.Find(step => step.Model.Name == entry.AsText())
            ?? throw entry.Place.Error(
                $"{Wording.Quote(entry.AsText())} is not a model of this study that has a node table. {Wording.Suggest(entry.AsText(), marches.Select(step => step.Model.Name))}");
        return [.. settings.Nodes.Select(Find).Distinct()];
    }

    public static List<Goal> Goals(StudySettings settings, ColumnSet columns)
    {
        List<Goal> goals = [];
        foreach (Entry entry in settings.Minimize.Concat(settings.Maximize))
        {
            Column column = columns.ResolveNumber(entry.AsText(), entry.Place);
            if (goals.Exists(goal => goal.Column == column))
            {
                throw entry.Place.Error($"{Wording.Quote(column.Name)} is an objective twice.");
            }

            goals.Add(new Goal(column, settings.Maximize.Contains(entry)));
        }

        return goals;
    }
}
