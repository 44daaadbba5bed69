using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Orders steps so that each comes after those it reads, and finds what their results depend on.</summary>
internal sealed class StepOrder
{
    private readonly List<Step> _sorted = [];
    private readonly HashSet<Step> _begun = [];
    private readonly HashSet<Step> _done = [];

    // The columns whose steps are begun and not done, each read by the one before.
    private readonly List<Column> _path = [];

    public static List<Step> Sort(List<Step> steps)
    {
        foreach (Step step in steps)
        {
            Array.ForEach(step.Outputs, column => column.Producer = step);
        }

        var order = new StepOrder();
        steps.ForEach(step => order.Visit(step.Outputs[0]));
        return order._sorted;
    }

    private static void FindDependencies(Step step)
    {
        ulong axes = step.Inputs.Axes();
        HashSet<Column> sources = [.. step.Inputs.Where(input => input.Field.IsSwept)];
        sources.UnionWith(step.Inputs.SelectMany(input => input.Sources));
        if (step is ModelStep model)
        {
            sources.Add(model.Status);
        }

        Column[] ordered = [.. sources.OrderBy(source => source.Slot)];
        foreach (Column output in step.Outputs)
        {
            output.Axes = axes;
            output.Sources = ordered;
        }
    }

    private void Visit(Column column)
    {
        if (column.Producer is not { } step || _done.Contains(step))
        {
            return;
        }

        _path.Add(column);
        if (!_begun.Add(step))
        {
            throw Cycle(column);
        }

        Array.ForEach(step.Inputs, Visit);
        _path.RemoveAt(_path.Count - 1);
        FindDependencies(step);
        _done.Add(step);
        _sorted.Add(step);
    }

    private StudyException Cycle(Column column)
    {
        int start = _path.FindIndex(earlier => earlier.Producer == column.Producer);
        Column[] cycle = [column, .. _path.Skip(start + 1)];
        string names = Wording.Cut(string.Join(" → ", cycle.Select(member => member.Name)), 400);
        Place place = cycle.First(member => member.Role == Role.Formula).Place;
        return place.Error($"these columns depend on each other in a cycle: {names}. Give one of them a value.");
    }
}
