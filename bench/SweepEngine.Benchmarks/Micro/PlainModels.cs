using static System.Math;

namespace SweepEngine.Benchmarks.Micro;

/// <summary>
/// The models as plain scalar C#, one case a call, straight from their equations. Inputs and outputs are in the order
/// of the declarations. They check no ranges and give no statuses, which is to their advantage.
/// </summary>
internal static class PlainModels
{
    private const double R = 287.05;

    public delegate void Case(ReadOnlySpan<double> x, Span<double> y);

    public static Case Of(string model) => model switch
    {
        "duct" => Duct,
        "film" => Film,
        "slot" => Slot,
        "wall" => Wall,
        "curtain" => Curtain,
        "rig" => Rig,
        "mist" => Mist,
        "evaporation" => Evaporation,
        _ => Deflector,
    };

    private static void Duct(ReadOnlySpan<double> x, Span<double> y)
    {
        double f = x[1];
        double d = x[2];
        double big = x[3];
        double inner = d + (2 * x[4]);
        double ring = (big * big) - (inner * inner);
        double m = Sqrt(x[11] * x[12] * x[10] / (x[11] + 1) / (x[7] * x[8] * x[6] / (x[7] + 1)));
        double q = ring / (d * d * f * m);
        double best = Atan(Sqrt(1 + (f * m)));
        double Swirl(double angle)
        {
            (double sin, double cos) = SinCos(angle);
            double cubes = (big * big * big) - (inner * inner * inner);
            return 2 * cubes * sin * cos / (3 * big * ((q * d * d) + (ring * cos * cos)));
        }

        y[0] = m;
        y[1] = q;
        y[2] = 4 * x[0] * (1 + f) / (PI * big * x[14]);
        y[3] = (big - inner) / 2;
        y[4] = x[4] / y[3];
        y[5] = Swirl(x[5] * PI / 180);
        y[6] = best * 180 / PI;
        y[7] = Swirl(best);
        y[8] = ((x[9] * x[6]) + (f * x[13] * x[10])) / (x[9] + (f * x[13]));
    }

    private static void Film(ReadOnlySpan<double> x, Span<double> y)
    {
        double gain = 1 + (87 * x[3] * x[3]);
        double lip = Min(x[4], 2) / 2;
        y[0] = 45.5 * Pow(x[0], -0.39) * gain * (1 - (x[5] * lip));
        y[1] = 6.8 * Pow(x[1], -0.17) * x[0] * gain * (1 - (x[6] * lip));
        y[2] = ((195 * Pow(x[1], -0.09)) - (10.6 * Log(x[0]))) * gain * (1 - (x[7] * lip));
        y[3] = Pow(0.5, Max(x[2] - y[0], 0) / (y[2] - y[0]));
    }

    private static void Slot(ReadOnlySpan<double> x, Span<double> y)
    {
        double height = x[1];
        double blowing = x[3];
        double flowPerSpan = blowing * x[2] * height;
        var gas = new Air(x[5]);
        var coolant = new Air(x[6]);
        double c = gas.Cp / coolant.Cp;
        double s = blowing * Sqrt(Sqrt(flowPerSpan / gas.Mu));
        double cm = x[7] * x[8];
        double w = ((1 / x[10]) - 1) / c;
        y[4] = x[0] / height;
        y[0] = 1 / (1 + (c * Max(Pow(1 + (0.25 * y[4] / s), 0.8) - 1, cm * y[4] / blowing)));
        y[1] = 1 - y[0];
        y[2] = x[5] - (y[0] * (x[5] - x[6]));
        y[3] = height * Min(4 * s * (Pow(1 + w, 1.25) - 1), w * blowing / cm);
        y[5] = flowPerSpan / coolant.Mu;
        y[7] = x[6] / x[5];
        y[6] = blowing * y[7] * x[12] / x[11];
        y[8] = x[2] / x[4] * Sqrt(x[11] * x[5] / 1.4);
    }

