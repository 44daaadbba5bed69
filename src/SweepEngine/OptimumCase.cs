using SweepEngine.Analysis;

namespace SweepEngine;

/// <summary>One case of an <see cref="Optimum"/>.</summary>
public sealed class OptimumCase
{
    internal OptimumCase(IEnumerable<ColumnValue> columns, IEnumerable<Miss> missed)
    {
        OrderedDictionary<string, double> values = [];
        OrderedDictionary<string, string?> texts = [];
        foreach (ColumnValue column in columns)
        {
            if (column.Field.Texts is null)
            {
                values.Add(column.Field.Name, column.Value);
            }
            else
            {
                texts.Add(column.Field.Name, column.Text);
            }
        }

        Values = values;
        Texts = texts;
        Missed = [.. missed.Select(miss => new MissedCondition(miss))];
    }

    /// <summary>The ranges, the axes, the objectives and a row's other numbers, by name. NaN stands for null.</summary>
    public IReadOnlyDictionary<string, double> Values { get; }

    /// <summary>The text columns of the case's row of the cases table, by name.</summary>
    public IReadOnlyDictionary<string, string?> Texts { get; }

    /// <summary>The conditions of <c>where</c> that the case does not meet.</summary>
    public IReadOnlyList<MissedCondition> Missed { get; }
}
