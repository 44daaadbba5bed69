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
    public Field[] NodeFields { get; set; } =
        [Field.CaseId, .. model.Declaration.Nodes.Select(node => Field.Of(node, prefix: "", nullable: false))];

    /// <summary>The column of one of the model's inputs.</summary>
    public Column Input(string name) => Inputs[Array.FindIndex(Model.Declaration.Inputs, i => i.Name == name)];

    /// <summary>The column of one of the model's outputs.</summary>
    public Column Output(string name) => Outputs[Array.FindIndex(Model.Declaration.Outputs, o => o.Name == name)];

    /// <summary>The column of one of the model's inputs or final results.</summary>
    public Column ColumnOf(ModelColumn column) => column.Kind switch
    {
        ColumnKind.Input => Inputs[column.Index],
        ColumnKind.Status => Status,
        ColumnKind.Flags => Flags,
        _ => Outputs[column.Index],
    };

    public override void Run(BatchMemory batch, int count)
    {
        ReadOnlySpan<int> inputs = batch.Offsets(Inputs, stackalloc int[Inputs.Length]);
        ReadOnlySpan<int> results = batch.Offsets(Outputs, stackalloc int[Outputs.Length]);
        Model.Evaluate(new Block(batch.Data, inputs, results, count));
    }
}
