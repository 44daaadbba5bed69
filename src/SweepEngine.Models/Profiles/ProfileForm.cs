namespace SweepEngine.Models;

/// <summary>
/// The table that a model can take in place of some of its inputs: values along a distance, in one or more layers.
/// </summary>
/// <param name="Key">The key of the model's table in a study that names the file.</param>
/// <param name="Meaning">A few words on that key, for help texts.</param>
/// <param name="Columns">
/// The table's columns apart from the layer. The first is the distance, which rises from 0 within a layer. The others
/// are above zero or empty, but in a layer's first row they may be anything.
/// </param>
/// <param name="Layer">The input that picks a layer. The table's optional column of layers has the same name.</param>
/// <param name="Replaces">What the table takes the place of, in a word, for messages.</param>
internal sealed record ProfileForm(
    string Key, string Meaning, ProfileColumn[] Columns, ModelInput Layer, string Replaces);

internal sealed record ProfileColumn(string Name, string Unit, bool Required);
