using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>A value in a study's tree, as TOML, JSON or code gave it.</summary>
internal abstract class Entry(Place place)
{
    public Place Place { get; } = place;

    /// <summary>Its rank in the file, which is the order of the axes.</summary>
    public int Order { get; set; }

    /// <summary>Whether it was given by <c>--set</c>, which puts even a constant into the rows.</summary>
    public bool Overridden { get; set; }
}

internal enum ScalarKind
{
    /// <summary>A plain decimal, as written, so that nothing is rounded yet.</summary>
    Number,
    Text,
    Boolean,
}

internal sealed class ScalarEntry(Place place, ScalarKind kind, string text) : Entry(place)
{
    public ScalarKind Kind { get; } = kind;

    public string Text { get; } = text;
}

/// <summary>Keys and their values: a TOML table, or a JSON object.</summary>
internal sealed class Section(Place place) : Entry(place)
{
    public OrderedDictionary<string, Entry> Entries { get; } = [];

    public Entry? this[string key] => Entries.GetValueOrDefault(key);

    public void Add(string key, Entry value)
    {
        if (!Entries.TryAdd(key, value))
        {
            throw value.Place.Error($"this key is given twice; it is also on line {Entries[key].Place.Line}.");
        }
    }

    /// <summary>The section under a key, made if it is not there yet.</summary>
    public Section Open(string key, Place at, int order)
    {
        Place place = at with { Key = Place.Child(key).Key };
        Entries.TryAdd(key, new Section(place) { Order = order });
        return Entries[key] as Section
            ?? throw place.Error("this key already has a value, so it cannot hold other keys.");
    }
}
