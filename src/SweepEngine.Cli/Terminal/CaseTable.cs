using SweepEngine.Analysis;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Cli.Terminal;

/// <summary>One case as a table, with a line for each column.</summary>
internal static class CaseTable
{
    public static void Print(Context context, IEnumerable<ColumnValue> columns) =>
        context.Table(columns.Select(column => new[] { column.Field.Name, WithUnit(column) }), indent: "");

    private static string WithUnit(ColumnValue column) =>
        column.IsNull ? "null" : $"{Cell(column)} {Wording.Cut(column.Field.Unit)}";

    /// <summary>A value without its unit.</summary>
    public static string Cell(ColumnValue column)
    {
        if (column.Field.Role == Role.Status)
        {
            int code = (int)column.Value;
            return $"{code} ({Statuses.Names[code]})";
        }

        if (column.Rounded is { } rounded)
        {
            return Numbers.Exact(rounded);
        }

        return column.Text is { } text ? Wording.Cut(text) : Numbers.Brief(column.Value);
    }
}
