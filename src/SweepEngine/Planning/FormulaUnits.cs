using SweepEngine.Planning.Formulas;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Formulas carry no units, but a bare name has its column's, and that shows some slips.</summary>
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

    /// <summary>Notes a column in degrees where radians are taken, and one compared with another dimension.</summary>
    public static void NoteDoubts(FormulaStep step, List<string> notes)
    {
        string UnitOf(Reference name) => step.Inputs.First(input => input.Name == name.Name).Field.Unit;
        Place place = step.Result.Place;
        IEnumerable<Reference> inRadians = Quantity.TermsInRadians(step.Formula).OfType<Reference>();
        if (inRadians.FirstOrDefault(name => UnitOf(name) == Quantity.AngleUnit) is { } angle)
        {
            notes.Add(place.Say(
                $"{Wording.Quote(angle.Name)} is in degrees, and sin, cos and tan take radians. Put it in rad()."));
        }

        foreach (Call comparison in step.Formula.Terms().OfType<Call>().Where(call => call.IsComparison))
        {
            Reference? name = comparison.Arguments.OfType<Reference>().FirstOrDefault();
            Quantity? quantity = comparison.Arguments.OfType<Literal>().FirstOrDefault()?.Quantity;
            string unit = name is null ? "" : UnitOf(name);
            if (quantity is not null && unit.Length > 0 && Unit.Declared(unit).Base != quantity.Unit.Base)
            {
                notes.Add(place.Say(
                    $"{Wording.Quote(name!.Name)} is in {Wording.Cut(unit)}, but is compared with " +
                    $"{Wording.Cut(quantity.Text)}, which is in a unit of {quantity.Unit.Dimension}."));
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
