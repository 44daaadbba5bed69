using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Data;

/// <summary>Some columns of one stored row.</summary>
internal sealed class Case
{
    public Dictionary<string, double> Numbers { get; } = [];

    public Dictionary<string, string?> Texts { get; } = [];

    public long Id => (long)Numbers[Field.CaseId.Name];

    /// <summary>The highest status among its models.</summary>
    public Status Status { get; set; }

    /// <summary>A number, or NaN if it is null or was not read.</summary>
    public double this[string column] => Numbers.GetValueOrDefault(column, double.NaN);

    public double this[Field field] => this[field.Name];

    /// <summary>A number without its unit, or a text.</summary>
    public string Cell(Display column) => Texts.TryGetValue(column.Name, out string? text)
        ? Wording.Cut(text)
        : column.Number(this[column.Name]);

    /// <summary>As in "flow = 4 g/s".</summary>
    public string Setting(Display column) => $"{column.Name} = {column.WithUnit(Cell(column))}";
}
