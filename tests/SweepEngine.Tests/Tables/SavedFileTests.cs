using System.Text;

namespace SweepEngine.Tests.Tables;

/// <summary>Every kind of file in every mix of the ways that people save it gives the run of the clean file.</summary>
public sealed class SavedFileTests : Scratch
{
    private const string MistStudy = "[cases]\nfile = \"table.csv\"\n[mist]\ntube_diameter = 0.02\n[let]\nshifted = \"= mist_beta + offset\"\n";

    private static readonly string[] Encodings = ["utf-8", "utf-8 bom", "utf-16 bom",
        "utf-16BE bom", "utf-16", "utf-16BE", "utf-32 bom", "windows-1251", "windows-1252"];
    private static readonly string[] LineEnds = ["\n", "\r\n", "\r", "\r\r\n"];

    static SavedFileTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Fact]
    public void A_cases_table() => AssertEveryFormAgrees(
        MistStudy,
        "table.csv",
        [("mist_re", "", ""), ("mist_moisture", "", ""), ("mist_droplet_diameter", "µm", "мкм"), ("mist_pressure", "Pa", "Па"), ("offset", "°C", "°С")],
        [["15000", "0.05", "20", "2.5E+05", "-1.5"], ["1250000", "0.125", "37.5", "506625", "1.125"], ["20000", "", "100", "101325.5", "0"]]);

    [Fact]
    public void A_profile() => AssertEveryFormAgrees(
        File.ReadAllText(Repository.Config("blade")),
        "blade-profile.csv",
        [("s", "mm", "мм"), ("htc", "W/(m²·K)", "Вт/(м2·К)"), ("wall_temperature", "°C", "°С")],
        [["0", "2600", "886.85"], ["2.125", "2.45E+03", "876.5"], ["5.5", "2100", "1010"]]);

    [Fact]
    public void A_study()
    {
        const string Text = "# 20 °C\n[wall]\neta = [0, 0.5]\nmixed_temperature = \"2 000,5 °C\"\n[let]\nd = \"20 UNIT\"\n";
        string[] clean = Contents(Run(Text.Replace("UNIT", "um")));
        foreach ((string encoding, string lineEnd) in Encodings.SelectMany(encoding => LineEnds.Select(end => (encoding, end))))
        {
            File.WriteAllBytes(PathOf("saved.toml"), Encode(Text.Replace("UNIT", encoding == "windows-1252" ? "µm" : "мкм").Replace("\n", lineEnd), encoding));
            Assert.Equal(clean, Contents(RunFile(PathOf("saved.toml"))));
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

    private static byte[] Encode(string text, string form) =>
        Encoding.GetEncoding(form.Split(' ')[0]).GetBytes(form.EndsWith(" bom", StringComparison.Ordinal) ? '\ufeff' + text : text);

    private void AssertEveryFormAgrees(string study, string file, (string Name, string Unit, string Russian)[] columns, string[][] rows)
    {
        string Header(string name, string unit, string style) => unit.Length == 0 ? name : style.Replace("NAME", name).Replace("UNIT", unit);
        Write(file, string.Join('\n', rows.Prepend([.. columns.Select(c => Header(c.Name, c.Unit, "NAME [UNIT]"))]).Select(row => string.Join(',', row))));
        string[] clean = Contents(Run(study));
        var random = new Random(10);
        for (int round = 0; round < 120; round++)
        {
            string Pick(params string[] choices) => choices[random.Next(choices.Length)];
            string encoding = Pick(Encodings), delimiter = Pick(",", ";", "\t"), mark = Pick(".",
                ","), pad = Pick("", "", " "), quote = Pick("", "", "\""), tail = Pick("", "", delimiter);
            bool unicode = encoding.StartsWith("utf", StringComparison.Ordinal), upper = random.Next(2) == 0;
            string minus = unicode ? Pick("-", "−")
                : "-", gap = Pick("", " ", "\u00a0", unicode ? "\u202f" : ""), style = Pick("NAME [UNIT]", "NAME (UNIT)", "NAME, UNIT", "NAME[UNIT]");

            string Number(string cell)
            {
                int end = cell.IndexOf('.') is >= 0 and int point ? point : cell.Length;
                for (int at = end - 3; at > 0; at -= 3)
                {
                    cell = cell.Insert(at, gap);
                }

                return cell.Replace(".", mark).Replace("-", minus);
            }

            string Line(IEnumerable<string> cells) =>
                string.Join(delimiter, cells.Select(cell => cell.Contains(delimiter) ? $"\"{cell}\"" : pad + quote + cell + quote + pad)) + tail;
            string empty = Pick("", string.Concat(Enumerable.Repeat(delimiter, columns.Length - 1)), "  ");
            IEnumerable<string> lines =
            [
                .. Pick("", "Rig 4, March; run 2|", $"Results{empty}|", $"sep={delimiter}").Split('|', StringSplitOptions.RemoveEmptyEntries),
                .. random.Next(2) == 0 ? [empty] : Array.Empty<string>(),
                Line(columns.Select(c => Header(upper ? c.Name.ToUpperInvariant() : c.Name, encoding == "windows-1251" ? c.Russian : c.Unit, style))),
                .. rows.SelectMany(row => random.Next(3) == 0 ? [Line(row.Select(Number)), empty] : new[] { Line(row.Select(Number)) }),
            ];
            string text = string.Join(Pick(LineEnds), lines) + Pick("", "\n");
            File.WriteAllBytes(PathOf(file), Encode(text, encoding));
            Assert.True(clean.SequenceEqual(Contents(Run(study))), $"{encoding}:\n{text}");
        }
    }
}
