using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Models.Properties;
using static SweepEngine.Models.Interval;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Kernels;

/// <summary>
/// A subsonic film from a tangential slot, by one of three correlations. η = (Tg − Tw)/(Tg − Tc) is based on the gas's
/// temperature. With X = x/b, c = cp_g/cp_c and S = M·(M·j·b/μg)^0.25, the literature's ξ is X/S.
/// </summary>
/// <remarks>
/// The constants were checked against other people's transcriptions, as no original report was at hand. The ranges
/// are the spans of the measurements that docs/validation.md scores, and not those of the correlations' authors.
/// </remarks>
internal static class Slot
{
    // The gas's γ, for its Mach number alone.
    private const double Gamma = 1.4;

    private static readonly Declarer Declare =
        new("slot", "Effectiveness, wall temperature and cooled length of a subsonic film from a tangential slot")
        {
            Use = "η and wall temperature for a subsonic film, as in a liner",
            Evidence = "measurements, with an RMS error in η of 0.03…0.09",
        };

    private static readonly Option Form =
        new("form", "mixing", "the correlation") { Choices = ["mixing", "goldstein", "lefebvre"] };

    private static readonly InputRef Distance = Declare.Input("distance", "m", "x, from the lip", NotNegative);
    private static readonly InputRef Height = Declare.Input("height", "m", "b, the slot's opening", Positive);
    private static readonly InputRef GasFlux =
        Declare.Input("gas_mass_flux", "kg/(m²·s)", "j, the gas's ρU at the slot", Positive);
    private static readonly InputRef Blowing = Declare.Input(new("blowing_ratio", "", "M, the coolant's ρU over j")
    {
        Valid = Positive,
        RangeByChoice = ByForm(mixing: Between(0.4, 3.2), goldstein: Between(0.016, 0.6), lefebvre: Between(0.5, 4)),
    });
    private static readonly InputRef Pressure =
        Declare.Input("pressure", "Pa", "p, static; only for gas_mach", Positive);
    private static readonly InputRef Gas = Declare.Input(
        "gas_temperature", "K", "Tg, that of the uncooled wall", Positive, range: Between(0, Air.Hottest));
    private static readonly InputRef Coolant =
        Declare.Input("coolant_temperature", "K", "Tc, at the slot's exit", Positive, range: AtLeast(Air.Coldest));
    private static readonly InputRef Turbulence = Declare.Input(new("turbulence", "", "Tu, the gas's axial intensity")
    {
        Default = 0.07,
        Valid = Between(0, 1),
        RangeByChoice = ByForm(mixing: Between(0, 0.35), goldstein: Between(0, 0.07), lefebvre: Between(0, 0.07)),
    });
    private static readonly InputRef MixingFactor = Declare.Input(
        "mixing_factor", "", "k = Cm/Tu; only for mixing", NotNegative, range: Between(0.1, 0.4), byDefault: 0.25);
    private static readonly InputRef Lip = Declare.Input(new("lip_ratio", "", "s/b; only for lefebvre")
    {
        Default = 0.4,
        ValidByChoice = ByForm(mixing: NotNegative, goldstein: NotNegative, lefebvre: Positive),
        RangeByChoice = ByForm(mixing: Any, goldstein: Any, lefebvre: Between(0.2, 1)),
    });
    private static readonly InputRef EtaLimit =
        Declare.Input("eta_limit", "", "η*, where cooled_length ends", Inside(0, 1), byDefault: 0.6);
    private static readonly InputRef GasConstant =
        Declare.Input("gas_constant", "J/(kg·K)", "Rg", Positive, byDefault: Air.R);
    private static readonly InputRef CoolantConstant =
        Declare.Input("coolant_constant", "J/(kg·K)", "Rc", Positive, byDefault: Air.R);
    private static readonly InputRef GasCp = Declare.InputOfAir("gas_cp", "cp_g", AirProperty.HeatCapacity, at: Gas);
    private static readonly InputRef CoolantCp =
        Declare.InputOfAir("coolant_cp", "cp_c", AirProperty.HeatCapacity, at: Coolant);
    private static readonly InputRef GasViscosity =
        Declare.InputOfAir("gas_viscosity", "μg", AirProperty.Viscosity, at: Gas);
    private static readonly InputRef CoolantViscosity =
        Declare.InputOfAir("coolant_viscosity", "μc", AirProperty.Viscosity, at: Coolant);

