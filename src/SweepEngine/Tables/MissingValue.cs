namespace SweepEngine.Tables;

/// <summary>What programs and people write where a number is missing.</summary>
internal static class MissingValue
{
    private static readonly HashSet<string> Words = new(StringComparer.OrdinalIgnoreCase)
    {
        "NA", "N/A", "n.a.", "<NA>", "null", "None", "missing", "\\N", "-", "--", "–", "—", "−", "н/д",
        "-nan", "+nan", "Infinity", "+Infinity", "-Infinity",
        "#N/A", "#NA", "#DIV/0!", "#VALUE!", "#NUM!", "#NULL!", "#REF!", "#NAME?", "#NV",
        "#Н/Д", "#ДЕЛ/0!", "#ЗНАЧ!", "#ЧИСЛО!", "#ПУСТО!", "#ССЫЛКА!", "#ИМЯ?",
    };

    /// <summary>Whether a cell is empty, or has what pandas and NumPy write for a number that is not finite.</summary>
    public static bool IsBlank(ReadOnlySpan<char> cell) =>
        cell.IsEmpty
        || cell.Equals("nan", StringComparison.OrdinalIgnoreCase)
        || cell.TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a cell is a word that means "missing" among numbers, though among texts it is a text.</summary>
    public static bool IsWord(ReadOnlySpan<char> cell) => Words.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell);
}
