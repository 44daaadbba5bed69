namespace SweepEngine.Models;

/// <summary>A model under another name, so that a study can run it more than once.</summary>
/// <param name="model">The model, with its profile and options set. It does all the work.</param>
/// <param name="name">The other name.</param>
internal sealed class RenamedModel(Model model, string name) : Model(model.Declaration with { Name = name })
{
    internal override int NodeCount => model.NodeCount;

    internal override ProfileTable? ProfileTable => model.ProfileTable;

    internal override Model? WithFinerSteps(int factor) =>
        model.WithFinerSteps(factor) is { } finer ? new RenamedModel(finer, Name) : null;

    internal override void ComputeStage(int stage, Block cases) => model.ComputeStage(stage, cases);

    protected override void Compute(Block cases) => model.ComputeAllStages(cases);
}
