using System.Text.Json.Nodes;
using CommandLine;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage.Manifests;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

[Verb("plan", HelpText = "Check a study, and show its axes, columns and size without running it.")]
internal sealed class PlanCommand : StudyCommand
{
    [Option("json", HelpText = "Print JSON.")]
    public bool Json { get; set; }

    public override ExitCode Run(Context context)
    {
        Plan plan = LoadPlan(context);

        // A study for optimize or sensitivity has ranges but no cases.
        SizeEstimate? size = plan.Sample is null && plan.Ranges.Count > 0 ? null : SizeEstimate.Of(plan, context.Cancellation);
        string[] warnings = [.. Warnings(plan, size)];
        if (Json)
        {
            var manifest = Manifest.Of(plan);
            context.Out.WriteLine(JsonText.Of(new JsonObject
            {
                ["cases"] = size is null ? null : plan.Grid.Count,
                ["parts"] = size is null ? null : PartLayout.For(plan).Parts,
                ["estimated_bytes"] = size is null ? null : Math.Round(size.Bytes),
                ["axes"] = ManifestWriter.Axes(manifest),
                ["columns"] = ManifestWriter.Columns(manifest),
                ["constants"] = ManifestWriter.Constants(manifest),
                ["links"] = new JsonObject(plan.Links.Select(link => KeyValuePair.Create(link.Input, (JsonNode?)link.Source))),
                ["warnings"] = new JsonArray([.. warnings.Select(warning => (JsonNode)warning)]),
            }));
            return ExitCode.Done;
        }

        Print(context, plan, size);
        Section(context, "Warnings", warnings.Select(warning => new[] { warning }));
        return ExitCode.Done;
    }

    private static void Print(Context context, Plan plan, SizeEstimate? size)
    {
        context.Out.WriteLine(size is null
            ? "The study has continuous ranges and no [sampling] count, so it is for 'sweep optimize' and 'sweep sensitivity'."
            : $"{Numbers.Count(plan.Grid.Count, "case")} in {Numbers.Count(PartLayout.For(plan).Parts, "part")}, {Size(plan, size)}");
        Section(context, "Axes, slowest first", plan.Grid.Axes.Select(
            axis => new[] { Wording.Cut(axis.Label), Numbers.Count(axis.Length), axis.Columns is [{ Role: Role.Axis } only] ? Span(only) : "" }));
        Section(context, "Continuous ranges", plan.Ranges.Select(range => new[] { range.Name, Span(range) }));
        Section(context, "Links", plan.Links.Select(link => new[] { $"{link.Input} = {link.Source}" }));
        Section(context, "Models", plan.Models.Where(_ => size is not null).Select(step =>
            new[] { step.Model.Name, Numbers.Count(plan.Costs.Evaluations(step), "evaluation") }));
        Section(context, "Columns of a row",
            plan.Stored.Select(column => new[] { column.Name, column.Role.ToString().ToLowerInvariant(), Wording.Cut(column.Field.Unit) }));
    }

    private static string Size(Plan plan, SizeEstimate size) =>
        !plan.Settings.Rows && plan.NodeTables.Count == 0 ? "with no rows stored"
        : plan.Where is null ? $"about {Numbers.Bytes(size.Bytes)}"
        : $"of which roughly {Numbers.Count((long)size.Rows)} meet 'where': about {Numbers.Bytes(size.Bytes)}";

    private static string Span(Column column)
    {
        (double[] values, bool log) = (column.Value!.Extremes, column.Value is AxisValue { Log: true } or RangeValue { Log: true });
        bool listed = column.Points is { Spacing: null, Count: <= 6 };
        string text = listed ? string.Join(", ", values.Select(Numbers.Brief)) : $"{Numbers.Brief(values[0])} … {Numbers.Brief(values[^1])}";
        return $"{text} {column.Field.Unit}".Trim() + (log ? ", log" : "");
    }

    /// <summary>What the stated values show for sure, and then what the trial cases add.</summary>
    private static IEnumerable<string> Warnings(Plan plan, SizeEstimate? size)
    {
        string[] stated = [.. RangeWarnings.Of(plan)];
        IEnumerable<string> tried = (size?.Models ?? []).SelectMany(tally => Shown.RangesLeft(tally)
            .Where(left => !stated.Any(warning => warning.Split(' ')[0] == left.Split(' ')[0]))
            .Select(left => $"{left} in some trial cases")
            .Concat(tally.AnyFailed
                ? [$"{tally.Step.Model.Name} fails in some trial cases: {Shown.Counts(tally.ByStatus)}"] : [])
            .Concat(tally.Failures.Select(failure => $"in some of them {failure.Cause.Meaning}")));
        return stated.Concat(tried);
    }

    private static void Section(Context context, string title, IEnumerable<string[]> rows)
    {
        if (rows.ToArray() is { Length: > 0 } all)
        {
            context.Out.WriteLine(title);
            context.Table(all);
        }
    }
}