    private static void Wall(ReadOnlySpan<double> x, Span<double> y)
    {
        y[0] = x[1] - (x[0] * (x[1] - x[2]));
        y[1] = (1 - x[0]) * (x[1] - x[2]) / (x[3] - x[2]);
    }

    private static void Curtain(ReadOnlySpan<double> x, Span<double> y)
    {
        y[0] = x[0] + ((1 - x[0]) * x[2]);
        y[1] = x[1] + ((1 - x[1]) * x[2]);
        y[2] = Pow(y[1], x[3]) * Pow(y[0] / y[1], 0.8);
    }

    private static void Rig(ReadOnlySpan<double> x, Span<double> y)
    {
        var reference = new Air(x[3]);
        var gas = new Air(x[4]);
        double properties = reference.Cp / gas.Cp * Pow(reference.Mu / gas.Mu, 0.2) * Pow(gas.Pr / reference.Pr, 0.57);
        y[0] = (1 - x[5]) / (1 - x[6]) * properties * (x[2] - x[3]) / (x[0] - x[1]);
    }

    private static void Mist(ReadOnlySpan<double> x, Span<double> y)
    {
        MistSection(x[0], x[1] * x[4] / (R * x[5] * x[6]), x[2], x[3], y);
        y[5] = y[4] * new Air(x[5]).Lambda / x[3];
    }

    private static void MistSection(double re, double liquidShare, double droplet, double tube, Span<double> y)
    {
        double re01 = Pow(re, 0.1);
        y[0] = Sqrt(12 * liquidShare) / droplet;
        y[1] = 43.47 * y[0] * tube * BesselRatio(y[0] * tube / 2) * ((re01 * re01) - (0.76 * re01)) / re;
        y[2] = (1 + y[1]) / (1 + (0.76 / re01 * y[1]));
        y[3] = re01 / 0.76;
        y[4] = 0.023 * Pow(re, 0.8) * y[2];
    }

    private static double BesselRatio(double x)
    {
        if (x > 100)
        {
            return Fit(1 / x, 1, -0.5, -0.125, -0.125, -25.0 / 128, -13.0 / 32);
        }

        double ratio = 0;
        for (int k = 8 + (int)(5 * Sqrt(x)); k > 0; k--)
        {
            ratio = x / ((2 * k) + (x * ratio));
        }

        return ratio;
    }

    private static void Evaporation(ReadOnlySpan<double> x, Span<double> y)
    {
        const int Steps = 100;
        double flow = x[0];
        double water = flow * x[1];
        double tube = x[3];
        double p = x[4];
        double ln = Log(p / 1e6);
        double ts = Fit(ln, 453.02801, 43.454787, 4.6163842, 0.45856078, 0.035883337, 0.0015452548);
        double liquid = Fit(ln, 887.12983, -46.289958, -9.3494449, -1.8554721, -0.40164779, -0.047999547);
        double z = Fit(ln, 0.92960025, -0.046284513, -0.015182206, -0.0035307477, -0.00066908763, -7.1801324e-05);
        double vapour = p / (461.52 * ts * z);
        double heat = water * Fit(ln, 2014587.6, -153520.99, -31805.493, -7579.9942, -1699.3766, -203.10393);
        double density = p / (R * ts);
        double length = 0;
        double highest = 0;
        var air = new Air(ts);
        for (int j = 0; j < Steps; j++)
        {
            double k = (j + 0.5) / Steps;
            double volume = (flow / density) + (k * water / vapour);
            double re = 4 * volume * density / (PI * tube * air.Mu);
            MistSection(re, (1 - k) * water / volume / liquid, x[2] * Cbrt(1 - k), tube, y);
            double htc = y[4] * air.Lambda / tube;
            length += heat / Steps / (htc * PI * tube * (x[5] - ts));
            highest = Max(highest, htc);
        }

        y[0] = length;
        y[1] = heat;
        y[2] = heat / (PI * tube * length * (x[5] - ts));
        y[3] = highest;
        y[4] = 0.023 * Pow(4 * flow / (PI * tube * air.Mu), 0.8) * air.Lambda / tube;
        y[5] = ts;
    }

