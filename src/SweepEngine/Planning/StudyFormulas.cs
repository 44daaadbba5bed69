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
            OwnNames = Add(let.AsSection(), prefix: "", notes);
        }

        foreach (ModelSection model in models)
        {
            Add(model.Section, model.Prefix, notes);
        }

        foreach ((string key, Entry entry) in settings.Reduce?.Formulas ?? [])
        {
            // If the name is taken, the planner says so when it adds the column.
            _byColumn.TryAdd(key, FormulaParser.Parse(entry.AsFormula(), entry.Place, notes, reduces: true));
            OwnNames.Add(key);
        }

        if (settings.Where is { } where)
        {
            Where = FormulaParser.Parse(where.AsText(), where.Place, notes);
        }
    }

    /// <summary>The keys of <c>[let]</c> and <c>[reduce]</c> that are formulas.</summary>
    public List<string> OwnNames { get; } = [];

    public Formula? Where { get; }

    /// <summary>Every name that any of them reads.</summary>
    public IEnumerable<string> NamesRead => _byColumn.Values.Prepend(Where).OfType<Formula>().SelectMany(NamesIn);

    /// <summary>The formula of a column, or null if the study gives it none.</summary>
    public Formula? Of(string column) => _byColumn.GetValueOrDefault(column);

    private static IEnumerable<string> NamesIn(Formula formula) => formula.Terms().OfType<Reference>()
        .SelectMany(term => term is Reduction reduction ? reduction.Operands.SelectMany(NamesIn) : [term.Name]);

    private List<string> Add(Section section, string prefix, List<string> notes)
    {
        List<string> columns = [];
        foreach ((string key, Entry entry) in section.Entries.Where(entry => entry.Value.IsFormula()))
        {
            _byColumn[prefix + key] = FormulaParser.Parse(entry.AsFormula(), entry.Place, notes);
            columns.Add(prefix + key);
        }

        return columns;
    }
}
