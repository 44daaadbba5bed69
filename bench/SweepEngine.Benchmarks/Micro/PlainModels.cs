using static System.Math;

namespace SweepEngine.Benchmarks.Micro;

/// <summary>
/// The models as plain scalar C#, one case a call, straight from their equations. Inputs and outputs are in the order of
/// the declarations. They check no ranges and give no statuses, which is to their advantage.
/// </summary>
internal static class PlainModels
{
    private const double R = 287.05;

    public delegate void Case(ReadOnlySpan<double> x, Span<double> y);

    public static Case Of(string model) => model switch
    {
        "duct" => Duct,
        "film" => Film,
        "wall" => Wall,
        "curtain" => Curtain,
        "rig" => Rig,
        "mist" => Mist,
        "evaporation" => Evaporation,
        _ => Deflector,
    };

    private static void Duct(ReadOnlySpan<double> x, Span<double> y)
    {
        (double f, double d, double big, double inner) = (x[1], x[2], x[3], x[2] + (2 * x[4]));
        double ring = (big * big) - (inner * inner), m = Sqrt(x[11] * x[12] * x[10] / (x[11] + 1) / (x[7] * x[8] * x[6] / (x[7] + 1)));
        double q = ring / (d * d * f * m), best = Atan(Sqrt(1 + (f * m)));
        double Swirl(double angle)
        {
            (double sin, double cos) = SinCos(angle);
            return 2 * ((big * big * big) - (inner * inner * inner)) * sin * cos / (3 * big * ((q * d * d) + (ring * cos * cos)));
        }

        (y[0], y[1], y[2], y[3]) = (m, q, 4 * x[0] * (1 + f) / (PI * big * x[14]), (big - inner) / 2);
        (y[4], y[5], y[6], y[7]) = (x[4] / y[3], Swirl(x[5] * PI / 180), best * 180 / PI, Swirl(best));
        y[8] = ((x[9] * x[6]) + (f * x[13] * x[10])) / (x[9] + (f * x[13]));
    }

    private static void Film(ReadOnlySpan<double> x, Span<double> y)
    {
        double gain = 1 + (87 * x[3] * x[3]), lip = Min(x[4], 2) / 2;
        y[0] = 45.5 * Pow(x[0], -0.39) * gain * (1 - (x[5] * lip));
        y[1] = 6.8 * Pow(x[1], -0.17) * x[0] * gain * (1 - (x[6] * lip));
        y[2] = ((195 * Pow(x[1], -0.09)) - (10.6 * Log(x[0]))) * gain * (1 - (x[7] * lip));
        y[3] = Pow(0.5, Max(x[2] - y[0], 0) / (y[2] - y[0]));
    }

    private static void Wall(ReadOnlySpan<double> x, Span<double> y) =>
        (y[0], y[1]) = (x[1] - (x[0] * (x[1] - x[2])), (1 - x[0]) * (x[1] - x[2]) / (x[3] - x[2]));

    private static void Curtain(ReadOnlySpan<double> x, Span<double> y)
    {
        (y[0], y[1]) = (x[0] + ((1 - x[0]) * x[2]), x[1] + ((1 - x[1]) * x[2]));
        y[2] = Pow(y[1], x[3]) * Pow(y[0] / y[1], 0.8);
    }

