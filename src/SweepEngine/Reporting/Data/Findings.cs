using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Reporting.Data;

/// <summary>What several of a report's sections need to know of a run, gathered once.</summary>
internal sealed class Findings
{
    private const int SampleSize = 2500;
    private const int MostInputs = 24;
    private const int MostLabels = 4;
    private const int MostResults = 48;

    private readonly Dictionary<Field, Influence[]> _influences = [];
    private readonly HashSet<(Field Output, Field Input)> _independent = [];

    /// <param name="run">The run.</param>
    /// <param name="subject">The column that the user asked about, if any.</param>
    public Findings(StoredRun run, string? subject = null)
    {
        Run = run;
        RunColumns columns = run.Columns;
        Conditions = Condition.AllOf(run);
        Limits = [.. Conditions.Select(condition => condition.Inequality).OfType<Inequality>()];
        Displays = new Displays(run, Conditions);
        Subjects = subject is null ? Data.Subjects.Choose(run, Limits) : [columns[subject]];
        Goals = [.. run.Manifest.Goals.Select(goal => columns[goal.Column])];
        Inputs = [.. columns.Labels.Take(MostLabels), .. columns.Inputs.Take(MostInputs)];
        Results = [.. run.Manifest.Fields.Where(IsResult).Take(MostResults)];

        Field[] sides = [.. Limits.SelectMany(limit => new[] { limit.Measure, limit.Bound, limit.Margin })];
        IEnumerable<Field> modelInputs = run.Manifest.Fields.Where(field => run.Study.InputOf(field.Name) is not null);
        Reader = new CaseReader(run, [.. Goals, .. Inputs, .. Subjects, .. sides, .. Results, .. modelInputs]);
        Best = run.Results.BestCases > 0 ? new BestSet(run, Reader) : null;
        Highlights = Best?.Highlights ?? Extremes();
        if (run.HasSweep)
        {
            IEnumerable<Field> measures = Limits.Select(limit => limit.Measure);
            Sample = new CaseReader(run, [.. Goals, .. Inputs, .. Subjects, .. measures]).Sample(SampleSize);
            IEnumerable<Field> originals = columns.Outputs.Where(field => run.Study.Original(field.Name) is null);
            Trends = Data.Trends.Gather(run, [.. Subjects, .. measures.Where(columns.Varies), .. originals]);
            _independent = Independence.Find(run, Trends);
        }

        Reference = Best?.Choice ?? MiddleCase();
    }

    public StoredRun Run { get; }

    public Displays Displays { get; }

    public Condition[] Conditions { get; }

    public Inequality[] Limits { get; }

    public Field[] Goals { get; }

    /// <summary>The columns that tell one case from another, texts first.</summary>
    public Field[] Inputs { get; }

    /// <summary>The computed columns.</summary>
    public Field[] Results { get; }

    /// <summary>The computed columns that the report is about, the main one first.</summary>
    public Field[] Subjects { get; }

    public CaseReader Reader { get; }

    /// <summary>The best cases, if there is an objective and some case is eligible.</summary>
    public BestSet? Best { get; }

    /// <summary>The cases of the answer. Without an objective, those with the least and the greatest subject.</summary>
    public Highlight[] Highlights { get; }

    /// <summary>The case that single curves go through: the best, a front's compromise, or one in the middle.</summary>
    public Case? Reference { get; }

    public Case[] Sample { get; } = [];

    public Trend[] Trends { get; } = [];

    public bool Ignores(Field output, Field input) => _independent.Contains((output, input));

    /// <summary>An output's trends along the inputs that can move it.</summary>
    public IEnumerable<Trend> TrendsOf(Field output) =>
        Trends.Where(trend => trend.Output == output && !Ignores(output, trend.Input.Field));

    /// <summary>The inputs that can move an output, the strongest first.</summary>
    public Influence[] InfluencesOn(Field output)
    {
        if (!_influences.TryGetValue(output, out Influence[]? ranked))
        {
            ranked = TrendsOf(output).Any() ? Influence.Rank(Run, output, TrendsOf(output)) : [];
            _influences[output] = ranked;
        }

        return ranked;
    }

    /// <summary>The conditions that hold a column to one value, and that value.</summary>
    public IEnumerable<LimitLevel> LevelsOf(Func<string, bool> isColumn) =>
        from condition in Conditions
        where condition.Inequality is not null && isColumn(condition.Inequality.Measure.Name)
        let level = condition.Inequality!.Level(Run)
        where level is not null && !RunColumns.IsTooLargeToDraw(level.Value)
        select new LimitLevel(condition.Text, level.Value);

    public IEnumerable<LimitLevel> LevelsOf(Field column) => LevelsOf(name => name == column.Name);

    private bool IsResult(Field field) =>
        field.Role is Role.Output or Role.Formula && Run.Study.Original(field.Name) is null;

    private Highlight[] Extremes()
    {
        if (!Run.HasSweep || Goals.Length > 0)
        {
            return [];
        }

        if (Subjects is not [Field subject, ..])
        {
            return Run.Results.Rows == 1 ? [new Highlight("value", Reader.Sample(1)[0])] : [];
        }

        ColumnFigures figures = Run.Columns.Figures(subject);
        Case[] cases = Reader.FirstWith(subject, [figures.Min, figures.Max]);
        return [new Highlight("least", cases[0]), new Highlight("greatest", cases[1])];
    }

    /// <summary>The middle of the grid; or, if <c>where</c> left that out or it failed, a case near it.</summary>
    private Case? MiddleCase()
    {
        if (Sample.Length == 0)
        {
            return null;
        }

        long middle = Run.Axes.Sum(axis => (axis.Length - 1) / 2 * axis.Stride);
        double Distance(Case other) =>
            Run.Axes.Sum(axis => Math.Abs(axis.IndexOf(other.Id) - axis.IndexOf(middle)) / (double)axis.Length);
        Case nearest = Reader.WithIds(middle).Concat(Sample)
            .OrderBy(candidate => candidate.Status > Status.Extrapolated)
            .ThenBy(Distance)
            .First();
        return Reader.WithIds(nearest.Id)[0];
    }
}

/// <summary>A condition as it was typed, and the value at which it limits a column.</summary>
internal sealed record LimitLevel(string Text, double Value);
