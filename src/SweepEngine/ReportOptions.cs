using SweepEngine.Reporting;

namespace SweepEngine;

/// <summary>What a report's heat map shows. For each that is null, the report chooses.</summary>
public sealed class ReportOptions
{
    /// <summary>The input across the heat map.</summary>
    public string? XAxis { get; init; }

    /// <summary>The input up the heat map.</summary>
    public string? YAxis { get; init; }

    /// <summary>The output that colours the heat map.</summary>
    public string? Of { get; init; }

    internal MapChoice Choice => new(XAxis, YAxis, Of);
}
