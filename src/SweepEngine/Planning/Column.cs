using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>How a column is stored. In memory every column is doubles, with NaN for null and a row's number for a text.</summary>
internal enum ColumnType
{
    Double,
    Int32,
    Int64,
    Text,
}

/// <summary>Where a column's values come from. The names, in lower case, are those of a manifest.</summary>
internal enum Role
{
    Id,
    Constant,
    Axis,
    Range,
    Table,
    Formula,
    Output,
    Status,

    /// <summary>For the engine alone: it has no name that a study can use.</summary>
    Internal,
}

/// <summary>The name, type and unit of a stored column.</summary>
internal sealed record Field(string Name, ColumnType Type, string Unit, Role Role, bool Nullable)
{
    public static Field CaseId { get; } = new("case_id", ColumnType.Int64, "", Role.Id, Nullable: false);

    /// <summary>Whether it is a number that the study varies directly.</summary>
    public bool IsSwept => Role is Role.Axis or Role.Range or Role.Table && Type != ColumnType.Text;

    /// <summary>For a text column, the text that each value stands for.</summary>
    public string?[]? Texts { get; init; }

    /// <summary>As read from a manifest: the varying inputs that it is computed from, and the statuses of the models on the way.</summary>
    public string[] DependsOn { get; init; } = [];
}

/// <summary>One column of a plan.</summary>
internal sealed class Column(int slot, Field field, Place place)
{
    /// <summary>Its place among the plan's columns, and in an evaluator's memory.</summary>
    public int Slot { get; } = slot;

    public Field Field { get; } = field;

    public Place Place { get; } = place;

    public string Name => Field.Name;

    public Role Role => Field.Role;

    /// <summary>What the study says of it, if anything.</summary>
    public Value? Value { get; init; }

    /// <summary>Its rank in the study file.</summary>
    public int Order { get; init; }

    /// <summary>Whether rows have it when the study does not list their columns.</summary>
    public bool Shown { get; init; }

    /// <summary>Its values along its axis, if it is on one and is not just the count along it.</summary>
    public Points? Points { get; init; }

    /// <summary>The step that computes it, if it is not given.</summary>
    public Step? Producer { get; set; }

    /// <summary>The axes that it depends on, as the sum of their <see cref="Axis.Bit"/>.</summary>
    public ulong Axes { get; set; }

    /// <summary>The axes, ranges and table columns that it is computed from, and the statuses of the models on the way.</summary>
    public Column[] Sources { get; set; } = [];
}
