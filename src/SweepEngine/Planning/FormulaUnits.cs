using SweepEngine.Planning.Formulas;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Formulas carry no units, but an input whose formula is a bare name gets that column's unit.</summary>
internal static class FormulaUnits
{
    public static void Check(IEnumerable<ModelStep> models, List<string> notes)
    {
        foreach (Column input in models.SelectMany(step => step.Inputs).Where(input => input.Role == Role.Formula))
        {
            if (CopiedColumn(input) is not { } source)
            {
                continue;
            }

            string given = $"{Wording.Quote(source.Name)} is in {Wording.Cut(source.Field.Unit)}";
            if (input.Field.Unit.Length == 0)
            {
                notes.Add(input.Place.Say(
                    $"this input is a pure number, but {given}. Its values are taken as they are."));
            }
            else if (Unit.Declared(source.Field.Unit) != Unit.Declared(input.Field.Unit))
            {
                string advice = Unit.Find(source.Field.Unit) is null
                    ? ", which is not a known unit. Give it a known one, or convert it in the formula"
                    : "";
                throw input.Place.Error($"this input is in {input.Field.Unit}, but {given}{advice}.");
            }
        }
    }

    /// <summary>The nearest column with a unit of which this one is a plain copy.</summary>
    private static Column? CopiedColumn(Column column)
    {
        while (column.Producer is FormulaStep { Formula: Reference } copy)
        {
            column = copy.Inputs[0];
            if (column.Field.Unit.Length > 0)
            {
                return column;
            }
        }

        return null;
    }
}
