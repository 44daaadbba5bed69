using System.Runtime.InteropServices;
using SweepEngine.Text;

namespace SweepEngine.Studies;

/// <summary>
/// A list in a study's tree. It may have millions of numbers, so the text of its single values is kept end to end,
/// and a node is made for one only when that is asked for.
/// </summary>
internal sealed class ListNode(Place place) : Node(place)
{
    private readonly List<char> _text = [];
    private readonly List<Entry> _entries = [];
    private readonly Dictionary<int, Node> _nested = [];
    private List<Node>? _items;

    public ListNode(Place place, List<Node> items)
        : this(place)
    {
        items.ForEach(Add);
    }

    public int Count => _entries.Count;

    /// <summary>A node for every item, the same ones each time.</summary>
    public List<Node> Items => _items ??= [.. Enumerable.Range(0, Count).Select(ItemAt)];

    public void Add(ScalarKind kind, ReadOnlySpan<char> text, int line)
    {
        _text.AddRange(text);
        _entries.Add(new Entry(_text.Count, line, kind));
    }

    public void Add(Node item)
    {
        if (item is ScalarNode scalar)
        {
            Add(scalar.Kind, scalar.Text, item.Place.Line);
            return;
        }

        _nested[Count] = item;
        Add(ScalarKind.Text, "", item.Place.Line);
    }

    public Node ItemAt(int index)
    {
        Entry entry = _entries[index];
        return _nested.GetValueOrDefault(index)
            ?? new ScalarNode(Place with { Line = entry.Line }, entry.Kind, TextAt(index).ToString());
    }

    /// <summary>The digits of an item that is a plain number, or nothing for any other.</summary>
    public ReadOnlySpan<char> DigitsAt(int index) => _entries[index].Kind == ScalarKind.Number ? TextAt(index) : [];

    private ReadOnlySpan<char> TextAt(int index)
    {
        int start = index == 0 ? 0 : _entries[index - 1].End;
        return CollectionsMarshal.AsSpan(_text)[start.._entries[index].End];
    }

    private readonly record struct Entry(int End, int Line, ScalarKind Kind);
}
