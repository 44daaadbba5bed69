namespace SweepEngine.Tables.Csv;

/// <summary>Finds a text table's header and delimiter, by trying each of the first lines with each delimiter.</summary>
/// <param name="text">The start of the file.</param>
/// <param name="isExpected">Whether the study looks for a name.</param>
internal sealed class HeaderSearch(ReadOnlyMemory<byte> text, Func<string, bool> isExpected)
{
    private const int LinesSearched = 200;

    /// <summary>
    /// The header is the reading with the most names that the study looks for; among equals, the first of the fullest
    /// that the rows below it match in width.
    /// </summary>
    public CsvLayout? Find()
    {
        Reading? delimited = Best(Delimiter.Characters, _ => true);
        if (delimited is { Expected: > 0, Even: true, Layout.Headings.Length: > 1 })
        {
            return delimited.Layout;
        }

        Reading? spaced = Best(Delimiter.Spaces, IsPartedBySpaces);
        return (spaced is not null && SpacesFitBetter(spaced, delimited) ? spaced : delimited)?.Layout;
    }

    private static bool SpacesFitBetter(Reading spaced, Reading? delimited)
    {
        if (delimited is null || spaced.Expected != delimited.Expected)
        {
            return spaced.Expected >= (delimited?.Expected ?? 0);
        }

        return spaced.Even && (!delimited.Even || delimited.Layout.Headings.Length == 1);
    }

    /// <summary>Titles and labels have spaces too, so the row below must bear the reading out.</summary>
    private static bool IsPartedBySpaces(Reading reading)
    {
        CsvLayout layout = reading.Layout;
        string[][] rows = [.. layout.Rows.Select(row => row.Cells)];
        if (layout.Headings.Length < 2 || rows.Length == 0 || rows[0].Length != layout.Headings.Length
            || layout.Headings.Any(heading => Header.Parse(heading).Label.AsSpan().ContainsAny(",;|")))
        {
            return false;
        }

        // "pressure Pa" over "100 000" is one column.
        bool mayBeOneColumn = rows.All(cells => Cells.IsNumber(string.Join(' ', cells)));
        if (reading.Expected > 0)
        {
            bool endsInUnit = Text.Unit.Find(layout.Headings[^1]) is not null && reading.Expected == 1;
            return rows.Any(cells => cells.Any(Cells.IsNumber)) && !(mayBeOneColumn && endsInUnit);
        }

        bool aligned = layout.Delimiter.LeastSpaces > 1 || layout.HasRowNames;
        bool hasTwoNumbers = rows.SkipWhile(IsRowOfUnits).All(cells => cells.Count(cell => !Cells.IsText(cell)) > 1);
        return aligned || (hasTwoNumbers && !mayBeOneColumn && rows[^1].Any(Cells.IsNumber));
    }

    private static bool IsRowOfUnits(string[] cells) => cells.All(UnitRow.MayBeUnit) && !cells.Any(Cells.IsNumber);

    private static bool IsWord(string cell) =>
        cell.Any(char.IsLetter) && !char.IsAsciiDigit(cell.TrimStart('-', '−', '+', '.')[0]);

    /// <summary>The headings that are not empty. Those that pandas leaves empty over its index count too.</summary>
    private static int CountFilled(string[] headings) =>
        headings.SkipWhile(heading => heading.Length == 0).All(heading => heading.Length > 0)
            ? headings.Length
            : headings.Count(heading => heading.Length > 0);

    private Reading? Best(Delimiter[] delimiters, Func<Reading, bool> isPossible)
    {
        Reading? best = null;
        Reading? firstTable = null;
        ReadOnlyMemory<byte> rest = text;
        for (int line = 1; !rest.IsEmpty && line <= LinesSearched && firstTable is not { Expected: > 0 }; line++)
        {
            foreach (Delimiter delimiter in delimiters)
            {
                Reading? reading = Rate(new CsvLayout(rest, line, delimiter));
                if (reading is not null && isPossible(reading) && (best is null || reading.Beats(best)))
                {
                    best = reading;
                }
            }

            // A table is no title, however well a line below it fits: that line starts a second table.
            if (best?.Layout.Line == line && (firstTable is null || best.Expected > 0) && HeadsNumbers(best))
            {
                firstTable = best;
            }

            rest = rest[CsvLayout.FirstLines(rest.Span, 1).Length..];
        }

        return best is { Expected: 0 } ? firstTable ?? best : best;
    }

    private Reading? Rate(CsvLayout layout)
    {
        string[] headings = layout.Headings;
        if (!headings.Any(IsWord))
        {
            return null;
        }

        // A line that this delimiter does not part is no heading if another delimiter would part it.
        bool hasDelimiter = headings[0].AsSpan().ContainsAny(",;|") && Header.Parse(headings[0]).Unit.Length == 0;
        return headings.Length == 1 && (hasDelimiter || layout.HasTab)
            ? new Reading(layout, Expected: 0, Even: false, Filled: 1)
            : new Reading(layout, headings.Count(IsExpected), layout.IsEven, CountFilled(headings));
    }

    private bool IsExpected(string heading)
    {
        if (!IsWord(heading) || heading.AsSpan().ContainsAny(";\t|"))
        {
            return false;
        }

        Header header = Header.Parse(heading);
        return isExpected(header.Name) || header.WithBareUnit().Any(reading => isExpected(reading.Name));
    }

    /// <summary>Whether numbers stand right under a name that is looked for, or else two rows of them do.</summary>
    private bool HeadsNumbers(Reading reading)
    {
        string[] headings = reading.Layout.Headings;
        string[][] rows =
        [
            .. reading.Layout.Rows
                .Select(row => row.Cells)
                .TakeWhile(cells => cells.Length == headings.Length)
                .SkipWhile(IsRowOfUnits)
                .TakeWhile(cells => cells.Any(Cells.IsNumber)),
        ];
        bool isPaddedTitle = reading is { Expected: 0, Filled: 1 } && headings.Length > 1;
        if (rows.Length == 0 || isPaddedTitle || headings.Any(Cells.IsNumber))
        {
            return false;
        }

        return rows.Length > 1
            || headings.Zip(rows[0]).Any(pair => IsExpected(pair.First) && Cells.IsNumber(pair.Second));
    }

    /// <param name="Layout">The line and the delimiter.</param>
    /// <param name="Expected">How many of its headings the study looks for.</param>
    /// <param name="Even">Whether the rows below match it in width.</param>
    /// <param name="Filled">How many headings it has.</param>
    private sealed record Reading(CsvLayout Layout, int Expected, bool Even, int Filled)
    {
        public bool Beats(Reading earlier)
        {
            if (Expected != earlier.Expected)
            {
                return Expected > earlier.Expected;
            }

            if (Even != earlier.Even)
            {
                return Even;
            }

            // A row of data is fuller than a header that leaves a column unnamed, and wide gaps part fewer cells.
            bool isRowBelow = earlier is { Even: true, Filled: > 1 }
                && Layout.Delimiter == earlier.Layout.Delimiter && Layout.Headings.Any(Cells.IsNumber);
            bool splitsCells = Layout.Line == earlier.Layout.Line && Layout.Delimiter.LeastSpaces > 0;
            return Filled > earlier.Filled && !isRowBelow && !splitsCells;
        }
    }
}
