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
        Plain("atan", Operation.Atan),
        Plain("if", Operation.If, arguments: 3),
    ];

    public static Function? Find(string name) => Array.Find(All, function => function.Name == name);

    /// <summary>
    /// What to write in place of an unknown name. One letter often makes another function, as with tan and tanh, so
    /// only another spelling of the same function is ever suggested.
    /// </summary>
    public static string Advice(string unknown)
    {
        string name = unknown.ToLowerInvariant();
        string? meant = Find(name)?.Name ?? Synonym(name) ?? Array.Find(All, f => IsSlipFor(name, f.Name))?.Name;
        return name switch
        {
            _ when meant is not null => $"Did you mean {Wording.Quote(meant)}?",
            "log" => "Write ln or log10.",
            "pow" or "power" => "Write a power with ^.",
            "sqr" => "Write 'sqrt' for the square root, or ^2 for the square.",
            _ => $"The functions are: {string.Join(", ", All.Select(function => function.Name))}.",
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
        "iif" or "ifelse" or "where" => "if",
        _ => null,
    };

    /// <summary>Whether a name has just the letters of a function, with some swapped or doubled.</summary>
    private static bool IsSlipFor(string name, string function) =>
        name.Length >= function.Length && !char.IsDigit(name[^1]) && name.ToHashSet().SetEquals(function);

    private static Function Plain(string name, Operation operation, int arguments = 1) =>
        new(name, arguments, given => new Call(operation, given));

    private static Function Scaled(string name, double factor) =>
        new(name, 1, given => new Call(Operation.Multiply, given[0], new Literal(factor)));

    private static Function Repeated(string name, Operation operation) =>
        new(name, null, given => given.Aggregate((left, right) => new Call(operation, left, right)));
}
