using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Runs;

/// <summary>The first few of a run's best cases, and the statuses of them all.</summary>
internal sealed class BestOverview(Manifest manifest)
{
    private const int MostRows = 5;
    private const int MostInputs = 6;

    /// <summary>The case id, some inputs and the objectives.</summary>
    public string[] Columns { get; } =
    [
        .. manifest.Fields.Where(field => field.IsSwept).Select(field => field.Name).Take(MostInputs)
            .Prepend(Field.CaseId.Name)
            .Union(manifest.Goals.Select(goal => goal.Column)),
    ];

    public List<double[]> Rows { get; } = [];

    /// <summary>
    /// For each model, the number of best cases with each status, in the order that the statuses come.
    /// </summary>
    public Dictionary<string, OrderedDictionary<Status, long>> Statuses { get; } =
        manifest.Models.ToDictionary(model => model, _ => new OrderedDictionary<Status, long>());

    /// <summary>The overview of a run that another process finished.</summary>
    public static BestOverview Read(string folder, Manifest manifest)
    {
        var overview = new BestOverview(manifest);
        using var reader = new TableReader(Path.Combine(folder, RunFiles.BestParquet));
        for (int group = 0; group < reader.RowGroups; group++)
        {
            overview.Add(column => reader.Read(group, column));
        }

        return overview;
    }

    /// <summary>Takes in the next of the best cases, whose columns are looked up by name.</summary>
    public void Add(Func<string, double[]> valuesOf)
    {
        double[][] columns = Rows.Count < MostRows ? [.. Columns.Select(valuesOf)] : [[]];
        for (int row = 0; row < columns[0].Length && Rows.Count < MostRows; row++)
        {
            Rows.Add([.. columns.Select(column => column[row])]);
        }

        foreach ((string model, OrderedDictionary<Status, long> counts) in Statuses)
        {
            foreach (Status status in valuesOf(model + "_status").Select(code => (Status)(int)code))
            {
                counts[status] = counts.GetValueOrDefault(status) + 1;
            }
        }
    }
}
