using SweepEngine.Planning.Sampling;
using SweepEngine.Planning.Scenarios;
using SweepEngine.Studies;

namespace SweepEngine.Planning;

/// <summary>All that a study varies: the axes and ranges of its cases, and those of its scenarios.</summary>
internal sealed class StudyAxes
{
    /// <param name="settings">The study's settings.</param>
    /// <param name="table">The axis of the cases table, if there is one.</param>
    /// <param name="order">The study's axes and ranges, in their order.</param>
    /// <param name="columns">All its columns.</param>
    /// <param name="root">The study.</param>
    public StudyAxes(StudySettings settings, Axis? table, List<Column> order, ColumnSet columns, Section root)
    {
        List<Axis> swept = GridBuilder.Swept(order, columns, settings.Zip);
        Ranges = [.. order.Where(column => column.Role == Role.Range)];
        if (settings.Reduce is { } reduce)
        {
            Over = new ScenarioChoice(reduce, table, swept, Ranges, columns);
            Ranges = [.. Ranges.Except(Over.Named)];
        }

        List<Axis> axes = table is null ? [] : [table];
        if (settings.Sampling is { Count: { } count } sampling && Ranges.Length > 0)
        {
            Sample = SampleStep.Create(sampling, Ranges, columns, root["sampling"]!.Place);
            axes.Add(new Axis($"{sampling.Method} sample", count, Sample.Inputs));
        }

        List<Axis> ofScenarios = Over?.Axes ?? [];
        List<Axis> ofCases = [.. axes.Concat(swept).Except(ofScenarios)];
        (Grid, Scenarios) = GridBuilder.Build(ofCases, ofScenarios, columns, root.Place);
    }

    /// <summary>The cases, which are the designs if the study reduces.</summary>
    public Grid Grid { get; }

    /// <summary>The cases' ranges and distributions.</summary>
    public Column[] Ranges { get; }

    /// <summary>The step that draws those, if the study has <c>[sampling]</c>.</summary>
    public SampleStep? Sample { get; }

    /// <summary>What the study reduces over, if it does.</summary>
    public ScenarioChoice? Over { get; }

    public Grid Scenarios { get; }
}
