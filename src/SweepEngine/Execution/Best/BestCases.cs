namespace SweepEngine.Execution.Best;

/// <summary>The best cases seen so far, kept as ids and costs (objectives turned so that less is better).</summary>
internal abstract class BestCases
{
    /// <summary>Considers the kept cases of a batch. A case with a null objective is skipped.</summary>
    public abstract void Offer(Evaluator batch, long firstId, ReadOnlySpan<int> kept);

    public abstract void Write(BinaryWriter writer);

    /// <summary>Considers what <see cref="Write"/> wrote for a later part.</summary>
    public abstract void Add(BinaryReader reader);

    /// <summary>The cases, best first by the first objective, then by the next, then by id.</summary>
    public abstract long[] Ids();
}
