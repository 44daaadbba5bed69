namespace SweepEngine.Text;

/// <summary>
/// Finds the names that a mistyped one may stand for. Names are compared word by word, so that a long word in common
/// cannot excuse a short one that differs: <c>wall_temp</c> is not like <c>wall_eta</c>.
/// </summary>
internal static class Likeness
{
    private const int LongestName = 100;
    private const int ShortestWord = 3;

    // The costs of the ways in which names differ. One slip of a finger is likelier than a word cut short, that is
    // likelier than two slips, and a word left out is the least likely.
    private const int SlipCost = 2;
    private const int ShortenedCost = 3;
    private const int LackingCost = 10;
    private const int Unlike = 10_000;

    /// <summary>Words that are a letter or two apart, and that nobody types for each other by accident.</summary>
    private static readonly string[] Functions =
        ["SIN", "COS", "TAN", "COT", "SINH", "COSH", "TANH", "ASIN", "ACOS", "ATAN", "SIGN", "SINC", "MIN", "MAX"];

    /// <summary>Words that make another quantity of a name, as in <c>htc_end</c>.</summary>
    private static readonly string[] Qualifiers = ["END", "MIN", "MAX"];

    /// <summary>The known names that are most like this one, all equally so; or none.</summary>
    /// <param name="name">What was typed.</param>
    /// <param name="known">The names to choose from.</param>
    /// <param name="wordsMayLack">Whether <c>film_q</c> may stand for <c>film_q_ratio</c>.</param>
    public static string[] Likeliest(string name, string[] known, bool wordsMayLack = true)
    {
        string[] typed = Words(name);
        if (typed.Length == 0 || name.Length > LongestName)
        {
            return [];
        }

        int[] costs = [.. known.Select(other => Cost(typed, Words(other), wordsMayLack))];
        int least = costs.Append(Unlike).Min();
        string[] likeliest = [.. known.Where((_, i) => costs[i] == least && least < Unlike).Distinct()];
        bool isOtherQuantity = least >= LackingCost
            && likeliest is [string only]
            && Words(only).Except(typed).Intersect(Qualifiers).Any();
        return isOtherQuantity ? [] : likeliest;
    }

    private static string[] Words(string name) =>
        name.ToUpperInvariant().Split(['_', '-', '.', ' '], StringSplitOptions.RemoveEmptyEntries);

    private static int Cost(string[] typed, string[] known, bool wordsMayLack)
    {
        if (typed.Length == known.Length)
        {
            return typed.Zip(known, WordCost).Sum();
        }

        // The words may be parted in another way, as in qratio.
        int joined = SlipsCost(string.Concat(typed), string.Concat(known));
        bool lacksShortWord = typed.All(known.Contains) || known.All(typed.Contains);
        if (joined == 0 || (joined == SlipCost && !lacksShortWord))
        {
            return joined + 1;
        }

        return wordsMayLack ? CostWithWordsLacking(typed, known) : Unlike;
    }

    private static int CostWithWordsLacking(string[] typed, string[] known)
    {
        // A lone symbol may lack its model's name, but d is not film_l1_over_d.
        if (typed is [{ Length: < ShortestWord }] && known.Length > 2)
        {
            return Unlike;
        }

        int cost = 0;
        int matched = 0;
        foreach (string word in known)
        {
            if (matched < typed.Length && (typed[matched] == word || Shortens(typed[matched], word)))
            {
                cost += WordCost(typed[matched], word);
                matched++;
            }
            else
            {
                cost += LackingCost;
            }
        }

        return matched == typed.Length ? cost : Unlike;
    }

    private static int WordCost(string typed, string known) =>
        Math.Min(SlipsCost(typed, known), Shortens(typed, known) ? ShortenedCost : Unlike);

    private static bool Shortens(string typed, string known) =>
        typed.Length >= ShortestWord && known.StartsWith(typed, StringComparison.Ordinal) && !MeanOther(typed, known);

    private static int SlipsCost(string typed, string known)
    {
        if (typed == known)
        {
            return 0;
        }

        int allowed = Math.Clamp(typed.Length / 3, 1, 3);
        if (Math.Abs(typed.Length - known.Length) > allowed || MeanOther(typed, known))
        {
            return Unlike;
        }

        // In a symbol such as re or b, any other letter makes another symbol.
        bool isSymbol = Math.Max(typed.Length, known.Length) < ShortestWord;
        if (isSymbol && !typed.ToHashSet().SetEquals(known))
        {
            return Unlike;
        }

        int slips = Distance(typed, known);
        return slips <= allowed ? slips * SlipCost : Unlike;
    }

    private static bool MeanOther(string a, string b)
    {
        bool otherNumber = !a.Where(char.IsDigit).SequenceEqual(b.Where(char.IsDigit));
        bool otherFunction = Functions.Contains(a) && Functions.Contains(b);
        return otherNumber || otherFunction || AreLeastAndGreatest(a, b) || AreLeastAndGreatest(b, a);
    }

    private static bool AreLeastAndGreatest(string a, string b) =>
        a.Contains("MIN", StringComparison.Ordinal) && b.Contains("MAX", StringComparison.Ordinal);

    /// <summary>The insertions, deletions, replacements and swaps of neighbours between two words.</summary>
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                int insertOrDelete = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                int replace = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(insertOrDelete, replace);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