    private static void Deflector(ReadOnlySpan<double> x, Span<double> y)
    {
        const int Steps = 50;
        double flow = x[0];
        double height = x[1];
        double p = x[2];
        double t = x[3];
        double gap = x[4];
        double step = x[7] / Steps;
        var air = new Air(t);
        double v = flow * R * t / (p * gap * height);
        double mach = air.Mach(v, t);
        double heat = 0;
        double narrowest = double.MaxValue;
        double widest = 0;
        for (int node = 1; node <= Steps; node++)
        {
            double s = node * step;
            double htc = x[6] * double.Lerp(x[8], x[9], (double)node / Steps);
            double wall = double.Lerp(x[10], x[11], (double)node / Steps);
            double head = p + (p * v * v / (2 * R * t) * (1 - (x[5] * step / (2 * gap))));
            double units = htc * step * height / (flow * air.Cp);
            t = (t + (units * wall)) / (1 + units);
            air = new Air(t);
            double k = flow * R * t / height;
            double properties = air.Lambda * Pow(air.Pr, 0.43) * Pow(t / wall, 0.42);
            double demand = htc * Pow(air.Mu * R * t / p, 0.8) / properties;

            // The law of the entrance comes first. Its gap tells whether the flow is developed instead.
            v = Velocity(11, 2 * k * Pow(demand * Pow(s, 0.12) / 0.03036, 12.5) / head, t);
            p = head / (1 + (v * v / (2 * R * t)));
            gap = k / (p * v);
            if (s / (2 * gap) >= 15)
            {
                v = Velocity(5, 2 * k * Pow(demand / 0.022, 5) / head, t);
                p = head / (1 + (v * v / (2 * R * t)));
                gap = k / (p * v);
            }

            heat += htc * step * height * (wall - t);
            mach = Max(mach, air.Mach(v, t));
            narrowest = Min(narrowest, gap);
            widest = Max(widest, gap);
        }

        y[0] = p;
        y[1] = x[2] - p;
        y[2] = t;
        y[3] = v;
        y[4] = narrowest;
        y[5] = widest;
        y[6] = mach;
        y[7] = heat;
        y[8] = double.NaN;
    }

    /// <summary>Solves vⁿ = c·(1 + v²/(2·R·t)) by Newton's method, for n of 5 or 11.</summary>
    private static double Velocity(int n, double c, double t)
    {
        double v = Pow(c, 1.0 / n);
        double change;
        do
        {
            double square = v * v;
            double power = v * square * square * (n == 11 ? square * square * square : 1);
            double compression = c * square / (2 * R * t);
            change = (power - c - compression) / ((n * power) - (2 * compression));
            v -= v * change;
        }
        while (n * change * change > 1e-10);
        return v;
    }

    private static double Fit(double x, double c0, double c1, double c2, double c3, double c4, double c5) =>
        c0 + (x * (c1 + (x * (c2 + (x * (c3 + (x * (c4 + (x * c5)))))))));

    private readonly struct Air(double t)
    {
        public double Mu { get; } =
            Fit(t / 1000, 8.2499782e-07, 7.2765238e-05, -5.561762e-05, 3.634485e-05, -1.2945676e-05, 1.8937877e-06);

        public double Lambda { get; } =
            Fit(t / 1000, 0.00016289732, 0.10400266, -0.067379794, 0.044420752, -0.015876381, 0.0023297851);

        public double Cp { get; } = Fit(t / 1000, 1081.1645, -623.61558, 1613.7606, -1389.1705, 538.18097, -79.286068);

        public double Pr => Mu * Cp / Lambda;

        public double Mach(double v, double temperature) => v / Sqrt(Cp / (Cp - R) * R * temperature);
    }
}
