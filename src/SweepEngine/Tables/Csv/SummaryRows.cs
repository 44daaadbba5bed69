using SweepEngine.Text;

namespace SweepEngine.Tables.Csv;

/// <summary>Keeps the totals and averages that spreadsheets put under a table from being taken as cases.</summary>
internal static class SummaryRows
{
    /// <summary>How many of the last rows are looked at.</summary>
    public const int Depth = 16;

    private static readonly Dictionary<string, Kind> Labels = ListLabels(
        (Kind.Total, "total totals grandtotal subtotal sum summe gesamt итого итог общийитог всего сумма"),
        (Kind.Statistic, "average averages avg mean means meanvalue averagevalue median std stdev stddev sd "
            + "standarddeviation variance count mittelwert durchschnitt moyenne среднее средн средняя "
            + "среднеезначение срзнач всреднем медиана ско стандартноеотклонение стандотклон дисперсия количество"),
        (Kind.Extreme, "min max minimum maximum мин макс минимум максимум"),
        (Kind.Level, "nominal nom typical typ low high best worst base baseline номинал"));

    private enum Kind
    {
        None,

        /// <summary>Names a case, among others called Min, Max or Mean.</summary>
        Level,

        /// <summary>Names a case as often as a summary.</summary>
        Extreme,
        Statistic,
        Total,
    }

    /// <summary>Whether a cell labels its row as a total or an average.</summary>
    public static bool IsSummary(string? cell) => KindOf(cell) >= Kind.Statistic;

    /// <summary>Whether a cell is such a label, or one like Min, Max or Nominal.</summary>
    public static bool IsKnownLabel(string? cell) => KindOf(cell) != Kind.None;

    /// <param name="table">The table, for its size and its places.</param>
    /// <param name="lastRows">The cells of its last rows.</param>
    /// <param name="numbers">Its columns of numbers.</param>
    /// <param name="notes">Where to put a doubt.</param>
    public static void Check(DataTable table, string[][] lastRows, double[][] numbers, List<string> notes)
    {
        int labelled = lastRows.Reverse().TakeWhile(cells => LabelColumn(cells) >= 0).Count();
        int cases = table.Rows - labelled;
        string? doubt = null;
        for (int row = cases; row < table.Rows && table.Rows > 1; row++)
        {
            string[] cells = lastRows[^(table.Rows - row)];
            int column = LabelColumn(cells);
            Kind kind = KindOf(cells[column]);

            // In a table of nothing but Min, Max and Mean, these are the cases.
            if (kind == Kind.Level || (cases == 0 && (kind != Kind.Total || row < table.Rows - 1)))
            {
                continue;
            }

            Place place = table.Cell(row, column) with { Key = "" };
            string label = Wording.Quote(cells[column]);
            bool labelLeads = cells.Take(column).All(cell => cell.Length == 0);
            bool addsUp = cases > 1 && numbers.Any(values => Summarises(values[row], values[..cases], kind));
            if (kind != Kind.Extreme && (labelLeads || addsUp))
            {
                string what = kind == Kind.Total ? "a total" : "a summary of the rows above,";
                throw place.Error($"the row {label} looks like {what} and not a case. "
                    + "Remove it, or to keep it as a case give it another label.");
            }

            doubt ??= place.Say(Doubt(cells[column]));
        }

        if (doubt is not null)
        {
            notes.Add(doubt);
        }
    }

    public static string Doubt(string label) =>
        $"the row {Wording.Quote(label)} is taken as a case. If it sums up other rows, remove it.";

    private static int LabelColumn(string[] cells) => Array.FindIndex(cells, cell => KindOf(cell) != Kind.None);

    private static Kind KindOf(string? cell)
    {
        const int Longest = 32;
        Span<char> word = stackalloc char[Longest];
        int length = 0;
        foreach (char c in cell is { Length: <= Longest } ? cell : "")
        {
            if (char.IsLetterOrDigit(c))
            {
                word[length++] = c;
            }
        }

        Labels.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word[..length], out Kind kind);
        return kind;
    }

    /// <summary>Whether it is their sum or mean, to three digits. A constant column shows nothing.</summary>
    private static bool Summarises(double value, double[] above, Kind kind)
    {
        double[] known = [.. above.Where(double.IsFinite)];
        double exact = known.Sum() / (kind == Kind.Total ? 1 : known.Length);
        return known.Any(other => other != known[0]) && Math.Abs(value - exact) <= 0.005 * Math.Abs(exact);
    }

    private static Dictionary<string, Kind> ListLabels(params (Kind Kind, string Words)[] kinds)
    {
        var labels = new Dictionary<string, Kind>(StringComparer.OrdinalIgnoreCase);
        foreach ((Kind kind, string words) in kinds)
        {
            Array.ForEach(words.Split(' '), word => labels.Add(word, kind));
        }

        return labels;
    }
}
