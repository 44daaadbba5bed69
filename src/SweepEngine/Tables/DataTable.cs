using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Tables;

/// <summary>How a column of a table is to be read.</summary>
/// <param name="Index">Its index among the headers.</param>
/// <param name="MustBeNumbers">Whether text in it is an error. Otherwise text makes it a text column.</param>
/// <param name="Unit">The unit that a model needs it in, or null for SI.</param>
internal sealed record ColumnRequest(int Index, bool MustBeNumbers, Unit? Unit = null);

/// <summary>A column as read: numbers with NaN for an empty cell, or else texts with null.</summary>
internal sealed record ColumnData(double[]? Numbers, string?[]? Texts, string Unit, bool Whole = false);

/// <summary>A user's table of cases or of a wall's profile, from CSV, TSV or Parquet.</summary>
internal abstract class DataTable(Place place, List<string> notes)
{
    /// <summary>The file, and the line of its header.</summary>
    public Place Place { get; protected set; } = place;

    public List<Header> Headers { get; } = [];

    public int Rows { get; protected set; }

    protected List<string> Notes { get; } = notes;

    public abstract ColumnData[] Read(IReadOnlyList<ColumnRequest> requests);

    /// <summary>Where a cell stands, for messages.</summary>
    public abstract Place Cell(int row, int column);

    /// <summary>Whether a column holds nothing at all.</summary>
    public virtual bool IsEmpty(int column) => false;

    /// <summary>Why a column cannot be read, as in "it holds lists"; or null if it can.</summary>
    public virtual string? WhyUnreadable(int column) => null;

    /// <summary>Refuses a column that the study needs, if it cannot be read.</summary>
    public void CheckReadable(int column)
    {
        if (WhyUnreadable(column) is { } reason)
        {
            throw Headers[column].At(Place).Error($"the study needs this column, but it cannot be read: {reason}.");
        }
    }

    protected void CheckSize(long rows)
    {
        if (rows > Limits.TableRows || Headers.Count > Limits.Columns || rows * Headers.Count > Limits.TableCells)
        {
            throw Place.Error($"the table is over the limit of {Numbers.Count(Limits.TableRows)} rows, "
                + $"{Numbers.Count(Limits.Columns)} columns or {Numbers.Count(Limits.TableCells)} cells.");
        }
    }
}
