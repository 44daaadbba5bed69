using System.Text.Json.Nodes;
using SweepEngine.Planning.Formulas;
using SweepEngine.Planning.Sampling;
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
internal sealed class Plan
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

    public required IReadOnlyList<Goal> Goals { get; init; }

    /// <summary>The study in SI units, with its defaults filled in.</summary>
    public required JsonObject Resolved { get; init; }

    /// <summary>The data files that it reads.</summary>
    public required IReadOnlyList<string> Files { get; init; }

    /// <summary>What had to be assumed in reading it.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    public Column CaseId => Columns[0];

    public IEnumerable<Column> Named => Columns.Where(column => column.Role != Role.Internal);

    /// <summary>What computing all its cases costs.</summary>
    public CostModel Costs => field ??= new CostModel(this, Grid.Count);

    /// <summary>The digest that ties a run's files to this plan.</summary>
    public string Fingerprint => field ??= Planning.Fingerprint.Of(this);

    /// <summary>The columns of the best cases: a row's, and the objectives.</summary>
    public IReadOnlyList<Column> BestColumns => [.. Stored.Union(Goals.Select(goal => goal.Column))];

    /// <summary>The named columns that advance along an axis. The sample's are its ranges.</summary>
    public Column[] ColumnsAlong(Axis axis) => axis.Columns == Sample?.Inputs ? Sample.Outputs : axis.Columns;

    /// <summary>Refuses a study whose cases are not a finite list.</summary>
    public void RequireCases()
    {
        if (Sample is null && Ranges is [Column range, ..])
        {
            throw range.Place.Error(
                "a continuous range has no cases to run. " +
                "Add 'count' or 'step' to it, or a [sampling] table with a 'count' to the study.");
        }
    }
}
