using SweepEngine.Text;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>A column through all the parts of a table.</summary>
internal sealed class TableColumn
{
    private readonly List<(ParquetPart Part, PartColumn Column)> _pieces = [];

    // A part in which the column has no type says nothing of what it holds.
    private readonly List<(ParquetPart Part, ColumnKind Kind)> _typed = [];

    public TableColumn(ParquetPart first, PartColumn column)
    {
        Name = column.Name;
        Add(first, column);
    }

    public string Name { get; }

    public string? WhyUnreadable => _typed.Find(piece => !piece.Kind.IsReadable).Kind is { } kind
        ? $"it holds {kind.Holds}"
        : null;

    private ColumnKind Kind => _typed.Count > 0 ? _typed[0].Kind : _pieces[0].Column.Kind;

    private bool IsWhole => _typed.TrueForAll(piece => piece.Kind.IsWhole);

    private int Rows => (int)_pieces.Sum(piece => piece.Part.Rows);

    public void Add(ParquetPart part, PartColumn column)
    {
        _pieces.Add((part, column));
        if (column.IsUntyped)
        {
            return;
        }

        _typed.Add((part, column.Kind));
        if (column.Kind.Holds != Kind.Holds)
        {
            string other = Wording.Quote(Path.GetFileName(_typed[0].Part.Place.File));
            throw part.Place.Error(
                $"the parts differ: the column {Wording.Quote(Name)} holds {column.Kind.Holds} here, "
                + $"but {Kind.Holds} in {other}.");
        }
    }

    /// <param name="request">What is wanted of it.</param>
    /// <param name="header">Its name and unit.</param>
    /// <param name="table">The table's place.</param>
    /// <param name="notes">Where to say what was converted.</param>
    /// <param name="cell">Gives the place of a row's cell.</param>
    public ColumnData Read(ColumnRequest request, Header header, Place table, List<string> notes, Func<int, Place> cell)
    {
        if (!Kind.IsNumeric && !request.MustBeNumbers)
        {
            return new ColumnData(null, ReadTexts(), "");
        }

        if (!Kind.IsNumeric && Kind.Holds != ColumnKind.TextHeld)
        {
            throw header.At(table).Error($"it holds {Kind.Holds}, and the study needs numbers.");
        }

        List<string> remarks = [];
        header = header with { Unit = Kind.Unit ?? header.Unit };
        var converter = new CellConverter(header, request.Unit, table, remarks);
        double[] numbers = ReadNumbers(converter, cell, out Digits digits);
        if (!request.MustBeNumbers && TextsIfDigitsMatter(numbers, digits, converter.HeaderHasUnit) is { } texts)
        {
            return new ColumnData(null, texts, "");
        }

        notes.AddRange(remarks);
        if (digits == Digits.TooMany && !converter.HeaderHasUnit)
        {
            notes.Add(header.At(table).Say("the study computes with it, so its numbers are rounded to 16 digits."));
        }

        bool whole = IsWhole && !converter.HeaderHasUnit && !request.MustBeNumbers;
        return new ColumnData(numbers, null, converter.UnitName, whole);
    }

    /// <summary>The column as text if it has long whole numbers, or decimals that doubles cannot tell apart.</summary>
    private string?[]? TextsIfDigitsMatter(double[] numbers, Digits digits, bool hasUnit)
    {
        if (digits == Digits.Few || (hasUnit && !IsWhole))
        {
            return null;
        }

        string?[] texts = ReadTexts();
        bool matter = IsWhole || digits == Digits.TooMany || texts.Distinct().Count() > numbers.Distinct().Count();
        return matter ? texts : null;
    }

    private string?[] ReadTexts()
    {
        string?[] texts = new string?[Rows];
        ForEachChunk((kind, chunk, start) => kind.ReadTexts(chunk, texts.AsSpan(start, chunk.Rows)));
        return texts;
    }

    private double[] ReadNumbers(CellConverter converter, Func<int, Place> cell, out Digits digits)
    {
        double[] numbers = GC.AllocateUninitializedArray<double>(Rows);
        int chunkStart = 0;
        int row = 0;
        Func<Place> here = () => cell(row);

        double Parse(ReadOnlySpan<char> text, int rowInChunk)
        {
            row = chunkStart + rowInChunk;
            return Kind.IsNumeric ? converter.Convert(text, [], here) : ParseText(text, converter, here);
        }

        // A unit is converted from the decimal text, so that 0.1 mm is the double nearest to 0.0001 m.
        bool asStored = Kind.IsNumeric
            && converter.Convert("0", [], here) == 0 && converter.Convert("1", [], here) == 1;
        Digits most = Digits.Few;
        ForEachChunk((kind, chunk, start) =>
        {
            chunkStart = start;
            Digits found = kind.ReadNumbers(chunk, numbers.AsSpan(start, chunk.Rows), asStored ? null : Parse);
            most = found > most ? found : most;
        });
        digits = most;
        return numbers;
    }

    private static double ParseText(ReadOnlySpan<char> text, CellConverter converter, Func<Place> here)
    {
        text = text.Trim();
        if (CellConverter.IsMissing(text) || text.TrimStart("+-") is "Infinity")
        {
            return double.NaN;
        }

        Span<char> buffer = stackalloc char[NumberText.MaxLength];
        return NumberText.TryRead(text, buffer, out NumberText number) && number.Mark != Mark.CommaOrThousands
            ? converter.Convert(number.Plain, number.Unit, here)
            : throw CellConverter.NotANumber(text, here());
    }

    private void ForEachChunk(Action<ColumnKind, Chunk, int> read)
    {
        int partStart = 0;
        foreach ((ParquetPart part, PartColumn column) in _pieces)
        {
            part.Read(column, (chunk, firstRow) => read(column.Kind, chunk, partStart + firstRow));
            partStart += (int)part.Rows;
        }
    }
}
