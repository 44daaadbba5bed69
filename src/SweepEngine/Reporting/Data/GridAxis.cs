using SweepEngine.Storage.Manifests;

namespace SweepEngine.Reporting.Data;

/// <summary>An axis of a stored run, and how a case's id counts along it.</summary>
internal sealed record GridAxis(string[] Columns, long Stride, long Length)
{
    /// <summary>The last axis runs fastest.</summary>
    public static GridAxis[] AllOf(Manifest manifest)
    {
        long StrideOf(int index) => manifest.Axes.Skip(index + 1).Aggregate(1L, (cases, axis) => cases * axis.Length);
        return [.. manifest.Axes.Select((axis, index) => new GridAxis(axis.Columns, StrideOf(index), axis.Length))];
    }

    public long IndexOf(long id) => id / Stride % Length;

    /// <summary>The case at an index of this axis that is like another in all the rest.</summary>
    public long Move(long id, long index) => id + ((index - IndexOf(id)) * Stride);
}
