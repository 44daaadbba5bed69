using SweepEngine.Planning;
using SweepEngine.Reporting.Data;
using SweepEngine.Text;

namespace SweepEngine.Reporting;

/// <summary>The columns that the user chose for the plots, or null for the report's own choice.</summary>
internal sealed record PlotChoice(string? X = null, string? Y = null, string? Of = null, string? By = null)
{
    public void Check(StoredRun run)
    {
        Field[] numbers = [.. run.Manifest.Fields.Where(run.Columns.Varies)];
        CheckColumn(run, "--x-axis", X, "a number column", numbers);
        CheckColumn(run, "--y-axis", Y, "a number column", numbers);
        CheckColumn(run, "--of", Of, "an output", run.Columns.Outputs);
        CheckColumn(run, "--by", By, "a column", [.. numbers, .. run.Columns.Labels]);
        if (X is not null && X == Y)
        {
            throw new Place("--y-axis").Error("the heat map needs two different columns.");
        }

        if (X is not null && X == By)
        {
            throw new Place("--by").Error("this column is the x-axis too, so each curve would be one point.");
        }
    }

    private static void CheckColumn(StoredRun run, string flag, string? name, string kind, Field[] allowed)
    {
        if (name is null)
        {
            return;
        }

        if (!run.HasSweep)
        {
            string reason = run.IsOptimum ? "holds only an optimum" : "stores no rows";
            throw new Place(flag).Error($"the run {reason}, so there is nothing to plot {Wording.Quote(name)} from.");
        }

        if (!Array.Exists(allowed, field => field.Name == name))
        {
            string hint = Wording.Suggest(name, allowed.Select(field => field.Name));
            if (run.Study.Reduce is not null)
            {
                hint += " A column that varies with the scenario is stored only as a reduction, such as its mean.";
            }

            throw new Place(flag).Error($"{Wording.Quote(name)} is not {kind} that varies in this run. {hint}");
        }
    }
}
