using SweepEngine.Planning.Sampling;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>One column of a plan.</summary>
internal sealed class Column(int slot, Field field, Place place)
{
    /// <summary>Its index among the plan's columns.</summary>
    public int Slot { get; } = slot;

    public Field Field { get; } = field;

    public Place Place { get; } = place;

    public string Name => Field.Name;

    public Role Role => Field.Role;

    /// <summary>What the study says of it, if anything.</summary>
    public Value? Value { get; init; }

    /// <summary>For a column of the cases table, the unit in its header.</summary>
    public string? HeaderUnit { get; set; }

    /// <summary>Its rank in the study file.</summary>
    public int Order { get; init; }

    /// <summary>Whether rows have it when the study does not list their columns.</summary>
    public bool InDefaultRows { get; init; }

    /// <summary>Its values along its axis, if it is on one and is not just the count along it.</summary>
    public Points? Points { get; set; }

    /// <summary>How it is drawn, if it is a distribution.</summary>
    public DistributionScale? Distribution { get; init; }

    /// <summary>Values that bound all that it can take, if they are known before a run.</summary>
    public double[] KnownValues => Points?.Extremes ?? Value?.Extremes ?? [];

    /// <summary>The step that computes it, if it is not given.</summary>
    public Step? Producer { get; set; }

    /// <summary>The axes that it depends on, as the sum of their <see cref="Axis.Bit"/>.</summary>
    public ulong Axes { get; set; }

    /// <summary>The swept columns that it is computed from, and the statuses of the models on the way.</summary>
    public Column[] Sources { get; set; } = [];
}

internal static class ColumnLists
{
    public static IEnumerable<string> Names(this IEnumerable<Column> columns) => columns.Select(column => column.Name);

    /// <summary>The axes that any of them depends on.</summary>
    public static ulong Axes(this IEnumerable<Column> columns) =>
        columns.Aggregate(0UL, (all, column) => all | column.Axes);
}
