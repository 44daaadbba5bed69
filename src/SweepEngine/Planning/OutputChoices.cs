using System.Text.Json.Nodes;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Looks up the names in a study's <c>[output]</c> and <c>[objective]</c>.</summary>
internal static class OutputChoices
{
    public static List<Column> Columns(StudySettings settings, ColumnSet columns)
    {
        List<Column> shown = [.. columns.Named.Where(column => column.InDefaultRows)];
        if (settings.Columns is null)
        {
            return shown;
        }

        IEnumerable<Column> listed = settings.Columns.AsItems().SelectMany(entry => Match(entry, columns, shown));
        IEnumerable<Column> statuses = shown.Where(column => column.Role == Role.Status);
        Column caseId = shown[0];
        return [.. listed.Prepend(caseId).Union(statuses)];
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

        if (listsByPrefix && columns.Named.Any(WouldDiffer))
        {
            output["columns"] = JsonText.List(stored.Names());
        }
    }

    public static List<ModelStep> NodeTables(StudySettings settings, List<ModelStep> models)
    {
        List<ModelStep> marches = models.FindAll(step => step.Model.Declaration.Nodes.Length > 0);
        return [.. settings.Nodes.Select(entry => FindMarch(entry, marches)).Distinct()];
    }

    /// <summary>Puts the scenario's number and the columns named in <c>over</c> into a march's node table.</summary>
    public static void AddScenarioFields(ModelStep march, IReadOnlyList<Column> over)
    {
        var number = new Field("scenario", ColumnType.Int64, "", Role.Id, Nullable: false);
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { number.Name };
        taken.UnionWith(march.NodeFields.Select(field => field.Name));
        if (over.FirstOrDefault(column => taken.Contains(column.Name)) is { } clash)
        {
            throw clash.Place.Error(
                $"{Wording.Quote(clash.Name)} is in 'over', so it goes into {march.NodeTable}, " +
                "which already has a column of that name. Rename it.");
        }

        march.NodeFields = [Field.CaseId, number, .. over.Select(column => column.Field), .. march.NodeFields[1..]];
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

    /// <summary>The column with a name, or all those of a default row that start as <c>film_*</c> does.</summary>
    private static List<Column> Match(Entry entry, ColumnSet columns, List<Column> shown)
    {
        string name = entry.AsText().Trim();
        if (!name.EndsWith('*'))
        {
            return [columns.Resolve(name, entry.Place)];
        }

        bool Matches(Column column) => column.Name.StartsWith(name[..^1], StringComparison.Ordinal);
        List<Column> matches = shown.FindAll(Matches);
        IEnumerable<Column> varying = columns.OnlyInScenarios.Where(column => column.InDefaultRows);
        if (matches.Count == 0 && varying.FirstOrDefault(Matches) is { } first)
        {
            throw ColumnSet.VariesWithScenario(first, entry.Place);
        }

        if (matches.Count == 0)
        {
            throw entry.Place.Error(
                $"{Wording.Quote(name)} matches none of a row's columns: {Wording.List(shown.Names())}.");
        }

        return matches;
    }

    private static ModelStep FindMarch(Entry entry, List<ModelStep> marches)
    {
        string name = entry.AsText();
        return marches.Find(step => step.Model.Name == name) ?? throw entry.Place.Error(
            $"{Wording.Quote(name)} is not a model of this study that has a node table. " +
            Wording.Suggest(name, marches.Select(step => step.Model.Name)));
    }
}