    // What at least one of the forms reads.
    private static readonly InputRef[] Decay =
        [Height, GasFlux, Blowing, Turbulence, MixingFactor, Lip, GasCp, CoolantCp, GasViscosity, CoolantViscosity];

    private static readonly OutputRef Eta =
        Declare.Output("eta", "", "η = (Tg − Tw)/(Tg − Tc), the film's effectiveness", reads: [Distance, .. Decay]);
    private static readonly OutputRef Theta = Declare.Output("theta", "", "θ = 1 − η", reads: [Distance, .. Decay]);
    private static readonly OutputRef WallTemperature = Declare.Output(
        "wall_temperature", "K", "Tw, of an adiabatic wall", reads: [Distance, Gas, Coolant, .. Decay]);
    private static readonly OutputRef CooledLength =
        Declare.Output("cooled_length", "m", "the distance at which η has fallen to η*", reads: [EtaLimit, .. Decay]);
    private static readonly OutputRef XOverB =
        Declare.Output("x_over_b", "", "X, the distance in slot heights", reads: [Distance, Height]);
    private static readonly OutputRef Re =
        Declare.Output("re", "", "Reynolds number of the slot", reads: [Height, GasFlux, Blowing, CoolantViscosity]);
    private static readonly OutputRef VelocityRatio = Declare.Output(
        "velocity_ratio", "", "the coolant's speed over the gas's",
        reads: [Blowing, Gas, Coolant, GasConstant, CoolantConstant]);
    private static readonly OutputRef TemperatureRatio =
        Declare.Output("temperature_ratio", "", "Tc/Tg", reads: [Gas, Coolant]);
    private static readonly OutputRef GasMach =
        Declare.Output("gas_mach", "", "Mach number of the gas", reads: [GasFlux, Pressure, Gas, GasConstant]);

    private static readonly LimitRef XLimit = Declare.Limit(
        "x_over_b", ByForm(mixing: Between(0, 35), goldstein: Between(0, 275), lefebvre: Between(0, 35)));
    private static readonly LimitRef VelocityLimit = Declare.Limit(
        "velocity_ratio",
        ByForm(mixing: Between(0.12, 1.2), goldstein: Between(0.09, 1.7), lefebvre: Between(0.12, 2.2)));
    private static readonly LimitRef ReLimit = Declare.Limit(
        "re", ByForm(mixing: Between(4500, 27000), goldstein: Between(750, 48000), lefebvre: Between(4500, 36000)));
    private static readonly LimitRef MachLimit = Declare.Limit(
        "gas_mach", ByForm(mixing: Between(0, 0.3), goldstein: Between(0, 0.6), lefebvre: Between(0, 0.3)));
    private static readonly LimitRef CpLimit = Declare.Limit(
        "gas_cp over coolant_cp",
        ByForm(mixing: Between(0.95, 1.2), goldstein: Between(0.18, 0.25), lefebvre: Between(0.95, 1.2)));

    // c, the form's S or B, X, and the logarithm of the power in η.
    private static readonly IntermediateRef C = Declare.Intermediate("c");
    private static readonly IntermediateRef Scale = Declare.Intermediate("scale");
    private static readonly IntermediateRef X = Declare.Intermediate("x");
    private static readonly IntermediateRef LogPower = Declare.Intermediate("log_power");

