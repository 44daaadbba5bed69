using System.Text;

namespace SweepEngine.Tests.Tables;

/// <summary>Every kind of file in every mix of the ways that people save it gives the run of the clean file.</summary>
public sealed class SavedFileTests : Scratch
{
    private const string MistStudy =
        "[cases]\nfile = \"table.csv\"\n[mist]\ntube_diameter = 0.02\n[let]\nshifted = \"= mist_beta + offset\"\n";

    private static readonly string[] Encodings = ["utf-8", "utf-8 bom", "utf-16 bom",
        "utf-16BE bom", "utf-16", "utf-16BE", "utf-32 bom", "windows-1251", "windows-1252"];
    private static readonly string[] LineEnds = ["\n", "\r\n", "\r", "\r\r\n"];

    static SavedFileTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Fact]
    public void A_cases_table() => AssertEveryFormAgrees(
        MistStudy,
        "table.csv",
        [
            new("mist_re"), new("mist_moisture"), new("mist_droplet_diameter", "µm", "мкм"),
            new("mist_pressure", "Pa", "Па"), new("offset", "°C", "°С"),
        ],
        [
            ["15000", "0.05", "20", "2.5E+05", "-1.5"],
            ["1250000", "0.125", "37.5", "506625", "1.125"],
            ["20000", "", "100", "101325.5", "0"],
        ]);

    [Fact]
    public void A_profile() => AssertEveryFormAgrees(
        File.ReadAllText(Repository.Config("blade")),
        "blade-profile.csv",
        [new("s", "mm", "мм"), new("htc", "W/(m²·K)", "Вт/(м2·К)"), new("wall_temperature", "°C", "°С")],
        [["0", "2600", "886.85"], ["2.125", "2.45E+03", "876.5"], ["5.5", "2100", "1010"]]);

    [Fact]
    public void A_study()
    {
        const string Text =
            "# 20 °C\n[wall]\neta = [0, 0.5]\nmixed_temperature = \"2 000,5 °C\"\n[let]\nd = \"20 UNIT\"\n";
        string[] clean = ContentsInSI(Run(Text.Replace("UNIT", "um")));
        foreach (string encoding in Encodings)
        {
            string text = Text.Replace("UNIT", encoding == "windows-1252" ? "µm" : "мкм");
            foreach (string lineEnd in LineEnds)
            {
                File.WriteAllBytes(PathOf("saved.toml"), Encode(text.Replace("\n", lineEnd), encoding));
                Assert.Equal(clean, ContentsInSI(RunFile(PathOf("saved.toml"))));
            }
        }
    }

    [Theory]
    [InlineData("windows-1251", "Сопло № 2, вариант А")]
    [InlineData("windows-1252", "Düse à côté, Ø 20 × 3")]
    public void Text_in_a_code_page_keeps_its_letters(string encoding, string label)
    {
        File.WriteAllBytes(PathOf("table.csv"), Encode($"x;label\n1;{label}\n", encoding));
        Assert.Equal(label, Duck.Query($"SELECT label FROM {Duck.Cases(Run("[cases]\nfile = \"table.csv\""))}")[0][0]);
    }

    private static byte[] Encode(string text, string form)
    {
        string mark = form.EndsWith(" bom", StringComparison.Ordinal) ? "\ufeff" : "";
        return Encoding.GetEncoding(form.Split(' ')[0]).GetBytes(mark + text);
    }

    private void AssertEveryFormAgrees(string study, string file, Heading[] headings, string[][] rows)
    {
        string[] header = [.. headings.Select(heading => Heading.Write(heading.Name, heading.Unit, "NAME [UNIT]"))];
        Write(file, string.Join('\n', rows.Prepend(header).Select(row => string.Join(',', row))));
        string[] clean = ContentsInSI(Run(study));
        var random = new Random(10);
        for (int round = 0; round < 120; round++)
        {
            var form = new SavedForm(random);
            string text = form.Write(headings, rows);
            File.WriteAllBytes(PathOf(file), Encode(text, form.EncodingName));
            Assert.True(clean.SequenceEqual(ContentsInSI(Run(study))), $"{form.EncodingName}:\n{text}");
        }
    }

    private sealed record Heading(string Name, string Unit = "", string RussianUnit = "")
    {
        public static string Write(string name, string unit, string style) =>
            unit.Length == 0 ? name : style.Replace("NAME", name).Replace("UNIT", unit);
    }

    /// <summary>One mix of the ways to save a table, chosen at random.</summary>
    private sealed class SavedForm
    {
        private readonly Random _random;
        private readonly string _delimiter;
        private readonly string _decimalMark;
        private readonly string _minus;
        private readonly string _groupGap;
        private readonly string _padding;
        private readonly string _quote;
        private readonly string _rowEnd;

        public SavedForm(Random random)
        {
            _random = random;
            EncodingName = Pick(Encodings);
            bool unicode = EncodingName.StartsWith("utf", StringComparison.Ordinal);
            _delimiter = Pick(",", ";", "\t");
            _decimalMark = Pick(".", ",");
            _minus = unicode ? Pick("-", "−") : "-";
            _groupGap = Pick("", " ", "\u00a0", unicode ? "\u202f" : "");
            _padding = Pick("", "", " ");
            _quote = Pick("", "", "\"");
            _rowEnd = Pick("", "", _delimiter);
        }

        public string EncodingName { get; }

        public string Write(Heading[] headings, string[][] rows)
        {
            string empty = Pick("", string.Concat(Enumerable.Repeat(_delimiter, headings.Length - 1)), "  ");
            string title = Pick("", "Rig 4, March; run 2\n", $"Results{empty}\n", $"sep={_delimiter}\n");
            List<string> lines = [title + Pick("", empty + "\n") + Header(headings)];
            lines.AddRange(rows.Select(row => Line(row.Select(Number)) + Pick("", "", "\n" + empty)));
            return string.Join('\n', lines).Replace("\n", Pick(LineEnds)) + Pick("", "\n");
        }

        private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];

        private string Header(Heading[] headings)
        {
            string style = Pick("NAME [UNIT]", "NAME (UNIT)", "NAME, UNIT", "NAME[UNIT]");
            bool capitals = _random.Next(2) == 0;
            return Line(headings.Select(heading => Heading.Write(
                capitals ? heading.Name.ToUpperInvariant() : heading.Name,
                EncodingName == "windows-1251" ? heading.RussianUnit : heading.Unit,
                style)));
        }

        private string Number(string cell)
        {
            for (int at = cell.Split('.')[0].Length - 3; at > 0; at -= 3)
            {
                cell = cell.Insert(at, _groupGap);
            }

            return cell.Replace(".", _decimalMark).Replace("-", _minus);
        }

        private string Line(IEnumerable<string> cells) => string.Join(_delimiter, cells.Select(Cell)) + _rowEnd;

        private string Cell(string text) =>
            text.Contains(_delimiter) ? $"\"{text}\"" : _padding + _quote + text + _quote + _padding;
    }
}
