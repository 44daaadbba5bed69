using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using static SweepEngine.Models.Numerics.LaneMath;

namespace SweepEngine.Models.Properties;

/// <summary>Water on its saturation line from 0.05 to 5 MPa. Fits to IAPWS-95, within 0.03 %.</summary>
internal readonly struct SaturatedWater<T>
    where T : unmanaged, ILanes<T>
{
    private const double SteamConstant = 461.52;

    [MethodImpl(Jit.Kernel)]
    public SaturatedWater(T pressure)
    {
        T x = Log(pressure * 1e-6);
        Temperature = Polynomial<T>(
            x, 453.02801, 43.454787, 4.6163842, 0.45856078, 0.035883337, 0.0015452548);
        LiquidDensity = Polynomial<T>(
            x, 887.12983, -46.289958, -9.3494449, -1.8554721, -0.40164779, -0.047999547);
        LatentHeat = Polynomial<T>(
            x, 2014587.6, -153520.99, -31805.493, -7579.9942, -1699.3766, -203.10393);
        T compressibility = Polynomial<T>(
            x, 0.92960025, -0.046284513, -0.015182206, -0.0035307477, -0.00066908763, -7.1801324e-05);
        VapourDensity = pressure / (compressibility * SteamConstant * Temperature);
    }

    /// <summary>Ts, K.</summary>
    public T Temperature { get; }

    /// <summary>kg/m³.</summary>
    public T LiquidDensity { get; }

    /// <summary>kg/m³.</summary>
    public T VapourDensity { get; }

    /// <summary>r, J/kg.</summary>
    public T LatentHeat { get; }
}
