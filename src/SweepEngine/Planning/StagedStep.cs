using SweepEngine.Models;

namespace SweepEngine.Planning;

/// <summary>One stage of a model in a plan.</summary>
internal sealed class StagedStep(StageStep stage, ModelStep whole) : Step
{
    public ModelStep Whole { get; } = whole;

    public override long Work => Whole.Work;

    public override void Run(BatchMemory batch, int count)
    {
        ReadOnlySpan<int> inputs = batch.Offsets(Inputs, stackalloc int[Inputs.Length]);
        ReadOnlySpan<int> results = batch.Offsets(Outputs, stackalloc int[Outputs.Length]);
        stage.Evaluate(batch.Data, inputs, results, count);
    }
}
