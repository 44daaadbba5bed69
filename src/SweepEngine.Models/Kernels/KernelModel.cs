using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models.Kernels;

/// <summary>The arithmetic of a model for one vector of cases.</summary>
internal interface IKernel<TSelf>
{
    /// <summary>
    /// The first half of a long chain of arithmetic, if the kernel has one. It is run over the whole block before
    /// <see cref="Compute"/>, and leaves its results in the outputs: the processor overlaps short chains, but not long ones.
    /// </summary>
    static virtual void Prepare<T>(in CaseVector<T> cases, in TSelf kernel)
        where T : unmanaged, ILanes<T>
    {
    }

    void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>;
}

/// <summary>The loop that runs a kernel over a block, at the processor's width.</summary>
/// <param name="declaration">The model, with its options as they are to be.</param>
/// <param name="create">Makes the kernel for those options.</param>
internal sealed class KernelModel<TKernel>(Declaration declaration, Func<Declaration, TKernel> create) : Model(declaration)
    where TKernel : struct, IKernel<TKernel>
{
    private readonly TKernel _kernel = create(declaration);

    internal override int NodeCount => Declaration.Nodes.Length > 0 ? (int)Declaration.Option("steps").Number : 1;

    protected override void Compute(Block cases)
    {
        var work = new Work(_kernel, cases);
        Lanes.Run(ref work);
    }

    private protected override Model Configure(Declaration declaration) => new KernelModel<TKernel>(declaration, create);

    private readonly ref struct Work(TKernel kernel, Block cases) : ILaneWork
    {
        private readonly Block _cases = cases;

        [MethodImpl(Jit.Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            TKernel local = kernel;
            for (var vector = new CaseVector<T>(_cases); vector.Lane < _cases.Count; vector.Advance())
            {
                _cases.PrefetchInputs(vector.Lane, T.Count);
                TKernel.Prepare(in vector, in local);
            }

            for (var vector = new CaseVector<T>(_cases); vector.Lane < _cases.Count; vector.Advance())
            {
                _cases.PrefetchResults(vector.Lane, T.Count);
                local.Compute(in vector);
            }
        }
    }
}
