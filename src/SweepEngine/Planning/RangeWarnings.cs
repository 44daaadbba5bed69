using SweepEngine.Models;

namespace SweepEngine.Planning;

/// <summary>The stated values that lie outside their model's fitted range, as far as is known before a run.</summary>
internal static class RangeWarnings
{
    public static IEnumerable<string> Of(Plan plan) =>
        plan.Models.SelectMany(step => step.Model.Inputs.Zip(step.Inputs, WarningFor)).OfType<string>();

    private static string? WarningFor(ModelInput input, Column column)
    {
        double[] values = [.. column.KnownValues.Where(input.Valid.Contains)];
        if (values.All(input.Range.Contains))
        {
            return null;
        }

        double least = values.Min();
        double most = values.Max();
        string given = least == most ? $"is {Numbers.Exact(least)}" : $"runs over {Interval.Between(least, most)}";
        string fitted = $"{input.Range} {input.Unit}".Trim();
        return $"{column.Name} {given}, but the model's range is {fitted}";
    }
}
