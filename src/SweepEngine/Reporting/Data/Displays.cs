using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Data;

/// <summary>Chooses the unit and the digits in which each column is shown.</summary>
internal sealed class Displays(StoredRun run, Condition[] conditions)
{
    private const int DigitsOfResult = 4;
    private const int DigitsOfPoint = 6;

    private readonly Dictionary<string, Display> _chosen = [];

    public Display this[Field field] => this[field.Name];

    public Display this[string column]
    {
        get
        {
            if (!_chosen.TryGetValue(column, out Display? display))
            {
                display = InItsUnit(column);
                display = display with { Digits = DigitsFor(run.Columns[column], display) };
                _chosen[column] = display;
            }

            return display;
        }
    }

    private Display InItsUnit(string column)
    {
        string[] kin = [.. run.Study.Kin(column)];
        string stored = kin.Select(name => run.Columns[name].Unit).FirstOrDefault(unit => unit.Length > 0) ?? "";
        IEnumerable<string> typed = kin.Select(name => Typed(name, stored)).OfType<string>();
        string spelling = typed.FirstOrDefault(unit => Fits(unit, stored)) ?? Borrowed(kin, stored) ?? stored;
        Unit? shown = spelling == stored ? null : Unit.Find(spelling);

        // A sum of temperatures has no value in °C.
        if (shown is null || (shown.Offset != 0 && run.Study.IsSum(column)))
        {
            return new Display(column, stored);
        }

        return new Display(column, spelling, shown.Factor.ToDouble(), shown.Offset.ToDouble());
    }

    private static bool Fits(string spelling, string stored) =>
        Unit.Find(spelling) is { } unit && (stored.Length == 0 || unit.Base == stored);

    /// <summary>The unit that the study gives a column, or the bound on it. A bare number is in SI.</summary>
    private string? Typed(string column, string stored)
    {
        if (run.Manifest.TypedUnits.TryGetValue(column, out string? typed))
        {
            return typed;
        }

        Inequality? limit = conditions.Select(condition => condition.Inequality)
            .FirstOrDefault(inequality => inequality?.Measure.Name == column);
        if (limit is not null)
        {
            return limit.Stated is null
                ? run.Manifest.TypedUnits.GetValueOrDefault(limit.Bound.Name)
                : UnitOf(limit.Stated) ?? stored;
        }

        bool isGiven = run.Study.Stated(column) is not null && run.Study.FormulaOf(column) is null;
        return isGiven || run.Columns[column].Role == Role.Table ? stored : null;
    }

    /// <summary>The mm of <c>0.4[mm]</c>.</summary>
    private static string? UnitOf(Literal bound) => bound.Quantity?.Text.Split('[', ']')[1].Trim();

    /// <summary>For a result, the unit among those typed for its dimension that suits its size best.</summary>
    private string? Borrowed(string[] kin, string stored)
    {
        ColumnFigures figures = run.Columns.Figures(run.Columns[kin[0]]);
        double size = Math.Max(Math.Abs(figures.Min), Math.Abs(figures.Max));

        // Only of a built-in model's temperature is it known that it is no difference.
        bool isAbsolute = run.Study.InputOf(kin[^1]) is not null || run.Study.OutputOf(kin[^1]) is not null;
        double DecadesFromThirty(string spelling) =>
            Math.Abs(Math.Log10(size / Unit.Find(spelling)!.Factor.ToDouble() / 30));

        return run.Manifest.TypedUnits.Values
            .Where(spelling => stored.Length > 0 && Fits(spelling, stored))
            .Where(spelling => Unit.Find(spelling)!.Offset == 0 || isAbsolute)
            .Where(spelling => DecadesFromThirty(spelling) < 3.5)
            .MinBy(DecadesFromThirty);
    }

    /// <summary>Enough digits to tell a hundredth of the column's spread.</summary>
    private int DigitsFor(Field field, Display display)
    {
        if (field.Type != ColumnType.Double)
        {
            return Display.MostDigits;
        }

        int least = field.Role is Role.Axis or Role.Table or Role.Constant ? DigitsOfPoint : DigitsOfResult;
        if (run.IsOptimum && run.Manifest.Goals.Length == 1)
        {
            return DigitsOfPoint;
        }

        ColumnFigures figures = run.Columns.Figures(field);
        double low = display.Convert(figures.Min);
        double high = display.Convert(figures.Max);
        double needed = Math.Floor(Math.Log10(Math.Max(-low, high))) - Math.Floor(Math.Log10(high - low)) + 3;

        // A spread that needs more is the noise of rounding.
        return needed is > 0 and <= 14 ? Math.Max(least, (int)needed) : least;
    }
}
