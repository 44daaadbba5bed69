namespace SweepEngine.Reporting;

/// <summary>How the report draws a march's node table: one plot for each of <c>Ys</c>.</summary>
internal sealed record NodePlot(string Title, string Remark, PlotAxis X, PlotAxis[] Ys)
{
    public static OrderedDictionary<string, NodePlot> ByModel { get; } = new()
    {
        ["deflector"] = new(
            "The deflector's gap along the contour",
            Remark: "The gap at s = 0 is the given inlet; the others are solved.",
            X: new("s", "s [mm]", 1000),
            Ys: [new("gap", "gap δ [mm]", 1000), new("velocity", "velocity [m/s]", 1)]),
        ["evaporation"] = new(
            "The mist's α along the tube",
            Remark: "",
            X: new("x", "x [m]", 1),
            Ys: [new("htc", "α [W/(m²·K)]", 1), new("evaporated", "share evaporated", 1)]),
    };
}

/// <summary>A node column, its title in a plot, and the factor that brings it to that title's unit.</summary>
internal sealed record PlotAxis(string Column, string Label, double Scale);
