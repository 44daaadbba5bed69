using SweepEngine.Models;
using SweepEngine.Models.Kernels;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Tests.Kernels;

/// <summary>
/// A model with all that a stage may have: intermediates, and late rules, ranges, limits and failures.
/// </summary>
internal static class ThreeStageModel
{
    private static readonly Declarer Declare = new("three", "");

    private static readonly InputRef A = Declare.Input("a", "", "", Interval.Positive, Interval.Between(0.2, 1));
    private static readonly InputRef B = Declare.Input("b", "", "", Interval.Positive, Interval.Between(0.2, 1));
    private static readonly InputRef C = Declare.Input("c", "", "", Interval.Between(0, 1), Interval.Between(0, 0.8));

    private static readonly OutputRef Square = Declare.Output("square", "", "");
    private static readonly OutputRef Kept = Declare.Output("kept", "", "", presence: Presence.AlsoWhenFailed);
    private static readonly OutputRef Ratio = Declare.Output("ratio", "", "");
    private static readonly OutputRef Share = Declare.Output("share", "", "");
    private static readonly IntermediateRef Root = Declare.Intermediate("root");

    private static readonly LimitRef LargeRatio = Declare.Limit("ratio", Interval.Between(0, 1));
    private static readonly CauseRef SmallA = Declare.Failure("small_a", "");
    private static readonly CauseRef SmallB = Declare.Failure("small_b", "", Status.NotConverged);

    public static Model Create() => new KernelModel(
        Declare.Build() with
        {
            Stages =
            [
                new("first", Reads: [A], Writes: [Square, Kept, Root]),
                new("second", Reads: [B, Square, Root], Writes: [Ratio]),
                new("third", Reads: [C, Ratio], Writes: [Share]) { AlwaysSolves = true },
            ],
        },
        _ => [KernelLoop.Of(default(First)), KernelLoop.Of(default(Second)), KernelLoop.Of(default(Third))]);

    private readonly struct First : IKernel<First>
    {
        public void Compute<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T>
        {
            cases.Fail(cases[A] < 0.1, SmallA);
            cases[Square] = cases[A] * cases[A];
            cases[Kept] = cases[A];
            cases[Root] = T.Sqrt(cases[A]);
        }
    }

    private readonly struct Second : IKernel<Second>
    {
        public void Compute<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T>
        {
            cases.Invalid(cases[Root] > 8 * cases[B]);
            cases.Fail(cases[B] < 0.15, SmallB);
            cases.Outside(cases[Square] > cases[B], LargeRatio);
            cases[Ratio] = cases[Square] / cases[B];
        }
    }

    private readonly struct Third : IKernel<Third>
    {
        public void Compute<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T> => cases[Share] = cases[Ratio] * cases[C];
    }
}
