using System.Globalization;
using SweepEngine.Planning;
using SweepEngine.Reporting.Data;
using SweepEngine.Reporting.Drawing;

namespace SweepEngine.Reporting.Sections;

/// <summary>The inputs, ranked by how much each moves the objective.</summary>
internal static class InfluenceSection
{
    // Below this share, the run of the means is mostly chance.
    private const double LeastDescribed = 0.001;

    public static void Write(Page page, Findings findings)
    {
        Field[] subjects = [.. findings.Subjects.Where(subject => Drawable(findings, subject))];
        if (subjects.Length == 0 || findings.Run.Columns.Inputs.Length < 2)
        {
            return;
        }

        page.Heading($"What moves {Prose.And(subjects.Select(subject => subject.Name))} most");
        using (page.Open("div", "pair"))
        {
            foreach (Field subject in subjects)
            {
                using IDisposable section = page.Open("section");
                if (subjects.Length > 1)
                {
                    page.Add("h3", subject.Name);
                }

                WriteRanking(page, findings, subject);
            }

            WriteMethod(page, findings, subjects);
        }
    }

    private static bool Drawable(Findings findings, Field subject) =>
        !findings.Run.Columns.IsTooLargeToDraw(subject) && findings.InfluencesOn(subject).Length > 0;

    private static void WriteRanking(Page page, Findings findings, Field subject)
    {
        foreach (Influence influence in findings.InfluencesOn(subject))
        {
            using IDisposable row = page.Open("div", "influence");
            page.Add("span", influence.Input.Name);
            page.Add("b", Prose.Percent(Math.Round(influence.Share, 9)));
            using (page.Open("div", "bar"))
            {
                string width = (100 * influence.Share).ToString("0.#", CultureInfo.InvariantCulture);
                page.Add("i", "", "", ("style", $"width:{width}%"));
            }

            if (influence.Share >= LeastDescribed)
            {
                page.Add("small", Course(influence.Trend, findings.Displays[subject]));
            }
        }

        string[] ignored = [.. findings.Inputs.Where(input => findings.Ignores(subject, input)).Select(f => f.Name)];
        page.Remark(Prose.If(ignored.Length > 0, $"No effect: {Prose.And(ignored)}."));
    }

    /// <summary>How the mean runs as the input grows.</summary>
    private static string Course(Trend trend, Display display)
    {
        double[] means = [.. trend.Pools.Where(pool => pool.Count > 0).Select(pool => pool.Mean)];
        double swing = means.Max() - means.Min();
        double change = means[^1] - means[0];
        if (Math.Abs(change) < 0.9 * swing)
        {
            return $"The mean rises and falls, between {display.Number(means.Min())} and {display.Text(means.Max())}.";
        }

        string way = change > 0 ? "rises" : "falls";
        return $"As it grows, the mean {way} from {display.Number(means[0])} to {display.Text(means[^1])}.";
    }

    private static void WriteMethod(Page page, Findings findings, Field[] subjects)
    {
        StoredRun run = findings.Run;
        Field[] inputs = [.. subjects.SelectMany(findings.InfluencesOn).Select(ranked => ranked.Input).Distinct()];
        bool tied = inputs.Any(a => inputs.Any(b => a != b && run.AdvanceTogether(a, b)));
        page.Remark(
            Prose.If(
                findings.Goals.Length > 0 && findings.Goals.All(goal => goal.IsSwept),
                "The objective is itself an input, so what is ranked is a result that it changes."),
            "A bar is the share of the variance that an input accounts for alone. "
            + "What the bars lack of 100 % comes from inputs acting together.",
            Prose.If(
                run.Results.Rows < run.Manifest.Layout.Cases,
                $"Only the {run.Noun}s that meet the conditions count here; sweep sensitivity takes them all."),
            Prose.If(tied, "Columns that are zipped, or of one table, each get the credit for what they do together."));
    }
}
