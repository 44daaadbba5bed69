namespace SweepEngine.Reporting.Data;

internal static class Evenly
{
    /// <summary>At most so many indices below a count, evenly spaced from the first to the last.</summary>
    public static IEnumerable<long> Indices(long count, int most) => count <= most
        ? Enumerable.Range(0, (int)count).Select(index => (long)index)
        : Enumerable.Range(0, most).Select(step => (long)((Int128)step * (count - 1) / (most - 1)));

    public static T[] From<T>(IReadOnlyList<T> items, int most) =>
        [.. Indices(items.Count, most).Select(index => items[(int)index])];
}
