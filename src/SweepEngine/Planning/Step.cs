using SweepEngine.Models.Numerics;

namespace SweepEngine.Planning;

/// <summary>Computes some columns from others, a batch at a time. A case's result depends on that case's inputs alone.</summary>
internal abstract class Step
{
    public Column[] Inputs { get; set; } = [];

    public Column[] Outputs { get; set; } = [];

    /// <summary>How many columns it needs for intermediate results.</summary>
    public virtual int Scratch => 0;

    /// <param name="slab">The batch, a column at each slot.</param>
    /// <param name="firstScratch">The slot of the first column that is free for intermediate results.</param>
    /// <param name="count">The number of cases.</param>
    public abstract void Run(Slab slab, int firstScratch, int count);
}
