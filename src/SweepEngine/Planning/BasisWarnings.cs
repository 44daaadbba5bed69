using SweepEngine.Models;
using SweepEngine.Planning.Formulas;

namespace SweepEngine.Planning;

/// <summary>Finds the models that take an output without the input that it is measured against.</summary>
internal static class BasisWarnings
{
    /// <param name="sections">The models' sections.</param>
    /// <param name="columns">The columns, whose steps must be sorted.</param>
    public static List<string> Of(IReadOnlyList<ModelSection> sections, ColumnSet columns)
    {
        IEnumerable<string?> warnings =
            from giver in sections
            from basis in giver.Model.Declaration.Bases
            from reader in sections
            where reader.Runs(basis.Reader)
            select Check(basis, giver, reader, columns);
        return [.. warnings.OfType<string>()];
    }

    private static string? Check(Basis basis, ModelSection giver, ModelSection reader, ColumnSet columns)
    {
        Column output = columns.Find(giver.Prefix + basis.Output)!;
        Column needed = columns.Find(giver.Prefix + basis.Input)!;
        Column taken = columns.Find(reader.Prefix + basis.ReadsOutputAs)!;
        Column given = columns.Find(reader.Prefix + basis.ReadsInputAs)!;
        Column origin = ColumnEquality.Original(given);

        // A formula that reads both the output and the other basis is taken to convert between them.
        HashSet<Column> read = ReadByFormulas(taken);
        if (!read.Contains(output) || read.Contains(origin) || new ColumnEquality().AlwaysEqual(given, needed))
        {
            return null;
        }

        string actual = origin == given ? "may differ from it" : $"is {origin.Name}";
        return given.Place.Say(
            $"[{reader.Model.Name}] takes {output.Name}, which is based on {needed.Name}, but this input {actual}. " +
            $"Its results are then wrong, whatever their status. Set it to \"= {needed.Name}\".");
    }

    /// <summary>A column and all that its formula reads, directly or through other formulas.</summary>
    private static HashSet<Column> ReadByFormulas(Column column)
    {
        HashSet<Column> read = [];
        Stack<Column> open = new([column]);
        while (open.TryPop(out Column? next))
        {
            if (read.Add(next) && next.Producer is FormulaStep formula)
            {
                Array.ForEach(formula.Inputs, open.Push);
            }
        }

        return read;
    }
}
