using SweepEngine.Planning.Formulas;
using SweepEngine.Studies;

namespace SweepEngine.Planning;

/// <summary>The formulas that a study states, each parsed once, before any column exists.</summary>
internal sealed class StudyFormulas
{
    private readonly Dictionary<string, Formula> _byColumn = [];

    public StudyFormulas(Section root, StudySettings settings, IEnumerable<ModelSection> models, List<string> notes)
    {
        if (root["let"] is { } let)
        {
            LetNames = Add(let.AsSection(), prefix: "", notes);
        }

        foreach (ModelSection model in models)
        {
            Add(model.Section, model.Prefix, notes);
        }

        if (settings.Where is { } where)
        {
            Where = FormulaParser.Parse(where.AsText(), where.Place, notes);
        }
    }

    /// <summary>The keys of <c>[let]</c> that are formulas.</summary>
    public List<string> LetNames { get; } = [];

    public Formula? Where { get; }

    /// <summary>Every name that any of them reads.</summary>
    public IEnumerable<string> NamesRead =>
        _byColumn.Values.Prepend(Where).SelectMany(formula => formula?.Names() ?? []);

    /// <summary>The formula of a column, or null if the study gives it none.</summary>
    public Formula? Of(string column) => _byColumn.GetValueOrDefault(column);

    private List<string> Add(Section section, string prefix, List<string> notes)
    {
        List<string> columns = [];
        foreach ((string key, Entry entry) in section.Entries.Where(entry => entry.Value.IsFormula()))
        {
            string afterSign = entry.AsText().TrimStart()[1..];
            _byColumn[prefix + key] = FormulaParser.Parse(afterSign, entry.Place, notes);
            columns.Add(prefix + key);
        }

        return columns;
    }
}
