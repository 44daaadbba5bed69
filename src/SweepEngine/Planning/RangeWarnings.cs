using SweepEngine.Models;

namespace SweepEngine.Planning;

/// <summary>The stated values that lie outside their model's range, as far as that is known before a run.</summary>
internal static class RangeWarnings
{
    public static IEnumerable<string> Of(Plan plan)
    {
        foreach ((ModelInput input, Column column) in plan.Models.SelectMany(step => step.Model.Inputs.Zip(step.Inputs)))
        {
            double[] values = [.. column.KnownValues.Where(input.Valid.Contains)];
            if (!values.All(input.Range.Contains))
            {
                string given = values.Min() == values.Max() ? $"is {Numbers.Exact(values[0])}" : $"runs over {Interval.Between(values.Min(), values.Max())}";
                yield return $"{column.Name} {given}, but the model's range is {$"{input.Range} {input.Unit}".Trim()}";
            }
        }
    }
}
