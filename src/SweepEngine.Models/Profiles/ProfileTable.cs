namespace SweepEngine.Models;

/// <summary>A table that was read for a <see cref="ProfileForm"/>, in SI units.</summary>
/// <param name="Layers">In the order of the file. A table without a column of layers has the one layer 0.</param>
/// <param name="HasColumn">For each of the form's columns, whether the table has it.</param>
internal sealed record ProfileTable(IReadOnlyList<ProfileLayer> Layers, IReadOnlyList<bool> HasColumn);

/// <param name="Name">The value of the layer input that picks it.</param>
/// <param name="Rows">At least two.</param>
/// <param name="Values">
/// Row after row, each with every column of the form. An empty cell, or a column that the table lacks, is NaN.
/// </param>
internal sealed record ProfileLayer(double Name, int Rows, double[] Values);
