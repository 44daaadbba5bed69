using System.Runtime.InteropServices;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>
/// A list in a study's tree. It may have millions of numbers, so the text of its single values is kept end to end,
/// and an entry is made for one only when that is asked for.
/// </summary>
internal sealed class ListEntry(Place place) : Entry(place)
{
    private readonly List<char> _text = [];
    private readonly List<Item> _stored = [];
    private readonly Dictionary<int, Entry> _nested = [];
    private List<Entry>? _items;

    public ListEntry(Place place, List<Entry> items)
        : this(place)
    {
        items.ForEach(Add);
    }

    public int Count => _stored.Count;

    /// <summary>An entry for every item, the same ones each time.</summary>
    public List<Entry> Items => _items ??= [.. Enumerable.Range(0, Count).Select(ItemAt)];

    public void Add(ScalarKind kind, ReadOnlySpan<char> text, int line)
    {
        _text.AddRange(text);
        _stored.Add(new Item(_text.Count, line, kind));
    }

    public void Add(Entry item)
    {
        if (item is ScalarEntry scalar)
        {
            Add(scalar.Kind, scalar.Text, item.Place.Line);
            return;
        }

        _nested[Count] = item;
        Add(ScalarKind.Text, "", item.Place.Line);
    }

    public Entry ItemAt(int index)
    {
        Item item = _stored[index];
        return _nested.GetValueOrDefault(index)
            ?? new ScalarEntry(Place with { Line = item.Line }, item.Kind, TextAt(index).ToString());
    }

    /// <summary>The digits of an item that is a plain number, or nothing for any other.</summary>
    public ReadOnlySpan<char> DigitsAt(int index) => _stored[index].Kind == ScalarKind.Number ? TextAt(index) : [];

    private ReadOnlySpan<char> TextAt(int index)
    {
        int start = index == 0 ? 0 : _stored[index - 1].End;
        return CollectionsMarshal.AsSpan(_text)[start.._stored[index].End];
    }

    private readonly record struct Item(int End, int Line, ScalarKind Kind);
}
