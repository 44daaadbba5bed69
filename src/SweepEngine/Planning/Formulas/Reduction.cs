namespace SweepEngine.Planning.Formulas;

internal enum ReductionKind
{
    Sum,
    Mean,
    StandardDeviation,
    Min,
    Max,
    Quantile,
}

/// <summary>
/// A figure over all the scenarios of a design. To the formula around it, it is a column that is named by its text.
/// </summary>
internal sealed class Reduction(string text, ReductionKind kind, Formula argument, Formula? probability)
    : Reference(text)
{
    private const string Share = "share";

    private static readonly OrderedDictionary<string, ReductionKind> Kinds = new()
    {
        ["sum"] = ReductionKind.Sum,
        ["mean"] = ReductionKind.Mean,
        ["sd"] = ReductionKind.StandardDeviation,
        ["min"] = ReductionKind.Min,
        ["max"] = ReductionKind.Max,
        ["quantile"] = ReductionKind.Quantile,
        [Share] = ReductionKind.Mean,
    };

    public static IEnumerable<string> FunctionNames => Kinds.Keys;

    public ReductionKind Kind { get; } = kind;

    public Formula Argument { get; } = argument;

    /// <summary>Which quantile it is, if it is one.</summary>
    public Formula? Probability { get; } = probability;

    public IEnumerable<Formula> Operands => Probability is null ? [Argument] : [Argument, Probability];

    /// <summary>The reduction for a call of one of the <see cref="FunctionNames"/>.</summary>
    /// <param name="name">The function.</param>
    /// <param name="arguments">Its arguments.</param>
    /// <param name="typed">The whole call.</param>
    /// <param name="text">The formula that it stands in.</param>
    public static Reduction Of(string name, List<Formula> arguments, string typed, FormulaText text)
    {
        ReductionKind kind = Kinds[name];
        bool isQuantile = kind == ReductionKind.Quantile;
        if (arguments.Count != (isQuantile ? 2 : 1))
        {
            string wanted = isQuantile ? "two arguments, as in quantile(x, 0.99)" : "one argument";
            throw text.Error($"{name} takes {wanted}, not {arguments.Count}");
        }

        if (arguments.SelectMany(argument => argument.Terms()).Any(term => term is Reduction))
        {
            throw text.Error("a reduction cannot stand inside another");
        }

        Formula? probability = isQuantile ? arguments[1] : null;
        if (probability is Literal { Value: < 0 or > 1 })
        {
            throw text.Error("a quantile's probability runs from 0 to 1: the 99th percentile is quantile(x, 0.99)");
        }

        arguments.ForEach(argument => Quantity.CheckUses(argument, text));
        Formula reduced = name == Share ? new Call(Operation.NotEqual, arguments[0], new Literal(0)) : arguments[0];
        return new Reduction(typed, kind, reduced, probability);
    }

    public override bool SameAs(Formula other) =>
        other is Reduction reduction
        && reduction.Kind == Kind
        && Operands.Zip(reduction.Operands).All(pair => pair.First.SameAs(pair.Second));
}