    /// <summary>One correlation. Its η has one general power, which is split over two passes for speed.</summary>
    private interface IForm
    {
        /// <summary>The form's S or B, which its other equations read as <see cref="Scale"/>.</summary>
        static abstract T ScaleOf<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T>;

        /// <summary>The logarithm of that power, at X.</summary>
        static abstract T LogOfPower<T>(in CaseVector<T> cases, T x)
            where T : unmanaged, ILanes<T>;

        static abstract T Effectiveness<T>(in CaseVector<T> cases, T power)
            where T : unmanaged, ILanes<T>;

        /// <summary>The X at which η is η*: the exact inverse.</summary>
        static abstract T LengthOverB<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T>;
    }

    public static Model Create() => new KernelModel(
        Declare.Build() with
        {
            Options = [Form],
            Rules = "coolant_temperature < gas_temperature",
            Stages =
            [
                new(
                    "streams",
                    Reads: [Pressure, Gas, Coolant, EtaLimit, GasConstant, CoolantConstant, .. Decay],
                    Writes: [CooledLength, Re, VelocityRatio, TemperatureRatio, GasMach, C, Scale]),
                new(
                    "wall",
                    Reads: [Distance, Height, Blowing, Gas, Coolant, Turbulence, MixingFactor, Lip, C, Scale],
                    Writes: [Eta, Theta, WallTemperature, XOverB]),
            ],
            Offers =
            [
                new(Declare.NameOf(Coolant), "wall", "coolant_temperature") { Preferred = true },
                new(Declare.NameOf(Gas), "wall", "gas_temperature") { Preferred = true },
            ],
            Bases = [new(Declare.NameOf(Eta), Declare.NameOf(Gas), "wall", "eta", "mixed_temperature")],
        },
        model => model.Option(Form.Name).Value switch
        {
            "goldstein" => KernelsOf<Goldstein>(model),
            "lefebvre" => KernelsOf<Lefebvre>(model),
            _ => KernelsOf<Mixing>(model),
        });

    private static ByChoice ByForm(Interval mixing, Interval goldstein, Interval lefebvre) =>
        new(Form, mixing, goldstein, lefebvre);

    private static KernelLoop[] KernelsOf<TForm>(Declaration model)
        where TForm : IForm => [KernelLoop.Of(new Streams<TForm>(model)), KernelLoop.Of(new AlongWall<TForm>(model))];

    /// <summary>M·j·b, the coolant's flow for each metre of the slot.</summary>
    [MethodImpl(Jit.Inline)]
    private static T FlowPerSpan<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T> => cases[Blowing] * cases[GasFlux] * cases[Height];

    /// <summary>S = M·(M·j·b/μg)^0.25.</summary>
    [MethodImpl(Jit.Inline)]
    private static T S<T>(in CaseVector<T> cases)
        where T : unmanaged, ILanes<T> => FourthRoot(FlowPerSpan(in cases) / cases[GasViscosity]) * cases[Blowing];

    /// <summary>ξ = X/S. It is 0 at the lip even if S has underflowed.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Xi<T>(T x, T s)
        where T : unmanaged, ILanes<T> => (x > 0) & (x / s);

    [MethodImpl(Jit.Inline)]
    private static T FourthRoot<T>(T x)
        where T : unmanaged, ILanes<T> => T.Sqrt(T.Sqrt(x));

    [MethodImpl(Jit.Inline)]
    private static T ToFiveFourths<T>(T x)
        where T : unmanaged, ILanes<T> => x * FourthRoot(x);

    /// <summary>ln x, where an x below 1e-300 counts as 1e-300. No η can show the difference.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Ln<T>(T x)
        where T : unmanaged, ILanes<T> => LogNormal(T.Max(x, 1e-300));

