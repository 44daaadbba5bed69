using SweepEngine.Studies;

namespace SweepEngine.Planning;

/// <summary>Turns a plan into one for a list of cases, so that a search's answer is stored as any run is.</summary>
internal static class ListedCases
{
    /// <summary>
    /// A plan whose one axis runs through the cases. They are all kept, and their rows have their inputs. It takes over
    /// the columns of the given plan, which cannot be computed afterwards.
    /// </summary>
    /// <param name="plan">The plan.</param>
    /// <param name="inputs">The values in each case of all its ranges, and of all the columns of its axes.</param>
    public static Plan Of(Plan plan, OrderedDictionary<Column, double[]> inputs)
    {
        int count = inputs.GetAt(0).Value.Length;
        var axis = new Axis("listed cases", count, [.. inputs.Keys]) { Bit = count > 1 ? 1UL : 0 };
        foreach ((Column column, double[] values) in inputs)
        {
            column.Points = Points.Listed(values);
            column.Producer = null;
            column.Axes = axis.Bit;
        }

        plan.CaseId.Axes = axis.Bit;
        Step[] steps = [.. plan.Steps.Where(step => step != plan.Sample && step != plan.Where)];
        foreach (Step step in steps)
        {
            Array.ForEach(step.Outputs, output => output.Axes = step.Inputs.Axes());
        }

        return plan.Over(new Grid([axis])) with
        {
            Ranges = [],
            Sample = null,
            Where = null,
            Steps = steps,
            Stored = [plan.CaseId, .. inputs.Keys.Except(plan.Stored), .. plan.Stored.Skip(1)],
        };
    }
}
