using SweepEngine.Planning;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Reporting;

/// <summary>The columns that the user chose for the heat map, or null for the report's own choice.</summary>
internal sealed record MapChoice(string? X = null, string? Y = null, string? Of = null)
{
    public void Check(StoredRun run)
    {
        CheckColumn(run, "--x-axis", X, "an input", run.Inputs);
        CheckColumn(run, "--y-axis", Y, "an input", run.Inputs);
        CheckColumn(run, "--of", Of, "an output", run.Outputs);
        if (X is not null && X == Y)
        {
            throw new Place("--y-axis").Error("the heat map needs two different inputs.");
        }
    }

    private static void CheckColumn(StoredRun run, string flag, string? name, string kind, Field[] allowed)
    {
        string[] names = [.. allowed.Select(field => field.Name)];
        if (name is null || (run.Manifest.StoresRows && names.Contains(name)))
        {
            return;
        }

        string hint = run.Manifest.StoresRows ? Wording.Suggest(name, names) : "The run stores no rows.";
        if (run.Manifest.Study.ContainsKey(ReduceSettings.Key))
        {
            hint += " A column that varies with the scenario is stored only as a reduction, such as its max or mean.";
        }

        throw new Place(flag).Error($"{Wording.Quote(name)} is not {kind} that varies in this run. {hint}");
    }
}
