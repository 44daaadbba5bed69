using System.Globalization;
using SweepEngine.Text;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SweepEngine.Studies;

/// <summary>
/// TOML to a study's tree, keeping each key's line and order and each number's digits. It walks the tokens of text
/// that <see cref="TomlSyntax"/> has passed: the library's syntax tree takes hundreds of times the text's size, and
/// its parser's events do not show where a table's header stands.
/// </summary>
internal sealed class TomlReader
{
    private readonly string _text;
    private readonly TomlLexer _lexer;
    private readonly List<string> _notes;
    private readonly bool _hasLines;
    private readonly char[] _wholeNumber = new char[20];
    private TomlToken _token;
    private int _order;

    private TomlReader(string text, List<string> notes, bool hasLines)
    {
        _text = text;
        _lexer = TomlLexer.Create(text, new TomlLexerOptions { DecodeScalars = true });
        _notes = notes;
        _hasLines = hasLines;
    }

    private int Line => _hasLines ? _token.Start.Line + 1 : 0;

    private ReadOnlySpan<char> TokenText => _text.AsSpan(_token.Start.Offset, _token.Length);

    private bool AtWholeNumber =>
        _token.Kind is TokenKind.Integer or TokenKind.IntegerHexa or TokenKind.IntegerOctal or TokenKind.IntegerBinary;

    private bool AtFloat => _token.Kind is TokenKind.Float
        or TokenKind.Infinite or TokenKind.PositiveInfinite or TokenKind.NegativeInfinite
        or TokenKind.Nan or TokenKind.PositiveNan or TokenKind.NegativeNan;

    private bool AtString =>
        _token.Kind is TokenKind.String or TokenKind.StringMulti
            or TokenKind.StringLiteral or TokenKind.StringLiteralMulti;

    public static Section Read(string text, Place file, List<string> notes) =>
        new TomlReader(TomlSyntax.Checked(text, file), notes, hasLines: true).ReadDocument(file);

    /// <summary>A TOML value given outside a file. Anything that is not one is text.</summary>
    public static Entry ReadValue(string text, Place place, List<string> notes)
    {
        if (TomlSyntax.IsValid("value = " + text, place))
        {
            var reader = new TomlReader(text, notes, hasLines: false);
            reader.Next(TomlLexerMode.Value);
            Entry value = reader.ReadValue(place, depth: 0);
            if (reader.Next(TomlLexerMode.Key) == TokenKind.Eof)
            {
                return value;
            }
        }

        return new ScalarEntry(place, ScalarKind.Text, text);
    }

    /// <summary>Moves to the next token that means something in valid TOML.</summary>
    private TokenKind Next(TomlLexerMode mode)
    {
        _lexer.Mode = mode;
        while (_lexer.MoveNext())
        {
            _token = _lexer.Current;
            if (_token.Kind is not (TokenKind.Whitespaces or TokenKind.NewLine or TokenKind.Comment or TokenKind.Comma))
            {
                return _token.Kind;
            }
        }

        return TokenKind.Eof;
    }

    private Section ReadDocument(Place file)
    {
        var root = new Section(file);
        Section section = root;
        while (Next(TomlLexerMode.Key) != TokenKind.Eof)
        {
            if (_token.Kind is TokenKind.OpenBracket or TokenKind.OpenBracketDouble)
            {
                section = ReadHeader(root);
            }
            else
            {
                ReadPair(section, depth: 0);
            }
        }

        return root;
    }

    private Section ReadHeader(Section root)
    {
        bool inDoubleBrackets = _token.Kind == TokenKind.OpenBracketDouble;
        int line = Line;
        Next(TomlLexerMode.Key);
        List<string> path = ReadKey();
        Place place = root.Place with { Line = line, Key = string.Join('.', path) };
        Section section = Open(root, path, place);
        if (inDoubleBrackets || section.Entries.Values.Any(entry => entry is not Section))
        {
            throw place.Error("a table is written once, in single brackets.");
        }

        return section;
    }

    private void ReadPair(Section section, int depth)
    {
        Place place = section.Place with { Line = Line };
        List<string> path = ReadKey();
        place = place.Child(string.Join('.', path));
        Section parent = Open(section, path[..^1], place);
        Next(TomlLexerMode.Value);
        parent.Add(path[^1], ReadValue(place, depth + 1));
    }

