using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using SweepEngine.Models;
using SweepEngine.Planning.Formulas;
using SweepEngine.Planning.Scenarios;

namespace SweepEngine.Planning;

/// <summary>
/// A digest of all that decides a run's contents: the resolved study, the values in its data files and its models'
/// revisions. Comments, units and encodings do not count. It is part of the stored format: if the way in which it is
/// made changes, no stored run can be resumed.
/// </summary>
internal static class Fingerprint
{
    public static string Of(Plan plan) => Of(plan, plan.Resolved, ThreeValuedLogic.Matters(plan));

    /// <param name="plan">The plan.</param>
    /// <param name="study">Its resolved study, or one that means the same in other words.</param>
    /// <param name="threeValued">Whether the results rest on how <c>and</c> and <c>or</c> treat a null.</param>
    public static string Of(Plan plan, JsonObject study, bool threeValued)
    {
        var hash = new XxHash128();
        void Add(string? text) => hash.Append(Encoding.UTF8.GetBytes($"{text?.Length}:{text}"));
        void AddNumbers(ReadOnlySpan<double> values) => hash.Append(MemoryMarshal.AsBytes(values));

        ScenarioSpace? scenarios = plan.Reduce?.Space;
        Add(study.ToJsonString());
        foreach (Column column in plan.Stored)
        {
            Add($"{column.Name} {(int)column.Field.Type} {column.Field.Unit}");
        }

        foreach (Column column in plan.Grid.Axes.SelectMany(axis => axis.Columns).Concat(scenarios?.Swept() ?? []))
        {
            Add(column.Name);
            Add(column.Points?.Spacing?.Terms);
            AddNumbers(column.Points?.Extremes);
            Array.ForEach(column.Field.Texts ?? [], Add);
        }

        Add($"{plan.Grid.Count}");
        foreach (ModelStep step in plan.Models)
        {
            Add($"{step.Model.Name} {step.Model.Declaration.Revision}");
            foreach (ProfileLayer layer in step.Model.ProfileTable?.Layers ?? [])
            {
                AddNumbers([layer.Name, layer.Rows]);
                AddNumbers(layer.Values);
            }
        }

        if (threeValued)
        {
            Add("three-valued logic");
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
