using System.Text.Json.Nodes;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>A study's <c>[reduce]</c>.</summary>
internal sealed class ReduceSettings
{
    public const string Key = "reduce";

    /// <summary>What <c>over</c> calls the rows of the cases table.</summary>
    public const string Table = "cases";

    private const long DefaultCount = 1024;

    private static readonly string[] OwnKeys = ["over", "count", "seed"];
    private static readonly string[] ReservedKeys = ["method", "weights"];

    private readonly Section _section;

    public ReduceSettings(Section section)
    {
        _section = section;
        Over = section.Need("over").AsItems();
        if (Over.Count == 0)
        {
            throw section.Need("over").Place.Error("name an axis, a range, a distribution or \"cases\".");
        }

        Sampling = new SamplingSettings(
            "sobol",
            section["count"]?.AsWhole(1, Limits.Cases) ?? DefaultCount,
            section["seed"]?.AsWhole(long.MinValue, long.MaxValue) ?? 0);
        foreach ((string key, Entry entry) in section.Entries.Where(pair => !OwnKeys.Contains(pair.Key)))
        {
            RequireFormula(key, entry);
            Formulas.Add(key, entry);
        }
    }

    public Place Place => _section.Place;

    public List<Entry> Over { get; }

    public SamplingSettings Sampling { get; }

    /// <summary>The keys that are columns.</summary>
    public OrderedDictionary<string, Entry> Formulas { get; } = [];

    /// <summary>Whether a study's <c>over</c> names the column that one of its keys gives.</summary>
    public static bool IsOver(Section root, string section, string key)
    {
        string column = section == "let" ? key : $"{section}_{key}";
        Entry? over = (root[Key] as Section)?["over"];
        return over.AsItems().OfType<ScalarEntry>().Any(name => name.Text.Trim() == column);
    }

    /// <summary>The section as a resolved study has it.</summary>
    /// <param name="over">The names in <c>over</c>, in the order of the scenarios.</param>
    /// <param name="isSampled">Whether any of them is a range or a distribution.</param>
    /// <param name="notes">Is told of keys that have no effect.</param>
    public JsonObject Resolve(IEnumerable<string> over, bool isSampled, List<string> notes)
    {
        var json = new JsonObject { ["over"] = JsonText.List(over) };
        if (isSampled)
        {
            json["count"] = Sampling.Count;
            json["seed"] = Sampling.Seed;
        }
        else if ((_section["count"] ?? _section["seed"]) is { } unused)
        {
            notes.Add(unused.Place.Say("this has no effect, as 'over' names no range or distribution."));
        }

        foreach ((string key, Entry entry) in Formulas)
        {
            json[key] = new FormulaValue(entry.AsFormula()).ToJson();
        }

        return json;
    }

    private static void RequireFormula(string key, Entry entry)
    {
        if (ReservedKeys.Contains(key))
        {
            throw entry.Place.Error(
                "this key is reserved. Scenarios are drawn by Sobol's sequence and count alike: " +
                "for a weighted mean write sum(w * x) / sum(w), under another name.");
        }

        if (entry.IsFormula())
        {
            return;
        }

        string? formula = entry is ScalarEntry scalar ? Slips.AsFormula(scalar.Text) : null;
        string advice = Wording.Closest(key, OwnKeys) is { } meant
            ? $"Did you mean '{meant}'?"
            : $"Write one such as {formula ?? "\"= max(a_column)\""}. A constant belongs in [let].";
        throw entry.Place.Error($"a key of [reduce] other than {Wording.List(OwnKeys)} must be a formula. {advice}");
    }
}
