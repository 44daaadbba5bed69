using System.Text;
using SweepEngine.Reporting.Data;
using SweepEngine.Reporting.Drawing;
using SweepEngine.Reporting.Sections;
using SweepEngine.Runs;
using SweepEngine.Storage;
using SweepEngine.Text;

namespace SweepEngine.Reporting;

/// <summary>
/// Writes a run's <c>report.html</c>. The rows are streamed into pools, so memory does not grow with the run.
/// </summary>
internal static class Report
{
    /// <summary>Writes the report and returns its path.</summary>
    public static string Write(string folder, PlotChoice choice, CancellationToken cancellation)
    {
        var run = new StoredRun(folder, cancellation);
        string path = Path.Combine(folder, RunFiles.Report);
        choice.Check(run);
        if (Path.Exists(path) && !OwnFiles.HasOwnReport(folder))
        {
            throw new Place(path).Error("sweep did not write this file, so it is not replaced. Move it away.");
        }

        byte[] html = Encoding.UTF8.GetBytes(Compose(new Findings(run, choice.Of), choice).ToString());
        Directory.CreateDirectory(Path.Combine(folder, RunFiles.Temporary));
        PendingFile.Write(folder, RunFiles.Report, stream => stream.Write(html));
        return path;
    }

    private static Page Compose(Findings findings, PlotChoice choice)
    {
        var page = new Page(Wording.Cut(findings.Run.Name, 200));
        Question.Write(page, findings);
        page.Add("p", Headline.Of(findings), "answer");
        TrustSection.Write(page, findings);
        WriteAnswer(page, findings);
        NodeSection.WriteAll(page, findings);
        new PlotSection(page, findings, choice).Write();
        FrontSection.WriteOtherPlots(page, findings);
        ParallelSection.Write(page, findings);
        StudySection.Write(page, findings);
        DetailSection.Write(page, findings);
        return page;
    }

    /// <summary>The answer's table. Beside it go the conditions and the front, or else the ranking.</summary>
    private static void WriteAnswer(Page page, Findings findings)
    {
        bool rankingIsBeside = findings.Best is null || (!findings.Best.IsFront && findings.Conditions.Length == 0);
        using (page.Open("div", "pair"))
        {
            using (page.Open("section"))
            {
                AnswerSection.Write(page, findings);
            }

            using IDisposable beside = page.Open("section");
            if (rankingIsBeside)
            {
                InfluenceSection.Write(page, findings);
                return;
            }

            ConditionSection.Write(page, findings);
            FrontSection.WriteFirstPlot(page, findings);
        }

        InfluenceSection.Write(page, findings);
    }
}