    /// <summary>
    /// η = 1/(1 + c·m), where m is the gas that a unit of coolant has taken in. It is the larger of two laws:
    /// Kutateladze and Leontiev's boundary layer, and Juhasz and Marek's turbulent mixing with Marek and Tacina's
    /// Cm = k·Tu (NASA TN D-7958). Joining them is this project's assumption.
    /// </summary>
    private readonly struct Mixing : IForm
    {
        [MethodImpl(Jit.Inline)]
        public static T ScaleOf<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T> => S(in cases);

        /// <summary>The power is (1 + 0.25·ξ)^0.8.</summary>
        [MethodImpl(Jit.Inline)]
        public static T LogOfPower<T>(in CaseVector<T> cases, T x)
            where T : unmanaged, ILanes<T> => 0.8 * LogNormal(1 + (0.25 * Xi(x, cases[Scale])));

        /// <summary>η = 1/(1 + c·max((1 + 0.25·ξ)^0.8 − 1, k·Tu·X/M)).</summary>
        [MethodImpl(Jit.Inline)]
        public static T Effectiveness<T>(in CaseVector<T> cases, T power)
            where T : unmanaged, ILanes<T>
        {
            T byTurbulence = cases[MixingFactor] * cases[Turbulence] * cases[X] / cases[Blowing];
            return 1 / (1 + (cases[C] * T.Max(power - 1, byTurbulence)));
        }

        /// <summary>min(4S·((1 + w)^1.25 − 1), w·M/(k·Tu)), where w = (1/η* − 1)/c is the m that gives η*.</summary>
        [MethodImpl(Jit.Inline)]
        public static T LengthOverB<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T>
        {
            T w = (1 - cases[EtaLimit]) / (cases[EtaLimit] * cases[C]);
            T byLayer = (ToFiveFourths(1 + w) - 1) * 4 * cases[Scale];
            T cm = cases[MixingFactor] * cases[Turbulence];
            return T.Select(cm > 0, T.Min(byLayer, w * cases[Blowing] / cm), byLayer);
        }
    }

    /// <summary>Goldstein and Haji-Sheikh's correlation.</summary>
    private readonly struct Goldstein : IForm
    {
        // 1.9·Pr^(2/3), at Pr = 0.7.
        private const double A = 1.4979096809899959;

        [MethodImpl(Jit.Inline)]
        public static T ScaleOf<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T> => S(in cases);

        /// <summary>The power is ξ^0.8.</summary>
        [MethodImpl(Jit.Inline)]
        public static T LogOfPower<T>(in CaseVector<T> cases, T x)
            where T : unmanaged, ILanes<T> => 0.8 * Ln(Xi(x, cases[Scale]));

        /// <summary>η = min(1, A/(1 + 0.329·c·ξ^0.8)).</summary>
        [MethodImpl(Jit.Inline)]
        public static T Effectiveness<T>(in CaseVector<T> cases, T power)
            where T : unmanaged, ILanes<T> => T.Min(1, A / (1 + (0.329 * cases[C] * power)));

        /// <summary>S·((A/η* − 1)/(0.329·c))^1.25.</summary>
        [MethodImpl(Jit.Inline)]
        public static T LengthOverB<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T> =>
            cases[Scale] * ToFiveFourths(((A / cases[EtaLimit]) - 1) / (0.329 * cases[C]));
    }

