using System.Runtime.CompilerServices;

namespace SweepEngine.Models.Numerics;

/// <summary>How vector code is to be compiled.</summary>
internal static class Jit
{
    /// <summary>A small operation that must vanish into its caller.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// A unit of vector work: optimised from its first call, because unoptimised lane code is some fifty times slower,
    /// and kept apart from its caller, because the JIT stops inlining in a method of about 300 lane operations.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
