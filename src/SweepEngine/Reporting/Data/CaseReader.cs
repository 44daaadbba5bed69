using System.Runtime.CompilerServices;
using SweepEngine.Models;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning;

namespace SweepEngine.Reporting.Data;

/// <summary>Picks a bounded number of cases out of a run's files.</summary>
internal sealed class CaseReader(StoredRun run, IEnumerable<Field> fields)
{
    // A sample of a larger run is drawn from only some of its row groups, which saves reading the others.
    private const double MostRowsSampled = 20e6;

    private readonly string[] _statuses = run.Statuses;

    private readonly Field[] _fields =
    [
        .. fields.Concat(run.Statuses.Select(name => run.Columns[name]))
            .Prepend(Field.CaseId)
            .DistinctBy(field => field.Name),
    ];

    /// <summary>The cases at some indices of a file, in the file's order.</summary>
    public Case[] At(string file, IReadOnlyCollection<int> indices)
    {
        List<Case> cases = [];
        int first = 0;
        foreach (RowGroup rows in run.Read(file))
        {
            IEnumerable<int> inGroup = indices.Select(index => index - first);
            cases.AddRange(Pick(rows, [.. inGroup.Where(row => row >= 0 && row < rows.Count).Order()]));
            first += rows.Count;
        }

        return [.. cases];
    }

    /// <summary>Those of some cases that the rows have, in the order of their ids.</summary>
    public Case[] WithIds(params long[] ids)
    {
        List<Case> cases = [];
        foreach (RowGroup rows in run.Read(run.PartsOf(RunFiles.Cases, ids)))
        {
            cases.AddRange(Pick(rows, [.. ids.Select(id => rows.Ids.IndexOf(id)).Where(row => row >= 0).Distinct()]));
        }

        return [.. cases.OrderBy(found => found.Id)];
    }

    /// <summary>About so many rows, or all if there are fewer. They are in no order, and always the same.</summary>
    public Case[] Sample(int count)
    {
        double shareOfGroups = Math.Min(1, MostRowsSampled / run.Results.Rows);
        double shareOfRows = count / (shareOfGroups * run.Results.Rows);
        List<Case>[] found = run.Gather(() => new List<Case>(), (cases, rows) =>
        {
            // The complement keeps the choice of a group apart from that of its first row.
            if (rows.Count > 0 && Hash.Mix(~(ulong)rows.Ids[0]) <= HighestHash(shareOfGroups))
            {
                cases.AddRange(Pick(rows, Drawn(rows.Ids, HighestHash(shareOfRows))));
            }
        });
        return [.. found.SelectMany(cases => cases).OrderBy(sampled => Hash.Mix((ulong)sampled.Id))];
    }

    /// <summary>The first case in which a column has each of some values, which it must have.</summary>
    public Case[] FirstWith(Field column, double[] values)
    {
        long[][] found = run.Gather(() => values.Select(_ => long.MaxValue).ToArray(), (ids, rows) =>
        {
            for (int k = 0; k < values.Length; k++)
            {
                int row = ids[k] == long.MaxValue ? rows[column.Name].IndexOf(values[k]) : -1;
                if (row >= 0)
                {
                    ids[k] = (long)rows.Ids[row];
                }
            }
        });
        return [.. values.SelectMany((_, k) => WithIds(found.Min(ids => ids[k])))];
    }

    private static ulong HighestHash(double share) => share >= 1 ? ulong.MaxValue : (ulong)(share * ulong.MaxValue);

    [MethodImpl(Jit.Kernel)]
    private static List<int> Drawn(ReadOnlySpan<double> ids, ulong highestHash)
    {
        List<int> rows = [];
        for (int row = 0; row < ids.Length; row++)
        {
            if (Hash.Mix((ulong)ids[row]) <= highestHash)
            {
                rows.Add(row);
            }
        }

        return rows;
    }

    private Case[] Pick(RowGroup rows, List<int> picked)
    {
        Case[] cases = [.. picked.Select(_ => new Case())];
        foreach (Field field in cases.Length == 0 ? [] : _fields)
        {
            string?[]? texts = field.Type == ColumnType.Text ? rows.Texts(field.Name) : null;
            foreach ((Case target, int row) in cases.Zip(picked))
            {
                if (texts is null)
                {
                    target.Numbers[field.Name] = rows[field.Name][row];
                }
                else
                {
                    target.Texts[field.Name] = texts[row];
                }
            }
        }

        foreach (Case target in cases)
        {
            target.Status = (Status)_statuses.Select(name => target[name]).DefaultIfEmpty().Max();
        }

        return cases;
    }
}
