using SweepEngine.Models.Numerics;
using SweepEngine.Text;

namespace SweepEngine.Planning.Formulas;

/// <summary>A function that a formula can call.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Arguments">How many arguments it takes, or null for two or more.</param>
/// <param name="Build">Makes the formula of a call.</param>
internal sealed record Function(string Name, int? Arguments, Func<Formula[], Formula> Build)
{
    public bool Takes(int count) => Arguments is null ? count > 1 : count == Arguments;

    public string ArgumentsInWords => Arguments switch
    {
        1 => "one argument",
        2 => "two arguments",
        3 => "three arguments",
        _ => "two or more arguments",
    };
}

/// <summary>The functions of formulas, and help with a name that is not one.</summary>
internal static class Functions
{
    /// <summary>The function that takes lists, which the parser reads by a rule of its own.</summary>
    public const string Interp = "interp";

    private static readonly Function[] All =
    [
        Plain("abs", Operation.Abs),
        Repeated("min", Operation.Min),
        Repeated("max", Operation.Max),
        Plain("sqrt", Operation.Sqrt),
        Plain("exp", Operation.Exp),
        Plain("ln", Operation.Ln),
        Plain("log10", Operation.Log10),
        Scaled("rad", Trigonometry.RadiansPerDegree),
        Scaled("deg", Trigonometry.DegreesPerRadian),
        Plain("sin", Operation.Sin),
        Plain("cos", Operation.Cos),
        Plain("tan", Operation.Tan),
        Plain("asin", Operation.Asin),
        Plain("acos", Operation.Acos),
        Plain("atan", Operation.Atan),
        Plain("atan2", Operation.Atan2, arguments: 2),
        Plain("sinh", Operation.Sinh),
        Plain("cosh", Operation.Cosh),
        Plain("tanh", Operation.Tanh),
        Plain("floor", Operation.Floor),
        Plain("ceil", Operation.Ceil),
        Plain("round", Operation.Round),
        Plain("isnull", Operation.IsNull),
        Plain("air_viscosity", Operation.AirViscosity),
        Plain("air_conductivity", Operation.AirConductivity),
        Plain("air_cp", Operation.AirHeatCapacity),
        Plain("if", Operation.If, arguments: 3),
    ];

    private static IEnumerable<string> Names => All.Select(function => function.Name).Append(Interp);

    public static Function? Find(string name) => Array.Find(All, function => function.Name == name);

    /// <summary>
    /// What to write in place of an unknown name. One letter often makes another function, as with tan and tanh, so
    /// only another spelling of the same function is ever suggested.
    /// </summary>
    public static string Advice(string unknown, bool withReductions)
    {
        string[] names = [.. Names.Union(withReductions ? Reduction.FunctionNames : [])];
        string name = unknown.ToLowerInvariant();
        string? meant = names.Contains(name) ? name : Synonym(name);
        meant ??= names.FirstOrDefault(function => IsSlipFor(name, function));
        return name switch
        {
            _ when meant is not null => $"Did you mean {Wording.Quote(meant)}?",
            "median" or "percentile" => "In [reduce], write quantile(x, p) with p from 0 to 1.",
            "log" => "Write ln or log10.",
            "pow" or "power" => "Write a power with ^.",
            "sqr" => "Write 'sqrt' for the square root, or ^2 for the square.",
            _ => $"The functions are: {string.Join(", ", names)}.",
        };
    }

    private static string? Synonym(string name) => name switch
    {
        "fabs" => "abs",
        "minimum" or "fmin" or "least" => "min",
        "maximum" or "fmax" or "greatest" => "max",
        "lg" => "log10",
        "radians" or "deg2rad" => "rad",
        "degrees" or "rad2deg" => "deg",
        "tg" => "tan",
        "arctan" or "arctg" or "atn" => "atan",
        "arcsin" => "asin",
        "arccos" => "acos",
        "arctan2" => "atan2",
        "sh" => "sinh",
        "ch" => "cosh",
        "th" => "tanh",
        "ceiling" => "ceil",
        "rint" or "around" => "round",
        "isnan" or "isna" or "is_null" => "isnull",
        "interp1" or "interp1d" or "interpolate" => Interp,
        "air_mu" => "air_viscosity",
        "air_k" or "air_lambda" => "air_conductivity",
        "air_heat_capacity" => "air_cp",
        "avg" or "average" => "mean",
        "std" or "stdev" or "stddev" => "sd",
        "iif" or "ifelse" or "where" => "if",
        _ => null,
    };

    /// <summary>Whether a name is a function's with some letters swapped, or with one typed twice in a row.</summary>
    private static bool IsSlipFor(string name, string function)
    {
        bool swapped = name.Order().SequenceEqual(function.Order());
        bool doubled = Enumerable.Range(0, function.Length).Any(i => function.Insert(i, $"{function[i]}") == name);
        return (swapped || doubled) && !char.IsDigit(name[^1]);
    }

    private static Function Plain(string name, Operation operation, int arguments = 1) =>
        new(name, arguments, given => new Call(operation, given));

    private static Function Scaled(string name, double factor) =>
        new(name, 1, given => new Call(Operation.Multiply, given[0], new Literal(factor)));

    private static Function Repeated(string name, Operation operation) =>
        new(name, null, given => given.Aggregate((left, right) => new Call(operation, left, right)));
}
