namespace SweepEngine.Models.Kernels;

/// <summary>A model whose arithmetic is one kernel for each of its stages.</summary>
/// <param name="declaration">The model, with its options as they are to be.</param>
/// <param name="create">Makes the kernels for those options, in the order of the stages.</param>
internal sealed class KernelModel(Declaration declaration, Func<Declaration, KernelLoop[]> create) : Model(declaration)
{
    private readonly KernelLoop[] _kernels = create(declaration);

    internal override int NodeCount =>
        Declaration.Nodes.Length > 0 ? (int)Declaration.Option(Option.StepsName).Number : 1;

    /// <summary>A model of one stage.</summary>
    public static Model Of<TKernel>(Declaration declaration, Func<Declaration, TKernel> create)
        where TKernel : struct, IKernel<TKernel> =>
        new KernelModel(declaration, model => [KernelLoop.Of(create(model))]);

    internal override void ComputeStage(int stage, Block cases) => _kernels[stage].Run(cases);

    protected override void Compute(Block cases)
    {
        _kernels[0].Run(cases);
        for (int stage = 1; stage < _kernels.Length; stage++)
        {
            // The first stage has asked for every column of the next block.
            _kernels[stage].Run(cases with { Streamed = false });
        }
    }

    private protected override Model Configure(Declaration declaration) => new KernelModel(declaration, create);
}
