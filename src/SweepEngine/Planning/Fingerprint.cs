using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using SweepEngine.Models.Deflector;

namespace SweepEngine.Planning;

/// <summary>
/// A digest of all that decides a run's contents: the resolved study, the values in its data files and its models'
/// revisions. Comments, units and encodings do not count. It is part of the stored format: runs resume only while it stays.
/// </summary>
internal static class Fingerprint
{
    public static string Of(Plan plan)
    {
        var hash = new XxHash128();
        void Add(string? text) => hash.Append(Encoding.UTF8.GetBytes($"{text?.Length}:{text}"));
        void AddNumbers(ReadOnlySpan<double> values) => hash.Append(MemoryMarshal.AsBytes(values));

        Add(plan.Resolved.ToJsonString());
        foreach (Column column in plan.Stored)
        {
            Add($"{column.Name} {(int)column.Field.Type} {column.Field.Unit}");
        }

        foreach (Column column in plan.Grid.Axes.SelectMany(axis => axis.Columns))
        {
            Add(column.Name);
            Add(column.Points?.Recipe);
            AddNumbers(column.Points?.Extremes);
            Array.ForEach(column.Field.Texts ?? [], Add);
        }

        Add($"{plan.Grid.Count}");
        foreach (ModelStep step in plan.Models)
        {
            Add($"{step.Model.Name} {step.Model.Declaration.Revision}");
            foreach ((double name, WallNode[] nodes) in (step.Model as DeflectorModel)?.Profile?.Layers ?? [])
            {
                AddNumbers([name, nodes.Length]);
                AddNumbers(MemoryMarshal.Cast<WallNode, double>(nodes));
            }
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
