namespace SweepEngine.Models;

/// <summary>How a report draws a march's node table: one plot for each of <paramref name="Ys"/>.</summary>
/// <param name="Title">The section's heading.</param>
/// <param name="Remark">Whole sentences on how to read the plots, or nothing.</param>
/// <param name="X">The distance along the march.</param>
/// <param name="Ys">What is drawn against it.</param>
internal sealed record NodePlot(string Title, string Remark, PlotAxis X, PlotAxis[] Ys);

/// <param name="Column">A column of the node table.</param>
/// <param name="Label">The axis's title, with its unit.</param>
/// <param name="Scale">What the column is multiplied by to be in that unit.</param>
internal sealed record PlotAxis(string Column, string Label, double Scale);
