namespace SweepEngine.Analysis.Search;

/// <summary>A point of a design space, and what the study gives there.</summary>
internal sealed class Trial
{
    /// <summary>Its coordinates in the unit cube: the ranges, then the axes.</summary>
    public required double[] Point { get; init; }

    /// <summary>The objectives, turned so that less is better.</summary>
    public required double[] Costs { get; init; }

    /// <summary>For each comparison of <c>where</c>, its left side less its right.</summary>
    public required double[] Gaps { get; init; }

    /// <summary>For each comparison, zero if it holds, NaN if it is null, and otherwise how far it is off.</summary>
    public required double[] Excess { get; init; }

    /// <summary>Zero if it meets <c>where</c> and has every objective.</summary>
    public required double Violation { get; init; }

    public bool Feasible => Violation == 0;
}

/// <summary>Where a search ended, and whether it had stopped improving there.</summary>
internal sealed record Finding(Trial Trial, bool Settled);
