using SweepEngine.Models;

namespace SweepEngine.Planning;

/// <summary>How a column is stored. In memory all are doubles, with NaN for null and a number for each text.</summary>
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

    /// <summary>In a manifest: the varying inputs that it is computed from, and the statuses on the way.</summary>
    public string[] DependsOn { get; init; } = [];

    public static Field Of(ModelOutput output, string prefix, bool nullable) => new(
        prefix + output.Name, output.Whole ? ColumnType.Int32 : ColumnType.Double, output.Unit, Role.Output, nullable);
}
