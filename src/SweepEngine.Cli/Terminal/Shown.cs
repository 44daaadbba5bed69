using System.Text.Json.Nodes;
using SweepEngine.Execution;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Cli.Terminal;

/// <summary>Ways of showing results that several commands share.</summary>
internal static class Shown
{
    /// <summary>A model's counts, such as "1,200 ok, 300 extrapolated".</summary>
    public static string Counts(long[] byStatus) =>
        string.Join(", ", byStatus.Index().Where(status => status.Item > 0).Select(status => $"{Numbers.Count(status.Item)} {Statuses.Names[status.Index]}"));

    /// <summary>A line for each range that some cases left.</summary>
    public static IEnumerable<string> RangesLeft(ModelTally tally) => tally.RangesLeft
        .Select(left => Wording.Outside(tally.Step.Model.Name, left.Limit.Name, left.Limit.Range.ToString()));

    /// <summary>One case, as a JSON object of columns or as a table.</summary>
    public static void Case(Context context, IEnumerable<(Field Field, double Value)> values, bool json)
    {
        if (json)
        {
            context.Out.WriteLine(JsonText.Of(
                new JsonObject(values.Select(column => KeyValuePair.Create(column.Field.Name, ToJson(column.Field, column.Value))))));
        }
        else
        {
            context.Table(values.Select(
                column => new[] { column.Field.Name, $"{ToText(column.Field, column.Value)} {(double.IsNaN(column.Value) ? "" : Wording.Cut(column.Field.Unit))}" }), indent: "");
        }
    }

    /// <summary>A word as a shell needs it typed.</summary>
    public static string ShellWord(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "_-+./:,@%".Contains(c)) ? word : $"'{word.Replace("'", "'\\''")}'";

    private static JsonNode? ToJson(Field field, double value) => double.IsNaN(value) ? null : field.Texts is { } texts ? texts[(int)value] : (JsonNode)value;

    private static string ToText(Field field, double value) =>
        field.Role == Role.Status ? $"{(int)value} ({Statuses.Names[(int)value]})"
            : field.Texts is { } texts && !double.IsNaN(value) ? Wording.Cut(texts[(int)value]) : Numbers.Brief(value);
}
