using SweepEngine.Analysis;

namespace SweepEngine;

/// <summary>One of the conditions that <c>where</c> joins with <c>and</c>, and how far a case is from it.</summary>
public sealed class MissedCondition
{
    internal MissedCondition(Miss miss)
    {
        Condition = miss.Condition;
        By = miss.By;
    }

    /// <summary>The condition as the study states it.</summary>
    public string Condition { get; }

    /// <summary>The difference between its two sides, in their unit. It is NaN if a side is null.</summary>
    public double By { get; }
}