    private static void Rig(ReadOnlySpan<double> x, Span<double> y)
    {
        (Air reference, Air gas) = (new(x[3]), new(x[4]));
        y[0] = (1 - x[5]) / (1 - x[6]) * reference.Cp / gas.Cp * Pow(reference.Mu / gas.Mu,
            0.2) * Pow(gas.Pr / reference.Pr, 0.57) * (x[2] - x[3]) / (x[0] - x[1]);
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
        (y[2], y[3]) = ((1 + y[1]) / (1 + (0.76 / re01 * y[1])), re01 / 0.76);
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
        (double flow, double water, double tube, double p, double ln) = (x[0], x[0] * x[1], x[3], x[4], Log(x[4] / 1e6));
        double ts = Fit(ln, 453.02801, 43.454787, 4.6163842, 0.45856078, 0.035883337, 0.0015452548);
        double liquid = Fit(ln, 887.12983, -46.289958, -9.3494449, -1.8554721, -0.40164779, -0.047999547);
        double vapour = p / (461.52 * ts * Fit(ln, 0.92960025, -0.046284513, -0.015182206, -0.0035307477, -0.00066908763, -7.1801324e-05));
        double heat = water * Fit(ln, 2014587.6, -153520.99, -31805.493, -7579.9942, -1699.3766, -203.10393), density = p / (R * ts), length = 0, highest = 0;
        var air = new Air(ts);
        for (int j = 0; j < Steps; j++)
        {
            double k = (j + 0.5) / Steps, volume = (flow / density) + (k * water / vapour);
            MistSection(4 * volume * density / (PI * tube * air.Mu), (1 - k) * water / volume / liquid, x[2] * Cbrt(1 - k), tube, y);
            double htc = y[4] * air.Lambda / tube;
            (length, highest) = (length + (heat / Steps / (htc * PI * tube * (x[5] - ts))), Max(highest, htc));
        }

        (y[0], y[1], y[2], y[3]) = (length, heat, heat / (PI * tube * length * (x[5] - ts)), highest);
        (y[4], y[5]) = (0.023 * Pow(4 * flow / (PI * tube * air.Mu), 0.8) * air.Lambda / tube, ts);
    }

    private static void Deflector(ReadOnlySpan<double> x, Span<double> y)
    {
        const int Steps = 50;
        (double flow, double height, double p, double t, double gap, double step) = (x[0], x[1], x[2], x[3], x[4], x[7] / Steps);
        var air = new Air(t);
        double v = flow * R * t / (p * gap * height), mach = air.Mach(v, t), heat = 0, narrowest = double.MaxValue, widest = 0;
        for (int node = 1; node <= Steps; node++)
        {
            double s = node * step, htc = x[6] * double.Lerp(x[8], x[9], (double)node / Steps), wall = double.Lerp(x[10], x[11], (double)node / Steps);
            double head = p + (p * v * v / (2 * R * t) * (1 - (x[5] * step / (2 * gap)))), units = htc * step * height / (flow * air.Cp);
            air = new Air(t = (t + (units * wall)) / (1 + units));
            double k = flow * R * t / height, demand = htc * Pow(air.Mu * R * t / p, 0.8) / (air.Lambda * Pow(air.Pr, 0.43) * Pow(t / wall, 0.42));
            for (int n = 11; n >= 5 && (n == 11 || s / (2 * gap) >= 15); n -= 6)
            {
                double c = 2 * k * (n == 11 ? Pow(demand * Pow(s, 0.12) / 0.03036, 12.5) : Pow(demand / 0.022, 5)) / head, change;
                v = Pow(c, 1.0 / n);
                do
                {
                    double square = v * v, power = v * square * square * (n == 11 ? square * square * square : 1), compression = c * square / (2 * R * t);
                    v -= v * (change = (power - c - compression) / ((n * power) - (2 * compression)));
                }
                while (n * change * change > 1e-10);
                p = head / (1 + (v * v / (2 * R * t)));
                gap = k / (p * v);
            }

            (heat, mach, narrowest, widest) = (heat + (htc * step * height * (wall - t)), Max(mach, air.Mach(v, t)), Min(narrowest, gap), Max(widest, gap));
        }

        (y[0], y[1], y[2], y[3], y[4], y[5], y[6], y[7], y[8]) = (p, x[2] - p, t, v, narrowest, widest, mach, heat, double.NaN);
    }

    private static double Fit(double x, double c0, double c1, double c2, double c3, double c4, double c5) =>
        c0 + (x * (c1 + (x * (c2 + (x * (c3 + (x * (c4 + (x * c5)))))))));

    private readonly struct Air(double t)
    {
        public double Mu { get; } = Fit(t / 1000, 8.2499782e-07, 7.2765238e-05, -5.561762e-05, 3.634485e-05, -1.2945676e-05, 1.8937877e-06);

        public double Lambda { get; } = Fit(t / 1000, 0.00016289732, 0.10400266, -0.067379794, 0.044420752, -0.015876381, 0.0023297851);

        public double Cp { get; } = Fit(t / 1000, 1081.1645, -623.61558, 1613.7606, -1389.1705, 538.18097, -79.286068);

        public double Pr => Mu * Cp / Lambda;

        public double Mach(double v, double temperature) => v / Sqrt(Cp / (Cp - R) * R * temperature);
    }
}
