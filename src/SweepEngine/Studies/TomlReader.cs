using System.Globalization;
using System.Text.RegularExpressions;
using SweepEngine.Text;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SweepEngine.Studies;

/// <summary>TOML to a study's tree, keeping each key's line and order and each number's digits.</summary>
internal sealed partial class TomlReader
{
    private readonly List<string> _notes;
    private readonly bool _hasLines;
    private int _order;

    private TomlReader(List<string> notes, bool hasLines) => (_notes, _hasLines) = (notes, hasLines);

    public static TableNode Read(string text, Place file, List<string> notes)
    {
        DocumentSyntax document = Parse(text, file);
        if (document.HasErrors && Straighten(text) is var plain && plain != text)
        {
            document = Parse(text = plain, file);
        }

        if (document.HasErrors)
        {
            throw Explain(document.Diagnostics.First(d => d.Kind == DiagnosticMessageKind.Error), text, file);
        }

        var reader = new TomlReader(notes, hasLines: true);
        var root = new TableNode(file);
        reader.AddAll(root, document.KeyValues);
        foreach (TableSyntaxBase syntax in document.Tables)
        {
            List<string> path = Path(syntax.Name!);
            Place place = reader.At(file, syntax.Name!) with { Key = string.Join('.', path) };
            TableNode table = reader.Open(root, path, place);
            if (syntax is TableArraySyntax || (table.Entries.Count > 0 && table.Place.Line != place.Line && table.Entries.Values.Any(n => n is not TableNode)))
            {
                throw place.Error("a table is written once, in single brackets.");
            }

            reader.AddAll(table, syntax.Items);
        }

        return root;
    }

    /// <summary>A TOML value given outside a file. Anything that is not one is text.</summary>
    public static Node ReadValue(string text, Place place, List<string> notes)
    {
        DocumentSyntax document = Parse("value = " + text, place);
        bool isValue = !document.HasErrors && document.KeyValues.ChildrenCount == 1 && document.Tables.ChildrenCount == 0;
        return isValue ? new TomlReader(notes, hasLines: false).Convert(document.KeyValues.First().Value!, place)
            : new ScalarNode(place, ScalarKind.Text, text);
    }

    private static DocumentSyntax Parse(string text, Place file)
    {
        try
        {
            return SyntaxParser.Parse(text, validate: false);
        }
        catch (TomlException e)
        {
            throw file.Error($"not valid TOML, or nested deeper than the limit of {Limits.StudyNesting}: {Wording.Cut(e.Message, 120)}", e);
        }
    }

    /// <summary>Undoes what a word processor does to minus signs, spaces and quotes.</summary>
    private static string Straighten(string text) =>
        text.Replace('−', '-').Replace('–', '-').Replace('\u00a0', ' ').Replace('\u202f', ' ').Replace('“', '"').Replace('”', '"');

    private static StudyException Explain(DiagnosticMessage error, string text, Place file)
    {
        string[] lines = text.TrimEnd().Split('\n');
        int index = error.Span.Start.Line < 0 ? lines.Length - 1 : Math.Min(error.Span.Start.Line, lines.Length - 1);
        string line = lines[index].Trim();
        string value = line[(line.IndexOf('=') + 1)..];
        string hint = DecimalComma().IsMatch(value) ? "Write decimals with a point, a list in [ ], or put the value in quotes."
            : value.Contains('\\') ? "Put a Windows path in 'single quotes', or write it with /."
            : line.Contains('=') && Unquoted().IsMatch(value) ? "Put quantities, spaced numbers, formulas and text in \"quotes\"."
            : Wording.Cut(error.Message, 120);
        return (file with { Line = index + 1 }).Error($"{Wording.Quote(line)} is not valid TOML. {hint}");
    }

    private static List<string> Path(KeySyntax key) => [Name(key.Key), .. key.DotKeys.Select(part => Name(part.Key))];

    private static string Name(BareKeyOrStringValueSyntax? key) => (key is StringValueSyntax quoted ? quoted.Value : (key as BareKeySyntax)?.Key?.Text) ?? "";

    [GeneratedRegex(@"^[^\[{""']*\d,\d|=\s*-?\d+,\d")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"^[^""']*\d ?[^\s\d.,eE_+\-\]}#]|^[^""']*\d \d|^\s*[=\p{L}]")]
    private static partial Regex Unquoted();

    private Place At(Place place, SyntaxNode syntax) => _hasLines ? place with { Line = syntax.Span.Start.Line + 1 } : place;

    private TableNode Open(TableNode table, List<string> path, Place place) => path.Count > Limits.StudyNesting
        ? throw place.Error($"nested deeper than the limit of {Limits.StudyNesting}.")
        : path.Aggregate(table, (parent, key) => parent.Open(key, place, _order++));

    private void AddAll(TableNode table, IEnumerable<KeyValueSyntax> pairs, int depth = 0)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            List<string> path = Path(pair.Key!);
            Place place = At(table.Place, pair.Key!).Child(string.Join('.', path));
            Open(table, path[..^1], place).Add(path[^1], Convert(pair.Value!, place, depth + 1));
        }
    }

    private Node Convert(ValueSyntax syntax, Place place, int depth = 0)
    {
        int order = _order++;
        Node node = syntax switch
        {
            _ when depth > Limits.StudyNesting => throw place.Error($"nested deeper than the limit of {Limits.StudyNesting}."),
            IntegerValueSyntax whole => new ScalarNode(place, ScalarKind.Number, whole.Value.ToString(CultureInfo.InvariantCulture)),
            FloatValueSyntax real => new ScalarNode(place, ScalarKind.Number, real.Token!.Text!.Replace("_", "")),
            StringValueSyntax text => new ScalarNode(place, ScalarKind.Text, text.Value ?? ""),
            BooleanValueSyntax truth => new ScalarNode(place, ScalarKind.Boolean, truth.Value ? "true" : "false"),
            ArraySyntax list => new ListNode(place, [.. list.Items.Select(item => Convert(item.Value!, At(place, item.Value!), depth + 1))]),
            InlineTableSyntax => new TableNode(place),
            _ => new ScalarNode(place, ScalarKind.Text, (syntax as DateTimeValueSyntax)?.Token?.Text ?? ""),
        };
        node.Order = order;
        if (syntax is InlineTableSyntax inline)
        {
            AddAll((TableNode)node, inline.Items.Select(item => item.KeyValue!), depth);
        }
        else if (syntax is ArraySyntax array)
        {
            CheckCommas([.. array.Items.Select(item => item.Value!)], place);
        }

        return node;
    }

    /// <summary><c>[0,5, 1,5]</c> is four numbers to TOML, and nearly always two to the person who typed it.</summary>
    private void CheckCommas(ValueSyntax[] items, Place place)
    {
        bool[] tight = [.. items.Zip(items.Skip(1),
            (a, b) => a is IntegerValueSyntax && b is IntegerValueSyntax or FloatValueSyntax && b.Span.Start.Offset == a.Span.End.Offset + 2)];
        bool inPairs = tight.Contains(true) && tight.Contains(false) && !tight.Zip(tight.Skip(1)).Any(pair => pair.First && pair.Second);
        if (inPairs && !items.Any(item => item is FloatValueSyntax real && real.Token!.Text!.Contains('.')))
        {
            _notes.Add(place.Say($"this list has {items.Length} values, as every comma separates two. Write decimals with a point."));
        }
    }
}
