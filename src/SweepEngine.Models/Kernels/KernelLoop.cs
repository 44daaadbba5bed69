using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models.Kernels;

/// <summary>The arithmetic of a model, or of one of its stages, for one vector of cases.</summary>
internal interface IKernel<TSelf>
{
    /// <summary>
    /// The first half of a long chain of arithmetic, if the kernel has one. It runs over the whole block before
    /// <see cref="Compute"/>, and leaves its results in intermediates. The processor overlaps the short chains of
    /// successive vectors, but not long ones.
    /// </summary>
    static virtual void Prepare<T>(in CaseVector<T> cases, in TSelf kernel)
        where T : unmanaged, ILanes<T>
    {
    }

    void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>;
}

/// <summary>The loop that runs a kernel over a block, at the processor's width.</summary>
internal abstract class KernelLoop
{
    public static KernelLoop Of<TKernel>(TKernel kernel)
        where TKernel : struct, IKernel<TKernel> => new Over<TKernel>(kernel);

    public abstract void Run(Block cases);

    private sealed class Over<TKernel>(TKernel kernel) : KernelLoop
        where TKernel : struct, IKernel<TKernel>
    {
        public override void Run(Block cases)
        {
            var work = new Work<TKernel>(kernel, cases);
            Lanes.Run(ref work);
        }
    }

    private readonly ref struct Work<TKernel>(TKernel kernel, Block cases) : ILaneWork
        where TKernel : struct, IKernel<TKernel>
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
