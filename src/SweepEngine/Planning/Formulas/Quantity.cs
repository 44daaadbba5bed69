using SweepEngine.Text;

namespace SweepEngine.Planning.Formulas;

/// <summary>A number with a unit in a formula, such as <c>0.4[mm]</c>. Its value is in SI or degrees.</summary>
internal sealed record Quantity(Rational Number, Unit Unit, string Text)
{
    public const string AngleUnit = "deg";

    /// <summary>Whether it is in °C or °F, where a difference is not converted as a temperature is.</summary>
    public bool HasOffset => Unit.Offset != 0;

    /// <summary>Refuses the uses of quantities that would give a plausible and wrong number.</summary>
    public static void CheckUses(Formula formula, FormulaText text)
    {
        IEnumerable<Call> calls = formula.Terms().OfType<Call>();
        IEnumerable<Formula> uncompared = calls.Where(call => !call.IsComparison).SelectMany(call => call.Arguments);
        foreach (Formula term in uncompared.Prepend(formula))
        {
            RefuseOffset(term, text);
        }

        foreach (Formula term in TermsInRadians(formula))
        {
            if (term is Literal { Quantity: { Unit.Base: AngleUnit } angle })
            {
                throw text.Error(
                    $"{Wording.Cut(angle.Text)} stands for its value in degrees, and sin, cos and tan take radians. " +
                    "Put the angle in rad()");
            }
        }
    }

    public static void RefuseOffset(Formula term, FormulaText text)
    {
        if (term is Literal { Quantity: { HasOffset: true } temperature })
        {
            throw text.Error(
                $"{Wording.Cut(temperature.Text)} may be a temperature or a difference, so °C and °F can only be " +
                "compared, as in t < 900[°C]. Write it in [K], or name it in [let]");
        }
    }

    /// <summary>The terms of each sum that stands directly inside a sine, cosine or tangent.</summary>
    public static IEnumerable<Formula> TermsInRadians(Formula formula) => formula.Terms().OfType<Call>()
        .Where(call => call.Operation is Operation.Sin or Operation.Cos or Operation.Tan)
        .SelectMany(call => Summands(call.Arguments[0]));

    public Literal ToLiteral() => new(((Number * Unit.Factor) + Unit.Offset).ToDouble()) { Quantity = this };

    /// <summary>The sign belongs to the number: −20 °C is 253.15 K.</summary>
    public Quantity Negated() => this with { Number = 0 - Number, Text = "-" + Text };

    private static IEnumerable<Formula> Summands(Formula formula) =>
        formula is Call { Operation: Operation.Add or Operation.Subtract or Operation.Negate } sum
            ? sum.Arguments.SelectMany(Summands)
            : [formula];
}
