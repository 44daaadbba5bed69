using SweepEngine.Planning;
using SweepEngine.Storage;

namespace SweepEngine.Reporting;

/// <summary>Finds single cases in a run's files.</summary>
internal static class CaseRows
{
    // Enough for all the lines of a plot. A design can have the nodes of any number of scenarios.
    private const int MostRows = 1 << 20;

    /// <summary>The ids of cases at even distances through a table.</summary>
    public static double[] Spread(string[] parts, int count)
    {
        List<double> ids = [];
        for (int k = 0; k < count; k++)
        {
            double part = (k + 0.5) / count * parts.Length;
            using var reader = new TableReader(parts[(int)part]);
            if (reader.RowGroups > 0)
            {
                double group = part % 1 * reader.RowGroups;
                double row = group % 1 * reader.Rows((int)group);
                ids.Add(reader.Read((int)group, Field.CaseId.Name)[(int)row]);
            }
        }

        return [.. ids.Distinct()];
    }

    /// <summary>Some columns of the rows that a case has in a file, if there is one.</summary>
    public static double[][] Read(string? file, double id, string[] columns)
    {
        List<double>[] found = [.. columns.Select(_ => new List<double>())];
        using TableReader? reader = file is null ? null : new TableReader(file);
        var rows = new RowGroup();
        for (int group = 0; group < reader?.RowGroups && found[0].Count < MostRows; group++)
        {
            ReadOnlySpan<double> ids = rows.Open(reader, group)[Field.CaseId.Name];
            int first = ids.IndexOf(id);
            if (first < 0)
            {
                continue;
            }

            int end = ids.LastIndexOf(id) + 1;
            for (int k = 0; k < columns.Length; k++)
            {
                found[k].AddRange(rows[columns[k]][first..end]);
            }
        }

        return [.. found.Select(values => values.ToArray())];
    }
}
