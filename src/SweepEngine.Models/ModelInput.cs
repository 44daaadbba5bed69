using SweepEngine.Models.Properties;

namespace SweepEngine.Models;

/// <summary>One input of a model.</summary>
/// <param name="name">A plain identifier, without the model's prefix.</param>
/// <param name="unit">The unit the model computes in, such as <c>m</c> or <c>Pa</c>; empty for a pure number.</param>
/// <param name="meaning">A few words for help texts.</param>
public sealed class ModelInput(string name, string unit, string meaning)
{
    /// <summary>The name, without the model's prefix.</summary>
    public string Name { get; } = name;

    /// <summary>The unit the model computes in; empty for a pure number.</summary>
    public string Unit { get; } = unit;

    /// <summary>A few words on what it is.</summary>
    public string Meaning { get; } = meaning;

    /// <summary>The value when none is given, or null.</summary>
    public double? Default { get; init; }

    /// <summary>The values that make sense. A case outside them is <see cref="Status.InvalidInput"/>.</summary>
    public Interval Valid { get; init; } = Interval.Any;

    /// <summary>
    /// The values the model can be trusted for. A case outside them is <see cref="Status.Extrapolated"/>.
    /// </summary>
    public Interval Range { get; init; } = Interval.Any;

    /// <summary>The earlier input whose value this one takes when none is given.</summary>
    internal string? DefaultFrom { get; init; }

    /// <summary>If set, the default is this property at the temperature that <see cref="DefaultFrom"/> is.</summary>
    internal AirProperty? DefaultProperty { get; init; }

    /// <summary>If set, it decides <see cref="Valid"/>.</summary>
    internal ByChoice? ValidByChoice { get; init; }

    /// <summary>If set, it decides <see cref="Range"/>.</summary>
    internal ByChoice? RangeByChoice { get; init; }

    internal bool Required => Default is null && DefaultFrom is null;

    /// <summary>The default in words, such as <c>0.2</c>, <c>htc</c> or <c>air's at gas_temperature</c>.</summary>
    internal string DefaultText => (Default, DefaultProperty) switch
    {
        ({ } number, _) => Numbers.Exact(number),
        (_, not null) => $"air's at {DefaultFrom}",
        _ => DefaultFrom ?? "required",
    };

    /// <summary>This input with the intervals that some options give it.</summary>
    internal ModelInput For(Option[] options)
    {
        if (ValidByChoice is null && RangeByChoice is null)
        {
            return this;
        }

        return new ModelInput(Name, Unit, Meaning)
        {
            Default = Default,
            DefaultFrom = DefaultFrom,
            DefaultProperty = DefaultProperty,
            Valid = ValidByChoice?.For(options) ?? Valid,
            ValidByChoice = ValidByChoice,
            Range = RangeByChoice?.For(options) ?? Range,
            RangeByChoice = RangeByChoice,
        };
    }
}
