using SweepEngine.Models;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Planning;

/// <summary>A model in a plan. Its outputs are the model's, then the status, then the flags of the ranges left.</summary>
internal sealed class ModelStep(Model model) : Step
{
    public Model Model { get; } = model;

    public string Prefix => Model.Name + "_";

    public Column Status => Outputs[^2];

    public Column Flags => Outputs[^1];

    public Field[] NodeFields =>
        [Field.CaseId, .. Model.Declaration.Nodes.Select(
            node => new Field(node.Name, node.Whole ? ColumnType.Int32 : ColumnType.Double, node.Unit, Role.Output, Nullable: false))];

    public override void Run(Slab slab, int firstScratch, int count)
    {
        Span<int> inputs = stackalloc int[Inputs.Length], results = stackalloc int[Outputs.Length];
        for (int i = 0; i < inputs.Length; i++)
        {
            inputs[i] = slab.Offset(Inputs[i].Slot);
        }

        for (int i = 0; i < results.Length; i++)
        {
            results[i] = slab.Offset(Outputs[i].Slot);
        }

        Model.Evaluate(new Block(slab.Data, inputs, results, count));
    }
}
