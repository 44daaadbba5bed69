using SweepEngine.Planning;
using SweepEngine.Runs;
using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Analysis;

/// <summary>Stores the answer of a search as a run. A folder that is taken is refused before the search.</summary>
internal sealed class AnswerStore
{
    private readonly Plan _plan;
    private readonly string _folder;
    private readonly RunSettings _settings;

    public AnswerStore(Plan plan, string folder, int threads, bool overwrite)
    {
        _plan = plan;
        _folder = folder;
        _settings = new RunSettings(threads, overwrite, Resume: false, Shard: null, CheckSpace: true, Progress: null)
        {
            Optimum = new StoredOptimum(0, [], []),
        };
        Disk.Guard(folder, () => FolderRules.CheckBeforeLocking(plan, folder, _settings));
    }

    public RunOutcome Store(Answer answer, CancellationToken cancellation)
    {
        OrderedDictionary<Column, double[]> inputs = [];
        foreach (Column column in Answer.InputsOf(_plan))
        {
            inputs.Add(column, [.. answer.Cases.Select(one => one[column].Value)]);
        }

        Restraints[] restraints = [.. answer.Cases.Select(one => new Restraints(one.Binding, one.Bounds))];
        var optimum = new StoredOptimum(answer.Evaluations, [.. answer.Remarks, .. answer.Warnings], restraints);
        RunSettings settings = _settings with { Optimum = optimum };
        return new Runner(ListedCases.Of(_plan, inputs), _folder, settings, cancellation).Run();
    }
}
