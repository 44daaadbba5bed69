using CommandLine;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

[Verb("plan", HelpText = "Check a study, and show its axes, columns and size without running it.")]
internal sealed class PlanCommand : StudyCommand
{
    [Option("json", HelpText = "Print JSON.")]
    public bool Json { get; set; }

    protected override bool ListsWarnings => true;

    public override ExitCode Run(Context context)
    {
        Plan plan = LoadPlan(context);
        var summary = new PlanSummary(plan, context.Cancellation);
        if (Json)
        {
            context.Out.WriteLine(summary.ToJson());
            return ExitCode.Done;
        }

        context.Out.WriteLine(Headline(plan, summary));
        Section(context, "Axes, slowest first", plan.Grid.Axes.Select(AxisRow));
        Section(context, "Continuous ranges", plan.Ranges.Select(RangeRow));
        if (plan.Reduce?.Space is { } scenarios)
        {
            string count = Numbers.Count(scenarios.Count, "scenario");
            Section(context, $"{count} for each design, slowest first", scenarios.Grid.Axes.Select(AxisRow));
            Section(context, "Drawn for the scenarios", scenarios.Sample?.Outputs.Select(RangeRow) ?? []);
        }

        Section(context, "Links", plan.Links.Select(link => new[] { $"{link.Input} = {link.Source}" }));
        Section(context, "Models", summary.Cases is null ? [] : plan.Models.Select(step => ModelRow(plan, step)));
        Section(context, "Columns of a row", plan.Stored.Select(ColumnRow));
        Section(context, "Warnings", summary.Warnings.Select(warning => new[] { warning }));
        return ExitCode.Done;
    }

    private static string Headline(Plan plan, PlanSummary summary)
    {
        if (summary is not { Cases: long cases, Parts: int parts, Size: SizeEstimate size })
        {
            return "The study has continuous ranges and no [sampling] count, " +
                "so it is for 'sweep optimize' and 'sweep sensitivity'.";
        }

        string noun = plan.Reduce is null ? "case" : "design";
        return $"{Numbers.Count(cases, noun)} in {Numbers.Count(parts, "part")}, {SizeText(plan, size)}";
    }

    private static string SizeText(Plan plan, SizeEstimate size)
    {
        if (!plan.Settings.Rows && plan.NodeTables.Count == 0)
        {
            return "with no rows stored";
        }

        string bytes = $"about {Numbers.Bytes(size.Bytes)}";
        return plan.Where is null ? bytes : $"of which roughly {Numbers.Count((long)size.Rows)} meet 'where': {bytes}";
    }

    private static string[] AxisRow(Axis axis)
    {
        string extent = axis.Columns is [{ Role: Role.Axis } only] ? Extent(only) : "";
        return [Wording.Cut(axis.Label), Numbers.Count(axis.Length), extent];
    }

    private static string[] RangeRow(Column range) =>
        [range.Name, (range.Value as DistributionValue)?.Describe(range.Field.Unit) ?? Extent(range)];

    private static string[] ModelRow(Plan plan, ModelStep step) =>
        [step.Model.Name, Numbers.Count(plan.Costs.Evaluations(step), "evaluation")];

    private static string[] ColumnRow(Column column) =>
        [column.Name, column.Role.ToString().ToLowerInvariant(), Wording.Cut(column.Field.Unit)];

    private static string Extent(Column column)
    {
        double[] values = column.Value!.Extremes;
        bool isShortList = column.Points is { Spacing: null, Count: <= 6 };
        string text = isShortList
            ? string.Join(", ", values.Select(Numbers.Brief))
            : $"{Numbers.Brief(values[0])} … {Numbers.Brief(values[^1])}";
        string scale = column.Value is AxisValue { Log: true } or RangeValue { Log: true } ? ", log" : "";
        return $"{text} {column.Field.Unit}".Trim() + scale;
    }

    private static void Section(Context context, string title, IEnumerable<string[]> rows)
    {
        string[][] all = [.. rows];
        if (all.Length > 0)
        {
            context.Out.WriteLine(title);
            context.Table(all);
        }
    }
}
