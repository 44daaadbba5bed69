namespace SweepEngine.Models;

/// <summary>One output of a model.</summary>
/// <param name="name">A plain identifier, without the model's prefix.</param>
/// <param name="unit">Its unit; empty for a pure number.</param>
/// <param name="meaning">A few words for help texts.</param>
public sealed class ModelOutput(string name, string unit, string meaning)
{
    /// <summary>The name, without the model's prefix.</summary>
    public string Name { get; } = name;

    /// <summary>The unit; empty for a pure number.</summary>
    public string Unit { get; } = unit;

    /// <summary>A few words on what it is.</summary>
    public string Meaning { get; } = meaning;

    /// <summary>Whether it is stored as an int32.</summary>
    internal bool Whole { get; init; }

    internal Presence Presence { get; init; }

    /// <summary>The names of the inputs on which its value depends, or null for all of them.</summary>
    internal string[]? Reads { get; init; }

    internal ModelOutput AlsoReading(ModelInput input) => new(Name, Unit, Meaning)
    {
        Whole = Whole,
        Presence = Presence,
        Reads = Reads is null ? null : [.. Reads, input.Name],
    };
}

/// <summary>The statuses under which an output has a value.</summary>
internal enum Presence
{
    WhenSolved,
    AlsoWhenFailed,
    OnlyWhenFailed,
}
