using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>A value in a study's tree, as TOML, JSON or code gave it.</summary>
internal abstract class Node(Place place)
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

internal sealed class ScalarNode(Place place, ScalarKind kind, string text) : Node(place)
{
    public ScalarKind Kind { get; } = kind;

    public string Text { get; } = text;
}

internal sealed class TableNode(Place place) : Node(place)
{
    public OrderedDictionary<string, Node> Entries { get; } = [];

    public Node? this[string key] => Entries.GetValueOrDefault(key);

    public void Add(string key, Node value)
    {
        if (!Entries.TryAdd(key, value))
        {
            throw value.Place.Error($"this key is given twice; it is also on line {Entries[key].Place.Line}.");
        }
    }

    /// <summary>The table under a key, made if it is not there yet.</summary>
    public TableNode Open(string key, Place at, int order)
    {
        Place place = at with { Key = Place.Child(key).Key };
        Entries.TryAdd(key, new TableNode(place) { Order = order });
        return Entries[key] as TableNode
            ?? throw place.Error("this key already has a value, so it cannot hold other keys.");
    }
}
