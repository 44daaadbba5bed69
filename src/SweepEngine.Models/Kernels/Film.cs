using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using static SweepEngine.Models.Interval;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Kernels;

/// <summary>Zone lengths and effectiveness of a swirled film. Numbers in brackets are the paper's equations.</summary>
/// <remarks>
/// A Russian paper on making film cooling of "high elongation ducts with transonic and supersonic flow velocities"
/// more effective by "optimizing the flow swirl level", in the words of its English abstract. The copy used has no
/// title, authors or journal. Its keywords are: rotation, film cooling, transonic flow, mathematical modeling, high
/// elongation duct.
/// </remarks>
internal static class Film
{
    private static readonly Declarer Declare =
        new("film", "Zone lengths and effectiveness of a swirled cooling film in a long transonic duct")
        {
            Use = "η and zone lengths for a sonic, swirled film in a duct",
            Evidence = "the paper's simulations",
        };

    private static readonly InputRef Q = Declare.Input(
        "q_ratio", "", "qп/qо, the ratio of the gas's velocity head to the coolant's", Positive, range: Between(5, 40));
    private static readonly InputRef Re =
        Declare.Input("re", "", "Reynolds number of the duct", Positive, range: Between(1e5, 1e6));
    private static readonly InputRef X =
        Declare.Input("x_over_b", "", "distance from the slot, in slot widths", NotNegative);
    private static readonly InputRef Swirl = Declare.Input(
        "swirl", "", "ω0, the swirl number at the slot", NotNegative, range: Between(0, 0.15), byDefault: 0);
    private static readonly InputRef Lip = Declare.Input(
        "lip_ratio", "", "s/b, the lip's thickness in slot widths", NotNegative, range: Between(0, 2), byDefault: 0);
    private static readonly InputRef LossL0 =
        Declare.Input("lip_loss_l0", "", "share of L0 lost at s/b = 2", UpTo(0, 1), byDefault: 0.2);
    private static readonly InputRef LossL1 =
        Declare.Input("lip_loss_l1", "", "share of L1 lost at s/b = 2", UpTo(0, 1), byDefault: 0.125);
    private static readonly InputRef LossL2 =
        Declare.Input("lip_loss_l2", "", "share of L2 lost at s/b = 2", UpTo(0, 1), byDefault: 0.125);

    private static readonly OutputRef L0 = Declare.Output(
        "l0_over_b", "", "length over which η stays 1, in slot widths",
        reads: [Q, Swirl, Lip, LossL0], Presence.AlsoWhenFailed);
    private static readonly OutputRef L1 = Declare.Output(
        "l1_over_d", "", "length of the hot core, in throat diameters",
        reads: [Q, Re, Swirl, Lip, LossL1], Presence.AlsoWhenFailed);
    private static readonly OutputRef L2 = Declare.Output(
        "l2_over_b", "", "length at which η is 0.5, in slot widths",
        reads: [Q, Re, Swirl, Lip, LossL2], Presence.AlsoWhenFailed);
    private static readonly OutputRef Eta =
        Declare.Output("eta", "", "η, the film's effectiveness", reads: [Q, Re, X, Swirl, Lip, LossL0, LossL2]);

    // The lengths without swirl and with a thin lip.
    private static readonly IntermediateRef PlainL0 = Declare.Intermediate("plain_l0");
    private static readonly IntermediateRef PlainL1 = Declare.Intermediate("plain_l1");
    private static readonly IntermediateRef PlainL2 = Declare.Intermediate("plain_l2");

    private static readonly CauseRef NoDecayZone =
        Declare.Failure("no_decay_zone", "L2 ≤ L0, so η would reach 0.5 before it left 1");

    public static Model Create() => new KernelModel(
        Declare.Build() with
        {
            Options =
            [
                new("form", "reconciled", "signs of q in the zone lengths") { Choices = ["reconciled", "printed"] },
            ],
            Stages =
            [
                new("zones", Reads: [Q, Re, Swirl, Lip, LossL0, LossL1, LossL2], Writes: [L0, L1, L2]),
                new("decay", Reads: [X, L0, L2], Writes: [Eta]) { AlwaysSolves = true },
            ],
        },
        model => [KernelLoop.Of(new Zones(model.Option("form").Value == "printed")), KernelLoop.Of(default(Decay))]);

