using SweepEngine.Text;

namespace SweepEngine.Planning;

/// <summary>Orders steps so that each comes after those it reads, and finds what their results depend on.</summary>
internal static class StepOrder
{
    public static List<Step> Sort(List<Step> steps)
    {
        foreach (Step step in steps)
        {
            Array.ForEach(step.Outputs, column => column.Producer = step);
        }

        List<Step> sorted = [];
        HashSet<Step> done = [];
        List<Column> path = [];
        void Visit(Column column)
        {
            if (column.Producer is not { } step || done.Contains(step))
            {
                return;
            }

            int again = path.FindIndex(earlier => earlier.Producer == step);
            path.Add(column);
            if (again >= 0)
            {
                Column[] cycle = [column, .. path.Skip(again + 1)];
                string names = Wording.Cut(string.Join(" → ", cycle.Select(c => c.Name)), 400);
                throw cycle.First(c => c.Role == Role.Formula).Place.Error(
                    $"these columns depend on each other in a cycle: {names}. Give one of them a value.");
            }

            Array.ForEach(step.Inputs, Visit);
            path.RemoveAt(path.Count - 1);
            ulong axes = step.Inputs.Aggregate(0UL, (all, input) => all | input.Axes);
            IEnumerable<Column> direct = step.Inputs.Where(input => input.Field.IsSwept).Concat(step is ModelStep model ? [model.Status] : []);
            Column[] sources = [.. step.Inputs.SelectMany(input => input.Sources).Union(direct).OrderBy(source => source.Slot)];
            Array.ForEach(step.Outputs, output => (output.Axes, output.Sources) = (axes, sources));
            done.Add(step);
            sorted.Add(step);
        }

        steps.ForEach(step => Visit(step.Outputs[0]));
        return sorted;
    }
}
