using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SweepEngine.Models;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Reporting.Data;

/// <summary>What the study of a stored run says of each column, and what each is computed from.</summary>
internal sealed partial class StoredStudy
{
    private static readonly string[] ScenarioKeys = ["over", "count", "seed", "method", "weights"];

    private readonly Manifest _manifest;
    private readonly OrderedDictionary<string, JsonNode> _stated = [];
    private readonly Dictionary<string, HashSet<string>> _upstream = [];

    public StoredStudy(Manifest manifest)
    {
        _manifest = manifest;
        foreach ((string name, JsonNode? section) in manifest.Study)
        {
            if (name == "let" || manifest.Models.Contains(name))
            {
                AddKeys(section, prefix: name == "let" ? "" : name + "_", except: []);
            }
        }

        AddKeys(Reduce, prefix: "", except: ScenarioKeys);
    }

    /// <summary>The keys of <c>[let]</c>, the models and <c>[reduce]</c>, named as columns.</summary>
    public IEnumerable<string> Keys => _stated.Keys;

    public string? Where => (string?)_manifest.Study["output"]!["where"];

    public JsonNode? Reduce => _manifest.Study["reduce"];

    /// <summary>What a design's scenarios run over.</summary>
    public string[] Over => [.. (Reduce?["over"] as JsonArray ?? []).Select(name => (string)name!)];

    public bool FormulasReadCaseId => Keys.Any(column => Sources(column).Contains("case_id"));

    public JsonNode? Stated(string column) => _stated.GetValueOrDefault(column);

    public IEnumerable<string> ZippedWith(string column) =>
        from zip in _manifest.Study["zip"] as JsonArray ?? []
        let names = zip!.AsArray().Select(name => (string)name!)
        where names.Contains(column)
        from name in names
        where name != column
        select name;

    public bool IsLog(string column) => Stated(column) is JsonObject range && (string?)range["scale"] == "log";

    /// <summary>Whether a column is a range or a distribution, which has no points of its own.</summary>
    public bool IsContinuous(string column) => Stated(column) is JsonObject range && range["count"] is null;

    /// <summary>The least and the greatest value of an axis or a range. Any other column has neither.</summary>
    public double[] EndsOf(string column)
    {
        double[] values = Stated(column) switch
        {
            JsonArray list => [.. list.Select(value => (double)value!)],
            JsonObject range when range["sd"] is null => [(double)range["from"]!, (double)range["to"]!],
            _ => [],
        };
        return values.Length == 0 ? [] : [values.Min(), values.Max()];
    }

    /// <summary>A column's formula without the sign before it, if it has one.</summary>
    public string? FormulaOf(string column) =>
        Stated(column) is JsonValue value && value.TryGetValue(out string? text) && text.StartsWith('=')
            ? text[1..].Trim()
            : null;

    /// <summary>The column of which this one is a plain copy, if it is one.</summary>
    public string? Original(string column) => FormulaOf(column) is { } text && Identifier.IsPlain(text) ? text : null;

    /// <summary>A column, and then those that it copies or reduces.</summary>
    public IEnumerable<string> Kin(string column)
    {
        HashSet<string> seen = [];
        for (string? next = column; next is not null && seen.Add(next); next = Like(next))
        {
            yield return next;
        }
    }

    /// <summary>Whether a column is, or copies, a sum over the scenarios.</summary>
    public bool IsSum(string column) =>
        Kin(column).Any(name => FormulaOf(name)?.StartsWith("sum(", StringComparison.Ordinal) == true);

    /// <summary>The section of the model that a column belongs to, if any.</summary>
    public string? ModelOf(string column) => _manifest.Models
        .Where(model => column.StartsWith(model + "_", StringComparison.Ordinal))
        .MaxBy(model => model.Length);

    /// <summary>The declaration behind a model's section. A run does not store that of a user's own model.</summary>
    public Declaration? DeclarationOf(string? model)
    {
        string? kind = model is null ? null : _manifest.KindOf(model);
        return Catalog.All.FirstOrDefault(known => known.Name == kind)?.Declaration;
    }

    /// <summary>The column that chooses among the layers of a model's profile, if it takes one.</summary>
    public string? LayerOf(string model) =>
        DeclarationOf(model)?.Profile is { } profile ? $"{model}_{profile.Layer.Name}" : null;

    public bool IsLayer(string column) => ModelOf(column) is { } model && LayerOf(model) == column;

    public ModelInput? InputOf(string column)
    {
        string? model = ModelOf(column);
        return DeclarationOf(model)?.Inputs.FirstOrDefault(input => column == $"{model}_{input.Name}");
    }

    public ModelOutput? OutputOf(string column)
    {
        string? model = ModelOf(column);
        return DeclarationOf(model)?.Outputs.FirstOrDefault(output => column == $"{model}_{output.Name}");
    }

    public string MeaningOf(string column) => InputOf(column)?.Meaning ?? OutputOf(column)?.Meaning ?? "";

    /// <summary>A column, and all those on which its value can depend.</summary>
    public HashSet<string> Upstream(string column)
    {
        if (!_upstream.TryGetValue(column, out HashSet<string>? found))
        {
            found = [column];
            Stack<string> open = new(found);
            while (open.TryPop(out string? next))
            {
                foreach (string source in Sources(next).Where(found.Add))
                {
                    open.Push(source);
                }
            }

            _upstream[column] = found;
        }

        return found;
    }

    // Functions and units count too, which does no harm unless a column has such a name.
    [GeneratedRegex(@"(?<![\w.])[\p{L}_]\w*")]
    private static partial Regex Name();

    [GeneratedRegex(@"^(?:min|max|mean|sum|quantile)\(\s*([\p{L}_]\w*)\s*(?:,\s*[\d.]+\s*)?\)$")]
    private static partial Regex KindKept();

    /// <summary>The column of which this one is a copy or a reduction such as the mean, so of the same kind.</summary>
    private string? Like(string column)
    {
        Match reduction = KindKept().Match(FormulaOf(column) ?? "");
        return reduction.Success ? reduction.Groups[1].Value : Original(column);
    }

    private void AddKeys(JsonNode? section, string prefix, string[] except)
    {
        foreach ((string key, JsonNode? value) in section as JsonObject ?? [])
        {
            if (value is not null && !except.Contains(key))
            {
                _stated[prefix + key] = value;
            }
        }
    }

    private IEnumerable<string> Sources(string column)
    {
        if (FormulaOf(column) is { } formula)
        {
            return Name().Matches(formula).Select(match => match.Value);
        }

        IEnumerable<string> tabled = _manifest.Axes.SelectMany(axis => axis.Columns);
        if (Stated(column) is not null || tabled.Contains(column) || ModelOf(column) is not { } model)
        {
            return [];
        }

        IEnumerable<string> inputs = Keys.Union(tabled).Where(key => ModelOf(key) == model);
        if (OutputOf(column) is not { } output)
        {
            return inputs;
        }

        Declaration declaration = DeclarationOf(model)!;
        IEnumerable<ModelInput> unread = declaration.Inputs.Except(declaration.InputsReadBy(output));
        return inputs.Except(unread.Select(input => $"{model}_{input.Name}"));
    }
}
