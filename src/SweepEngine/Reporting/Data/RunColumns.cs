using SweepEngine.Planning;
using SweepEngine.Planning.Formulas;
using SweepEngine.Storage.Manifests;
using SweepEngine.Text;

namespace SweepEngine.Reporting.Data;

/// <summary>The columns that a report can read: those stored, and formulas over them.</summary>
internal sealed class RunColumns
{
    // Beyond this, the sum of a column or the length of its axis may overflow.
    private const double LargestDrawn = 1e280;

    private readonly StoredRun _run;
    private readonly Dictionary<string, Field> _stored;
    private readonly Dictionary<string, DerivedColumn?> _derived = [];
    private readonly Dictionary<string, ColumnFigures> _derivedFigures = [];

    public RunColumns(StoredRun run)
    {
        _run = run;
        Field[] fields = run.Manifest.Fields;
        _stored = fields.ToDictionary(field => field.Name);
        Inputs = [.. fields.Where(field => field.IsSwept && (Varies(field) || IsSearched(field)))];
        Outputs = [.. fields.Where(field => field.Role is Role.Output or Role.Formula && Varies(field))];
        Labels = [.. fields.Where(field => field.Type == ColumnType.Text)];
    }

    /// <summary>The numbers that the study varies.</summary>
    public Field[] Inputs { get; }

    /// <summary>The outputs and formulas that vary in the rows.</summary>
    public Field[] Outputs { get; }

    /// <summary>The text columns.</summary>
    public Field[] Labels { get; }

    /// <summary>A column by its name. Of one that the rows lack, only the unit may be known.</summary>
    public Field this[string name] => _stored.GetValueOrDefault(name) ?? Derived(name)?.Field ?? Unstored(name);

    public bool IsStored(string name) => _stored.ContainsKey(name);

    public double? Constant(string name) =>
        _run.Manifest.Constants.TryGetValue(name, out double value) ? value : null;

    public DerivedColumn? Derived(string name) => _derived.GetValueOrDefault(name);

    /// <summary>Whether the rows have a column, or all that its formula needs.</summary>
    public bool CanRead(string name)
    {
        if (IsStored(name) || Constant(name) is not null)
        {
            return true;
        }

        bool isReduction = _run.Study.Reduce?[name] is not null;
        if (_derived.TryAdd(name, null) && !isReduction && _run.Study.FormulaOf(name) is { } text)
        {
            Derive(name, Parse(text));
        }

        return Derived(name) is not null;
    }

    /// <summary>Makes a formula a column, if the rows have all that it needs.</summary>
    public Field? Derive(string name, Formula formula)
    {
        if (!formula.Names().All(CanRead))
        {
            return null;
        }

        Field[] sources = [.. formula.Names().Select(source => this[source])];
        IEnumerable<string> direct = sources
            .Where(source => source.IsSwept || source.Role == Role.Status)
            .Select(source => source.Name);
        string[] dependsOn = [.. direct.Union(sources.SelectMany(source => source.DependsOn))];
        Field field = Unstored(name) with { Role = Role.Formula, DependsOn = dependsOn };
        _derived[name] = new DerivedColumn(field, formula);
        return field;
    }

    public static Formula Parse(string text) => FormulaParser.Parse(text, new Place(RunFiles.Manifest), notes: []);

    /// <summary>A column's figures over the rows.</summary>
    public ColumnFigures Figures(Field field)
    {
        if (Derived(field.Name) is null)
        {
            return _run.Results.Summary(field.Name);
        }

        if (!_derivedFigures.TryGetValue(field.Name, out ColumnFigures? figures))
        {
            Pool pool = Pool.Merge(_run.Gather(() => Pool.Create(1), (all, rows) => all[0].Add(rows[field.Name])))[0];
            figures = pool.Count == 0
                ? ColumnFigures.None
                : new ColumnFigures(pool.Count, _run.Results.Rows - pool.Count, pool.Min, pool.Max, pool.Mean);
            _derivedFigures[field.Name] = figures;
        }

        return figures;
    }

    public bool Varies(Field field) => Figures(field).Min < Figures(field).Max;

    public bool IsTooLargeToDraw(Field field) => IsTooLargeToDraw(Math.Max(-Figures(field).Min, Figures(field).Max));

    public static bool IsTooLargeToDraw(double value) => Math.Abs(value) > LargestDrawn;

    /// <summary>Whether a column's value can depend on an input.</summary>
    public bool Reads(Field column, Field input)
    {
        if (column == input)
        {
            return true;
        }

        return column.DependsOn.Contains(input.Name) && Upstream(column).Contains(input.Name);
    }

    /// <summary>All the columns on which a column's value can depend.</summary>
    public IEnumerable<string> Upstream(Field column) =>
        (Derived(column.Name)?.Formula.Names() ?? []).Append(column.Name).SelectMany(_run.Study.Upstream).Distinct();

    /// <summary>The statuses of the models behind a column.</summary>
    public string[] StatusesOf(Field field) => [.. field.DependsOn.Where(name => this[name].Role == Role.Status)];

    /// <summary>An input that <c>where</c> or a search has left with one value is still part of the answer.</summary>
    private bool IsSearched(Field input) => _run.IsOptimum || (input.Role != Role.Table && _run.Results.Rows <= 1);

    private Field Unstored(string name)
    {
        string? declared = _run.Study.InputOf(name)?.Unit ?? _run.Study.OutputOf(name)?.Unit;
        string unit = declared ?? Unit.Find(_run.Manifest.TypedUnits.GetValueOrDefault(name, "-"))?.Base ?? "";
        return new Field(name, ColumnType.Double, unit, Role.Output, Nullable: true);
    }
}
