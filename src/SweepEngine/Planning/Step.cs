namespace SweepEngine.Planning;

/// <summary>
/// Computes some columns from others, a batch at a time. A case's result depends on its inputs alone.
/// </summary>
internal abstract class Step
{
    public Column[] Inputs { get; set; } = [];

    public Column[] Outputs { get; set; } = [];

    /// <summary>The axes that its results depend on.</summary>
    public ulong Axes => Outputs[0].Axes;

    /// <summary>How many columns it needs for intermediate results.</summary>
    public virtual int Scratch => 0;

    /// <summary>What one case costs, in the units of <see cref="CostModel"/>.</summary>
    public virtual long Work => 0;

    /// <summary>Computes the first <paramref name="count"/> cases of a batch.</summary>
    public abstract void Run(BatchMemory batch, int count);
}
