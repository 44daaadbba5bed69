using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using static SweepEngine.Models.Interval;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Kernels;

/// <summary>Zone lengths and effectiveness of a swirled film. Numbers in brackets are the paper's equations.</summary>
/// <param name="printed">Whether q enters with the signs as printed, not those that agree with the paper's own results.</param>
internal readonly struct Film(bool printed) : IKernel<Film>
{
    private readonly double _sign = printed ? 1 : -1;

    public static Model Create() => new KernelModel<Film>(
        new Declaration(
            "film",
            "Zone lengths and effectiveness of a swirled cooling film in a long transonic duct",
            [
                new("q_ratio", "", "qп/qо, the ratio of the gas's velocity head to the coolant's") { Valid = Positive, Range = Between(5, 40) },
                new("re", "", "Reynolds number of the duct") { Valid = Positive, Range = Between(1e5, 1e6) },
                new("x_over_b", "", "distance from the slot, in slot widths") { Valid = NotNegative },
                new("swirl", "", "ω0, the swirl number at the slot") { Default = 0, Valid = NotNegative, Range = Between(0, 0.15) },
                new("lip_ratio", "", "s/b, the lip's thickness in slot widths") { Default = 0, Valid = NotNegative, Range = Between(0, 2) },
                new("lip_loss_l0", "", "share of L0 lost at s/b = 2") { Default = 0.2, Valid = UpTo(0, 1) },
                new("lip_loss_l1", "", "share of L1 lost at s/b = 2") { Default = 0.125, Valid = UpTo(0, 1) },
                new("lip_loss_l2", "", "share of L2 lost at s/b = 2") { Default = 0.125, Valid = UpTo(0, 1) },
            ],
            [
                new("l0_over_b", "", "length over which η stays 1, in slot widths") { Presence = Presence.AlsoWhenFailed },
                new("l1_over_d", "", "length of the hot core, in throat diameters") { Presence = Presence.AlsoWhenFailed },
                new("l2_over_b", "", "length at which η is 0.5, in slot widths") { Presence = Presence.AlsoWhenFailed },
                new("eta", "", "η, the film's effectiveness"),
            ])
        {
            Options = [new("form", "reconciled", "signs of q in the zone lengths") { Choices = ["reconciled", "printed"] }],
            Failures = [new("no_decay_zone", Status.NoSolution, "L2 ≤ L0, so η would reach 0.5 before it left 1")],
        },
        model => new Film(model.Option("form").Value == "printed"));

    /// <summary>The zones without swirl and with a thin lip.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Prepare<T>(in CaseVector<T> cases, in Film kernel)
        where T : unmanaged, ILanes<T>
    {
        T q = cases.Input(0), lnQ = kernel._sign * LogPositive(q);
        T re001 = ExpModerate(-0.01 * LogPositive(cases.Input(1)));
        T re002 = re001 * re001, re004 = re002 * re002, re008 = re004 * re004;

        cases.Output(0, 45.5 * ExpModerate(0.39 * lnQ));            // (11): 45.5·q^∓0.39
        cases.Output(1, 6.8 * (re008 * re008 * re001) * q);         // (12): 6.8·Re^−0.17·q
        cases.Output(2, (195 * (re008 * re001)) + (10.6 * lnQ));    // (13): 195·Re^−0.09 ∓ 10.6·ln q
    }

    [MethodImpl(Jit.Kernel)]
    public void Compute<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T>
    {
        T x = cases.Input(2), swirl = cases.Input(3), lip = cases.Input(4);
        T swirlGain = 1 + (87 * swirl * swirl);
        T lipShare = T.Min(lip, 2) * 0.5;
        T l0 = cases.Output(0) * swirlGain * (1 - (cases.Input(5) * lipShare));
        T l1 = cases.Output(1) * swirlGain * (1 - (cases.Input(6) * lipShare));
        T l2 = cases.Output(2) * swirlGain * (1 - (cases.Input(7) * lipShare));

        cases.Fail(l2 - l0 <= 0, Status.NoSolution, 1);
        cases.Output(0, l0);
        cases.Output(1, T.Select(l1 > 0, l1, double.NaN));
        cases.Output(2, T.Select(l2 > 0, l2, double.NaN));
        cases.Output(3, Exp(-Ln2 * T.Max(x - l0, 0) / (l2 - l0)));  // (10): 0.5^(…)
    }
}