    /// <summary>Ballal and Lefebvre's correlation for a thick lip.</summary>
    private readonly struct Lefebvre : IForm
    {
        /// <summary>B = (μc/μg)^0.15 times 1.10·M^0.65 up to M = 1.3, and times 1.28 above it.</summary>
        [MethodImpl(Jit.Kernel)]
        public static T ScaleOf<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T>
        {
            T slow = cases[Blowing] <= 1.3;
            T byBlowing = slow & (0.65 * Ln(cases[Blowing]));
            T byViscosity = 0.15 * Ln(cases[CoolantViscosity] / cases[GasViscosity]);
            return ExpModerate(byViscosity + byBlowing) * T.Select(slow, 1.10, 1.28);
        }

        /// <summary>The power is (X·s/b)^−0.2.</summary>
        [MethodImpl(Jit.Inline)]
        public static T LogOfPower<T>(in CaseVector<T> cases, T x)
            where T : unmanaged, ILanes<T> => -0.2 * Ln(x * cases[Lip]);

        /// <summary>η = min(1, B·(X·s/b)^−0.2), and 1 at the lip.</summary>
        [MethodImpl(Jit.Inline)]
        public static T Effectiveness<T>(in CaseVector<T> cases, T power)
            where T : unmanaged, ILanes<T> => T.Select(cases[X] > 0, T.Min(1, cases[Scale] * power), 1);

        /// <summary>(B/η*)^5/(s/b).</summary>
        [MethodImpl(Jit.Inline)]
        public static T LengthOverB<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T>
        {
            T ratio = cases[Scale] / cases[EtaLimit];
            return ratio * ratio * ratio * ratio * ratio / cases[Lip];
        }
    }

    /// <summary>All that does not depend on the distance.</summary>
    private readonly struct Streams<TForm>(Declaration model) : IKernel<Streams<TForm>>
        where TForm : IForm
    {
        private readonly LimitBounds _velocity = VelocityLimit.In(model);
        private readonly LimitBounds _re = ReLimit.In(model);
        private readonly LimitBounds _mach = MachLimit.In(model);
        private readonly LimitBounds _cp = CpLimit.In(model);

        [MethodImpl(Jit.Kernel)]
        public static void Prepare<T>(in CaseVector<T> cases, in Streams<TForm> kernel)
            where T : unmanaged, ILanes<T>
        {
            T scale = TForm.ScaleOf(in cases);
            T re = FlowPerSpan(in cases) / cases[CoolantViscosity];
            T c = cases[GasCp] / cases[CoolantCp];
            T mach = T.Sqrt(cases[GasConstant] * cases[Gas] * (1 / Gamma)) * (cases[GasFlux] / cases[Pressure]);

            cases[Scale] = scale;
            cases[C] = c;
            cases[Re] = re;
            cases[GasMach] = mach;
            cases.Flag(kernel._cp.FlagOf(c) + kernel._re.FlagOf(re) + kernel._mach.FlagOf(mach));
        }

        [MethodImpl(Jit.Inline)]
        public void Compute<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T>
        {
            cases[CooledLength] = TForm.LengthOverB(in cases) * cases[Height];

            T temperatureRatio = cases[Coolant] / cases[Gas];
            T velocityRatio = temperatureRatio * cases[Blowing] * cases[CoolantConstant] / cases[GasConstant];
            cases[TemperatureRatio] = temperatureRatio;
            cases[VelocityRatio] = velocityRatio;
            cases.Flag(_velocity.FlagOf(velocityRatio));
            cases.Invalid(cases[Coolant] >= cases[Gas]);
        }
    }

    private readonly struct AlongWall<TForm>(Declaration model) : IKernel<AlongWall<TForm>>
        where TForm : IForm
    {
        private readonly LimitBounds _x = XLimit.In(model);

        [MethodImpl(Jit.Kernel)]
        public static void Prepare<T>(in CaseVector<T> cases, in AlongWall<TForm> kernel)
            where T : unmanaged, ILanes<T>
        {
            T x = cases[Distance] / cases[Height];
            cases[LogPower] = TForm.LogOfPower(in cases, x);
            cases[X] = x;
            cases[XOverB] = x;
            cases.Flag(kernel._x.FlagOf(x));
        }

        [MethodImpl(Jit.Inline)]
        public void Compute<T>(in CaseVector<T> cases)
            where T : unmanaged, ILanes<T>
        {
            T eta = TForm.Effectiveness(in cases, ExpModerate(cases[LogPower]));
            cases[Eta] = eta;
            cases[Theta] = 1 - eta;
            cases[WallTemperature] = cases[Gas] - (eta * (cases[Gas] - cases[Coolant]));
        }
    }
}
