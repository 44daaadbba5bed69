using SweepEngine.Reporting;

namespace SweepEngine;

/// <summary>What a report's plots show. For each that is null, the report chooses.</summary>
public sealed class ReportOptions
{
    /// <summary>The column across the curves and the heat map.</summary>
    public string? XAxis { get; init; }

    /// <summary>The column up the heat map.</summary>
    public string? YAxis { get; init; }

    /// <summary>The output up the curves, which also colours the heat map.</summary>
    public string? Of { get; init; }

    /// <summary>The column that has a curve for each of its values.</summary>
    public string? By { get; init; }

    internal PlotChoice Choice => new(XAxis, YAxis, Of, By);
}