    /// <param name="printed">Whether q has the signs as printed, not those that agree with the paper's results.</param>
    private readonly struct Zones(bool printed) : IKernel<Zones>
    {
        private readonly double _sign = printed ? 1 : -1;

        [MethodImpl(Jit.Kernel)]
        public static void Prepare<T>(in CaseVector<T> cases, in Zones kernel)
            where T : unmanaged, ILanes<T>
        {
            T q = cases[Q];
            T signedLnQ = kernel._sign * LogPositive(q);
            var re = new ReynoldsPowers<T>(cases[Re]);

            cases[PlainL0] = Equations<T>.L0OverB(signedLnQ);
            cases[PlainL1] = Equations<T>.L1OverD(re, q);
            cases[PlainL2] = Equations<T>.L2OverB(re, signedLnQ);
        }

        [MethodImpl(Jit.Inline)]
        public void Compute<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T>
        {
            T swirlGain = Equations<T>.SwirlGain(cases[Swirl]);
            T lip = cases[Lip];
            T l0 = cases[PlainL0] * swirlGain * Equations<T>.LipFactor(lip, cases[LossL0]);
            T l1 = cases[PlainL1] * swirlGain * Equations<T>.LipFactor(lip, cases[LossL1]);
            T l2 = cases[PlainL2] * swirlGain * Equations<T>.LipFactor(lip, cases[LossL2]);

            // As a difference, so that two infinite lengths count as an overflow.
            cases.Fail(l2 - l0 <= 0, NoDecayZone);
            cases[L0] = l0;
            cases[L1] = T.Select(l1 > 0, l1, double.NaN);
            cases[L2] = T.Select(l2 > 0, l2, double.NaN);
        }
    }

    private readonly struct Decay : IKernel<Decay>
    {
        [MethodImpl(Jit.Inline)]
        public void Compute<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T> => cases[Eta] = Equations<T>.Effectiveness(cases[X], cases[L0], cases[L2]);
    }

    /// <summary>
    /// The paper's lines. Where one has ∓, the upper sign is the engine's and the lower the printed one.
    /// </summary>
    private static class Equations<T>
        where T : unmanaged, ILanes<T>
    {
        /// <summary>(10): η = 0.5^((x − L0)/(L2 − L0)) beyond L0, and 1 before it.</summary>
        [MethodImpl(Jit.Inline)]
        public static T Effectiveness(T x, T l0, T l2) => Exp(-Ln2 * T.Max(x - l0, 0) / (l2 - l0));

        /// <summary>(11): L0/b = 45.5·q^∓0.39.</summary>
        [MethodImpl(Jit.Inline)]
        public static T L0OverB(T signedLnQ) => 45.5 * ExpModerate(0.39 * signedLnQ);

        /// <summary>(12): L1/d = 6.8·Re^−0.17·q.</summary>
        [MethodImpl(Jit.Inline)]
        public static T L1OverD(in ReynoldsPowers<T> re, T q) => 6.8 * re.ToMinus017 * q;

        /// <summary>(13): L2/b = 195·Re^−0.09 ∓ 10.6·ln q.</summary>
        [MethodImpl(Jit.Inline)]
        public static T L2OverB(in ReynoldsPowers<T> re, T signedLnQ) => (195 * re.ToMinus009) + (10.6 * signedLnQ);

        /// <summary>The factor of (11, 12, 13) for swirl: 1 + 87·ω0².</summary>
        [MethodImpl(Jit.Inline)]
        public static T SwirlGain(T swirl) => 1 + (87 * swirl * swirl);

        /// <summary>1 − loss·min(s/b, 2)/2. It is an assumption: the paper gives only the loss at s/b = 2.</summary>
        [MethodImpl(Jit.Inline)]
        public static T LipFactor(T lip, T loss) => 1 - (loss * (T.Min(lip, 2) * 0.5));
    }

    /// <summary>Re^−0.09 and Re^−0.17, both by squaring Re^−0.01, which saves an exponential.</summary>
    private readonly struct ReynoldsPowers<T>
        where T : unmanaged, ILanes<T>
    {
        public readonly T ToMinus009;
        public readonly T ToMinus017;

        [MethodImpl(Jit.Inline)]
        public ReynoldsPowers(T re)
        {
            T root = ExpModerate(-0.01 * LogPositive(re));
            T square = root * root;
            T fourth = square * square;
            T eighth = fourth * fourth;
            ToMinus009 = eighth * root;
            ToMinus017 = eighth * eighth * root;
        }
    }
}
