using System.Globalization;
using OxyPlot;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Reporting.Data;
using SweepEngine.Reporting.Drawing;

namespace SweepEngine.Reporting.Sections;

/// <summary>
/// Parallel coordinates of the best cases and a sample of the rest. The axes lie one under another, so that long names
/// fit on any screen. The page's script adds the brushes.
/// </summary>
internal static class ParallelSection
{
    private const int MostInputs = 12;
    private const int MostMeasures = 4;
    private const int MostOthers = 400;
    private const int FewLines = 60;

    // The length of an axis in the picture's own units.
    private const int Length = 1000;

    public static void Write(Page page, Findings findings)
    {
        Case[] best = findings.Best?.Cases ?? [];
        HashSet<long> bestIds = [.. best.Select(line => line.Id)];
        Case[] others = [.. findings.Sample.Where(line => !bestIds.Contains(line.Id))];
        Field[] fields = ChooseFields(findings, [.. best, .. others], others);
        bool IsWhole(Case line) => fields.All(field => double.IsFinite(line[field]));
        best = [.. best.Where(IsWhole)];
        others = [.. others.Where(IsWhole).Take(MostOthers)];
        Scale[] scales =
        [
            .. fields.Select(field => new Scale(findings, field, [.. best, .. others]))
                .Where(scale => scale.From < scale.To),
        ];
        if (scales.Length < 2)
        {
            return;
        }

        string noun = findings.Run.Noun;
        page.NeedsScript = true;
        page.Heading($"The {noun}s side by side");
        using (page.Open("div", "pair"))
        {
            using (page.Open("figure"))
            {
                WritePicture(page, scales, best, others);
                page.Legend(Keys(findings, best, others));
            }

            page.Add("div", "", "brushes");
        }

        page.Add("div", "", "brushed");
    }

    private static Field[] ChooseFields(Findings findings, Case[] all, Case[] others)
    {
        IEnumerable<Field> inputs = findings.Inputs.Where(input => input.IsSwept).Take(MostInputs);
        IEnumerable<Field> measures = findings.Limits.Select(limit => limit.Measure).Take(MostMeasures);
        IEnumerable<Field> subjects = findings.Run.IsOptimum ? [] : findings.Subjects;

        // An objective that the rows lack would leave only the best lines whole.
        bool IsDrawn(Field field) => !all.Any(line => RunColumns.IsTooLargeToDraw(line[field]))
            && (others.Length == 0 || others.Any(line => !double.IsNaN(line[field])));
        return [.. findings.Goals.Union(subjects).Union(measures).Union(inputs).Where(IsDrawn)];
    }

    private static IEnumerable<(OxyColor, string)> Keys(Findings findings, Case[] best, Case[] others)
    {
        string noun = findings.Run.Noun;
        if (best.Length > 0)
        {
            string count = Numbers.Count(best.Length);
            yield return (Colours.Line, findings.Best!.IsFront ? $"{count} of the front" : $"the {count} best");
        }

        if (best.Any(line => line.Status != Status.Ok))
        {
            yield return (Colours.ExtrapolatedMark, "those of them that are not ok");
        }

        if (others.Length > 0)
        {
            string count = Numbers.Count(others.Length, best.Length > 0 ? $"other {noun}" : noun);
            bool all = best.Length + others.Length == findings.Run.Results.Rows;
            yield return (Colours.Cloud, all ? count : $"a sample of {count}");
        }
    }

    private static void WritePicture(Page page, Scale[] scales, Case[] best, Case[] others)
    {
        using IDisposable axes = page.Open("div", best.Length + others.Length > FewLines ? "axes" : "axes few");
        (string, string)[] picture =
        [
            ("viewBox", $"0 0 {Length} {scales.Length - 1}"),
            ("preserveAspectRatio", "none"),
            ("role", "img"),
            ("aria-label", "Parallel coordinates"),
        ];
        using (page.Open("svg", "", picture))
        {
            foreach (Case line in others)
            {
                WriteLine(page, scales, line, "");
            }

            foreach (Case line in best)
            {
                WriteLine(page, scales, line, line.Status == Status.Ok ? "best" : "best doubt");
            }
        }

        foreach (Scale scale in scales)
        {
            WriteAxis(page, scale);
        }
    }

    private static void WriteLine(Page page, Scale[] scales, Case line, string style)
    {
        string Point(Scale scale, int row) =>
            string.Create(CultureInfo.InvariantCulture, $"{Length * scale.Share(line):0.#},{row}");
        page.Add(
            "polyline",
            "",
            style,
            ("points", string.Join(' ', scales.Select(Point))),
            ("data-case", Numbers.Exact(line.Id)),
            ("data-values", string.Join(' ', scales.Select(scale => scale.ForScript(line[scale.Field])))));
    }

    private static void WriteAxis(Page page, Scale scale)
    {
        using IDisposable axis = page.Open(
            "div",
            "axis",
            ("data-from", scale.ForScript(scale.From)),
            ("data-to", scale.ForScript(scale.To)),
            ("data-scale", scale.Log ? "log" : "linear"),
            ("data-digits", Numbers.Exact(scale.Display.Digits)));
        page.Add("b", scale.Display.Label + Prose.If(scale.Log, ", log scale"));
        page.Add("span", scale.Display.Number(scale.From));
        page.Add("span", scale.Display.Number(scale.To));
    }

    /// <summary>An axis. It spans an input's stated values, or else those of the lines.</summary>
    private sealed class Scale
    {
        public Scale(Findings findings, Field field, Case[] lines)
        {
            Field = field;
            Display = findings.Displays[field];
            double[] values = [.. lines.Select(line => line[field])];
            double[] ends = values.Length > 1 ? findings.Run.Study.EndsOf(field.Name) : [];
            From = values.Concat(ends).DefaultIfEmpty().Min();
            To = values.Concat(ends).DefaultIfEmpty().Max();
            Log = findings.Run.Study.IsLog(field.Name) && Display.Offset == 0;
        }

        public Field Field { get; }

        public Display Display { get; }

        public double From { get; }

        public double To { get; }

        public bool Log { get; }

        public double Share(Case line) => Log
            ? Math.Log(line[Field] / From) / Math.Log(To / From)
            : (line[Field] - From) / (To - From);

        /// <summary>In the unit shown, without the last bits that converting to it may have changed.</summary>
        public string ForScript(double value) => Numbers.Exact(Display.Round(Display.Convert(value), digits: 14));
    }
}
