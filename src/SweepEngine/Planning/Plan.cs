using System.Text.Json.Nodes;
using SweepEngine.Planning.Formulas;
using SweepEngine.Planning.Sampling;
using SweepEngine.Planning.Scenarios;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>A column to make as small, or as large, as can be.</summary>
internal sealed record Goal(Column Column, bool Maximize)
{
    /// <summary>A value turned so that less is better.</summary>
    public double Cost(double value) => Maximize ? 0 - value : value + 0;
}

/// <summary>A checked study: its columns, the grid they span, the steps that compute them and what is kept.</summary>
/// <remarks>If the study reduces, its cases are the designs, and the scenarios lie inside one step.</remarks>
internal sealed record Plan
{
    public required Place File { get; init; }

    public required StudySettings Settings { get; init; }

    public required ColumnSet ColumnSet { get; init; }

    /// <summary>Every column, by slot. The first is the case id.</summary>
    public IReadOnlyList<Column> Columns => ColumnSet.All;

    /// <summary>The continuous ranges, in the order of a sample's dimensions.</summary>
    public required IReadOnlyList<Column> Ranges { get; init; }

    public required Grid Grid { get; init; }

    /// <summary>Every step, each after those that it reads.</summary>
    public required IReadOnlyList<Step> Steps { get; init; }

    /// <summary>The models, in the study's order.</summary>
    public required IReadOnlyList<ModelStep> Models { get; init; }

    public required IReadOnlyList<Link> Links { get; init; }

    /// <summary>The step that draws the continuous ranges, if the study has <c>[sampling]</c>.</summary>
    public required SampleStep? Sample { get; init; }

    /// <summary>The columns of a row.</summary>
    public required IReadOnlyList<Column> Stored { get; init; }

    public required FormulaStep? Where { get; init; }

    /// <summary>The marches whose node tables are written.</summary>
    public required IReadOnlyList<ModelStep> NodeTables { get; init; }

    /// <summary>The axes over a profile's layers that are not in <c>over</c>, so that each layer is a case.</summary>
    public required IReadOnlyList<Column> LayerAxes { get; init; }

    public required IReadOnlyList<Goal> Goals { get; init; }

    /// <summary>The study in SI units, with its defaults filled in.</summary>
    public required JsonObject Resolved { get; init; }

    /// <summary>The unit in which the study typed a column, where it gave one.</summary>
    public required OrderedDictionary<string, string> TypedUnits { get; init; }

    /// <summary>The data files that it reads.</summary>
    public required IReadOnlyList<string> Files { get; init; }

    /// <summary>What had to be assumed in reading it, and then its <see cref="Warnings"/>.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>The notes that say that its results are likely to be wrong.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public Column CaseId => Columns[0];

    public IEnumerable<Column> Named => ColumnSet.Named;

    /// <summary>The step that holds the scenarios, if the study has <c>[reduce]</c>.</summary>
    public ReduceStep? Reduce => Steps.OfType<ReduceStep>().FirstOrDefault();

    /// <summary>How many scenarios each case has. It is 1 without <c>[reduce]</c>.</summary>
    public long ScenariosPerCase => Reduce?.Space.Count ?? 1;

    /// <summary>Whether its cases are a finite list. If not, it is for optimize and sensitivity.</summary>
    public bool HasCases => Sample is not null || Ranges.Count == 0;

    /// <summary>What computing all its cases costs.</summary>
    public CostModel Costs { get => field ??= new CostModel(this, Grid.Count); private init; }

    /// <summary>The digest that ties a run's files to this plan.</summary>
    public string Fingerprint { get => field ??= Planning.Fingerprint.Of(this); private init; }

    /// <summary>The columns of the best cases: a row's, and the objectives.</summary>
    public IReadOnlyList<Column> BestColumns => [.. Stored.Union(Goals.Select(goal => goal.Column))];

    /// <summary>The named columns that advance along an axis. The sample's are its ranges.</summary>
    public Column[] ColumnsAlong(Axis axis) => axis.Columns == Sample?.Inputs ? Sample.Outputs : axis.Columns;

    /// <summary>The same columns, but in place of those of the scenarios, what they read of the design.</summary>
    public IEnumerable<Column> OfDesigns(IEnumerable<Column> columns)
    {
        Column[] varying = [.. columns.Where(ColumnSet.OnlyInScenarios.Contains)];
        return varying.Length == 0
            ? columns
            : columns.Except(varying).Union(new ScenarioRecipe(Reduce!.Space, varying, hoists: false).FromDesign);
    }

    /// <summary>The plan with only as many scenarios as a quick trial can afford. Its parts stay the same.</summary>
    public Plan ForTrial()
    {
        long nodes = NodeTables.Sum(march => march.Work);
        Step[] steps = [.. Steps.Select(step => step is ReduceStep reduce ? reduce.ForTrial(nodes) : step)];
        return this with { Steps = steps, Costs = Costs };
    }

    /// <summary>The plan with other cases, and nothing kept that was worked out for its own.</summary>
    public Plan Over(Grid grid) => this with { Grid = grid, Costs = null!, Fingerprint = null! };

    /// <summary>Refuses a distribution that a search would be free to set.</summary>
    public void RefuseDistributions()
    {
        if (Ranges.FirstOrDefault(range => range.Distribution is not null) is { } drawn)
        {
            throw drawn.Place.Error(
                $"{Wording.Quote(drawn.Name)} is a distribution, and optimize would choose its luckiest draw. " +
                "Name it under 'over' in [reduce] and optimise a reduction, or give it a range.");
        }
    }

    /// <summary>Refuses a study whose cases are not a finite list.</summary>
    public void RequireCases()
    {
        if (HasCases)
        {
            return;
        }

        string problem = Ranges[0].Distribution is null
            ? "a continuous range has no cases to run. Add 'count' or 'step' to it, or"
            : "a distribution has no cases to run. Name it under 'over' in [reduce], or add";
        throw Ranges[0].Place.Error($"{problem} a [sampling] table with a 'count' to the study.");
    }
}