    /// <summary>Reads the parts of a dotted key, and the equals sign or bracket after them.</summary>
    private List<string> ReadKey()
    {
        List<string> path = [ReadScalar(out _).ToString()];
        while (Next(TomlLexerMode.Key) == TokenKind.Dot)
        {
            Next(TomlLexerMode.Key);
            path.Add(ReadScalar(out _).ToString());
        }

        return path;
    }

    private Section Open(Section section, List<string> path, Place place) => path.Count > Limits.StudyNesting
        ? throw TomlSyntax.TooDeep(place)
        : path.Aggregate(section, (parent, key) => parent.Open(key, place, _order++));

    private Entry ReadValue(Place place, int depth)
    {
        if (depth > Limits.StudyNesting)
        {
            throw TomlSyntax.TooDeep(place);
        }

        int order = _order++;
        Entry entry = _token.Kind switch
        {
            TokenKind.OpenBracket => ReadList(place, depth),
            TokenKind.OpenBrace => ReadInlineSection(place, depth),
            _ => ReadScalarEntry(place),
        };
        entry.Order = order;
        return entry;
    }

    private Section ReadInlineSection(Place place, int depth)
    {
        var section = new Section(place);
        while (Next(TomlLexerMode.Key) is not (TokenKind.CloseBrace or TokenKind.Eof))
        {
            ReadPair(section, depth);
        }

        return section;
    }

    private ListEntry ReadList(Place place, int depth)
    {
        var list = new ListEntry(place);
        var commas = new CommaSpacing();
        while (Next(TomlLexerMode.Value) is not (TokenKind.CloseBracket or TokenKind.Eof))
        {
            commas.Add(_token, AtWholeNumber, AtFloat, TokenText);
            if (_token.Kind is TokenKind.OpenBracket or TokenKind.OpenBrace)
            {
                list.Add(ReadValue(place with { Line = Line }, depth + 1));
            }
            else
            {
                ReadOnlySpan<char> text = ReadScalar(out ScalarKind kind);
                list.Add(kind, text, Line);
            }
        }

        if (commas.LooksLikeDecimals)
        {
            _notes.Add(place.Say(
                $"this list has {list.Count} values, as every comma separates two. Write decimals with a point."));
        }

        return list;
    }

    private ScalarEntry ReadScalarEntry(Place place)
    {
        string text = ReadScalar(out ScalarKind kind).ToString();
        return new ScalarEntry(place, kind, text);
    }

    /// <summary>The text of a single value or of a key. It holds until the next call.</summary>
    private ReadOnlySpan<char> ReadScalar(out ScalarKind kind)
    {
        kind = ScalarKind.Number;
        if (AtWholeNumber)
        {
            ((long)_token.Data).TryFormat(_wholeNumber, out int length, provider: CultureInfo.InvariantCulture);
            return _wholeNumber.AsSpan(0, length);
        }

        if (AtFloat)
        {
            return TokenText.Contains('_') ? TokenText.ToString().Replace("_", "") : TokenText;
        }

        kind = _token.Kind is TokenKind.True or TokenKind.False ? ScalarKind.Boolean : ScalarKind.Text;
        return AtString ? _token.StringValue : TokenText;
    }

    /// <summary><c>[0,5, 1,5]</c> is four numbers to TOML, and nearly always two to the person who typed it.</summary>
    private sealed class CommaSpacing
    {
        private int _items;
        private int _tightCommas;
        private int _decimalsStart = -1;
        private bool _lastWasTight;
        private bool _ruledOut;

        public bool LooksLikeDecimals => !_ruledOut && _tightCommas > 0 && _tightCommas < _items - 1;

        public void Add(in TomlToken item, bool isWhole, bool isFloat, ReadOnlySpan<char> text)
        {
            bool tight = (isWhole || isFloat) && item.Start.Offset == _decimalsStart;
            _ruledOut |= tight && _lastWasTight;
            _ruledOut |= isFloat && text.Contains('.');
            _items++;
            _tightCommas += tight ? 1 : 0;
            _lastWasTight = tight;
            _decimalsStart = isWhole ? item.End.Offset + 2 : -1;
        }
    }
}
