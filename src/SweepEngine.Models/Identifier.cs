namespace SweepEngine.Models;

/// <summary>Names that need no quoting in formulas, pandas, SQL or Spark.</summary>
internal static class Identifier
{
    public static bool IsStart(char c) => char.IsLetter(c) || c == '_';

    public static bool IsPart(char c) => char.IsLetterOrDigit(c) || c == '_';

    public static bool IsPlain(string name) => name.Length > 0 && IsStart(name[0]) && name.All(IsPart);
}
