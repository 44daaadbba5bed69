using System.Text.Json.Nodes;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Reporting.Data;
using SweepEngine.Reporting.Drawing;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Sections;

/// <summary>How the answer was computed: what varies, what is given, and every formula and link.</summary>
internal static class StudySection
{
    private const int LongestFormula = 2000;

    public static void Write(Page page, Findings findings)
    {
        StoredRun run = findings.Run;
        StoredStudy study = run.Study;
        IEnumerable<string> tabled = run.Manifest.Fields.Where(field => field.Role == Role.Table).Select(f => f.Name);
        IEnumerable<string> onAxes = run.Manifest.Axes.SelectMany(axis => axis.Columns);
        string[] formulas = [.. study.Keys.Where(key => study.FormulaOf(key) is not null)];
        IEnumerable<string> stated = study.Keys.Where(key => study.Stated(key) is not JsonValue);
        string[] varied = [.. stated.Union(tabled).Union(onAxes).Union(study.Over)];
        string[] given = [.. study.Keys.Except(formulas).Except(varied)];
        string[] defaults = [.. given.Where(column => IsDefault(study, column))];

        page.Heading("How it was computed");
        using IDisposable pair = page.Open("div", "pair");
        using (page.Open("section"))
        {
            WriteTable(page, "Varied", varied.Select(column => Row(findings, column)));
            WriteTable(page, "Given", given.Except(defaults).Select(column => Row(findings, column)));
            if (defaults.Length > 0)
            {
                string count = Numbers.Count(defaults.Length, "value");
                using IDisposable fold = page.Fold($"{count} at the models' defaults");
                page.Table("full text", [], defaults.Select(column => Row(findings, column)));
            }
        }

        using (page.Open("section"))
        {
            WriteTable(page, "Formulas and links", formulas.Select(column => FormulaRow(study, column)));
            if (study.Where is { } where)
            {
                WriteTable(page, "Conditions", [[Formula(where)]]);
            }
        }
    }

    private static void WriteTable(Page page, string title, IEnumerable<Cell[]> rows)
    {
        Cell[][] all = [.. rows];
        if (all.Length > 0)
        {
            page.Add("h3", title);
            page.Table("full text", [], all);
        }
    }

    private static Cell[] Row(Findings findings, string column)
    {
        StoredRun run = findings.Run;
        string source = run.Manifest.Study["cases"]?["file"]?.ToString() ?? "";
        string value = run.Study.Stated(column) is { } stated
            ? StatedText.Of(stated, findings.Displays[column])
            : $"from {(run.Study.IsLayer(column) ? "the profile" : Wording.Cut(source))}";
        IEnumerable<string> zipped = run.Study.ZippedWith(column);
        string[] notes =
        [
            Prose.If(run.Study.Over.Contains(column), "over the scenarios"),
            Prose.If(zipped.Any(), $"zipped with {Prose.And(zipped)}"),
        ];
        return [new Cell(Wording.Cut(column), run.Study.MeaningOf(column)), new Cell(value, Prose.Join(", ", notes))];
    }

    private static Cell[] FormulaRow(StoredStudy study, string column) =>
        [Formula($"{column} = {study.FormulaOf(column)}")];

    private static Cell Formula(string text) => new(Prose.OnOneLine(text, LongestFormula), Style: "formula");

    private static bool IsDefault(StoredStudy study, string column)
    {
        string? model = study.ModelOf(column);
        JsonNode stated = study.Stated(column)!;
        Option? option = study.DeclarationOf(model)?.Options.FirstOrDefault(known => column == $"{model}_{known.Name}");
        if (option is null)
        {
            return study.InputOf(column)?.Default is { } number && number == (double)stated;
        }

        return option.Choices.Length > 0 ? option.Value == stated.ToString() : option.Number == (double)stated;
    }
}
