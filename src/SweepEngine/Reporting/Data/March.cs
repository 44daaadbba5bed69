using SweepEngine.Planning;
using SweepEngine.Storage;

namespace SweepEngine.Reporting.Data;

/// <summary>Some columns of the nodes of one march.</summary>
/// <param name="Id">Its case.</param>
/// <param name="Scenario">Its scenario, or NaN in a run that has none.</param>
internal sealed record March(long Id, double Scenario)
{
    public const string ScenarioColumn = "scenario";

    public Dictionary<string, List<double>> Nodes { get; } = [];

    /// <summary>
    /// Reads the marches of some cases, in the table's order. Where a design has many, it takes the first for each
    /// value of the column <paramref name="distinctBy"/>, or only the first if the table has no such column.
    /// </summary>
    public static List<March> Read(
        StoredRun run, string table, long[] ids, string[] columns, string distinctBy, int most)
    {
        HashSet<long> wanted = [.. ids];
        OrderedDictionary<(long Id, double Key), March> marches = [];
        foreach (RowGroup rows in run.Read(run.PartsOf(table, ids)))
        {
            for (int first = 0, end; first < rows.Count; first = end)
            {
                end = EndOfMarch(rows, first);
                long id = (long)rows.Ids[first];
                if (!wanted.Contains(id))
                {
                    continue;
                }

                double scenario = rows.Has(ScenarioColumn) ? rows[ScenarioColumn][first] : double.NaN;
                double key = rows.Has(distinctBy) ? rows[distinctBy][first] : 0;
                if (marches.Count < most)
                {
                    marches.TryAdd((id, key), new March(id, scenario));
                }

                if (marches.GetValueOrDefault((id, key)) is { } march && march.Scenario.Equals(scenario))
                {
                    march.Append(rows, first..end, columns.Where(rows.Has));
                }
            }
        }

        return [.. marches.Values];
    }

    /// <summary>The ids of cases at even distances through a table.</summary>
    public static long[] Spread(StoredRun run, string table, int count)
    {
        string[] parts = run.Parts(table);
        List<long> ids = [];
        for (int k = 0; k < count && parts.Length > 0; k++)
        {
            double part = (k + 0.5) / count * parts.Length;
            using var reader = new TableReader(parts[(int)part]);
            if (reader.RowGroups > 0)
            {
                double group = part % 1 * reader.RowGroups;
                double row = group % 1 * reader.Rows((int)group);
                ids.Add((long)reader.Read((int)group, Field.CaseId.Name)[(int)row]);
            }
        }

        return [.. ids.Distinct()];
    }

    private static int EndOfMarch(RowGroup rows, int first)
    {
        int length = LengthOfRun(rows.Ids[first..]);
        return first + (rows.Has(ScenarioColumn) ? LengthOfRun(rows[ScenarioColumn].Slice(first, length)) : length);
    }

    private static int LengthOfRun(ReadOnlySpan<double> values)
    {
        int other = values.IndexOfAnyExcept(values[0]);
        return other < 0 ? values.Length : other;
    }

    private void Append(RowGroup rows, Range nodes, IEnumerable<string> columns)
    {
        foreach (string column in columns.Distinct())
        {
            Nodes.TryAdd(column, []);
            Nodes[column].AddRange(rows[column][nodes]);
        }
    }
}
