using SweepEngine.Models;

namespace SweepEngine.Planning;

/// <summary>
/// A model in a plan. Its outputs are the model's, then the status, then the flags of the ranges left.
/// </summary>
internal sealed class ModelStep(Model model) : Step
{
    public Model Model { get; } = model;

    public Column Status => Outputs[^2];

    public Column Flags => Outputs[^1];

    public override long Work => Model.NodeCount;

    /// <summary>The folder of its node table.</summary>
    public string NodeTable => RunFiles.Nodes(Model.Name);

    /// <summary>The columns of its node table.</summary>
    public Field[] NodeFields { get; } =
        [Field.CaseId, .. model.Declaration.Nodes.Select(node => Field.Of(node, prefix: "", nullable: false))];

    /// <summary>The column of one of the model's inputs.</summary>
    public Column Input(string name) => Inputs[Array.FindIndex(Model.Declaration.Inputs, i => i.Name == name)];

    /// <summary>The column of one of the model's outputs.</summary>
    public Column Output(string name) => Outputs[Array.FindIndex(Model.Declaration.Outputs, o => o.Name == name)];

    public override void Run(BatchMemory batch, int count)
    {
        Span<int> inputs = stackalloc int[Inputs.Length];
        Span<int> results = stackalloc int[Outputs.Length];
        for (int i = 0; i < inputs.Length; i++)
        {
            inputs[i] = batch.Offset(Inputs[i]);
        }

        for (int i = 0; i < results.Length; i++)
        {
            results[i] = batch.Offset(Outputs[i]);
        }

        Model.Evaluate(new Block(batch.Data, inputs, results, count));
    }
}
