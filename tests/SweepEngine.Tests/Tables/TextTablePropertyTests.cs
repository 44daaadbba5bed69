using System.Globalization;
using System.Text;
using SweepEngine.Tables;
using SweepEngine.Text;

namespace SweepEngine.Tests.Tables;

/// <summary>No header or number is read as another without a message, in a small table or a large one.</summary>
public sealed class TextTablePropertyTests : Scratch
{
    private readonly List<string> _notes = [];

    [Fact]
    public void No_symbol_is_dropped_from_a_header_in_silence()
    {
        const string Symbols = "%‰‱％°℃℉²³µ′″$€×^~&@㎜Ω√±";
        string[] forms = ["x S", "xS", "S x", "x/S", "x_S", "x [S]", "x (S)", "x S [-]", "x {S}", "x S*", "x: S"];
        var random = new Random(3);
        for (int round = 0; round < 400; round++)
        {
            string symbols = new(random.GetItems<char>(Symbols, random.Next(1, 3)));
            string heading = forms[random.Next(forms.Length)].Replace("S", symbols);
            double? value = ReadFirstOrNull($"n;{heading}\n0,5;5", Unit.None);
            if (value is not null && _notes.Count == 0)
            {
                Assert.True(symbols.Trim('^') == "%" && value == 0.05, $"'{heading}' gave {value}");
            }
        }
    }

    [Fact]
    public void A_number_in_any_style_is_itself_or_is_refused()
    {
        (string Mark, string Group)[] styles = [(".", ""), (",", ""), (".", ","), (",", "."), (",", " "), (".", "'")];
        var random = new Random(4);
        int read = 0;
        for (int round = 0; round < 1500; round++)
        {
            (string mark, string group) = styles[random.Next(styles.Length)];
            var format = new NumberFormatInfo { NumberDecimalSeparator = mark, NumberGroupSeparator = group };
            int decimals = random.Next(5);
            long digits = random.NextInt64(-9_999_999_999, 9_999_999_999) >> random.Next(33);
            decimal exact = digits / (decimal)Math.Pow(10, decimals);
            string cell = exact.ToString($"N{decimals}", format);
            char delimiter = ",;\t|"[random.Next(4)];

            // The other column shows the file's decimal mark.
            double? value = ReadFirstOrNull($"n{delimiter}x\n\"0{mark}5\"{delimiter}\"{cell}\"", Unit.None);
            double nearest = double.Parse(exact.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
            Assert.True(value is null || value == nearest, $"'{cell}' gave {value}");
            read += value is null ? 0 : 1;
        }

        Assert.InRange(read, 1400, 1499);
    }

    [Theory]
    [InlineData("utf-8", "\n", ',')]
    [InlineData("utf-8", "\r\r\n", ';')]
    [InlineData("utf-16", "\r\n", '\t')]
    [InlineData("utf-8", "\r", ' ')]
    public void Every_row_of_a_large_table_keeps_its_values_and_its_line(string encoding, string end, char delimiter)
    {
        const int Rows = 60_000;
        var random = new Random(6);
        double[] numbers = [.. Enumerable.Range(0, Rows).Select(_ => (random.NextDouble() - 0.5) * 1e-3)];
        string[] labels = [.. numbers.Select((_, row) => row % 7 == 0 && delimiter != ' ' ? $"é\n{row}" : $"é {row}")];
        string[] serials = [.. numbers.Select((_, row) => row == Rows - 100 ? "007" : $"{row}")];
        var text = new StringBuilder($"Title\nx{delimiter}label{delimiter}serial\n");
        for (int row = 0; row < Rows; row++)
        {
            string number = numbers[row].ToString(CultureInfo.InvariantCulture);
            text.AppendJoin(delimiter, number, $"\"{labels[row]}\"", serials[row]);
            text.Append(row % 11 == 0 ? "\n\n" : "\n");
        }

        File.WriteAllText(PathOf("t.csv"), text.ToString().Replace("\n", end), Encoding.GetEncoding(encoding));
        DataTable table = Open();
        ColumnData[] data = table.Read([new(0, MustBeNumbers: true), new(1, false), new(2, false)]);
        Assert.Equal(numbers, data[0].Numbers);
        Assert.Equal(labels, data[1].Texts);
        Assert.Equal(serials, data[2].Texts);
        Assert.Equal(text.ToString().Count('\n'), table.Cell(Rows - 1, 0).Line);
    }

    [Fact]
    public void A_last_row_settles_the_mark_of_the_first()
    {
        Write("t.csv", "n,x\n1,\"1,250\"\n" + string.Concat(Enumerable.Repeat("1,2\n", 100_000)) + "1,0.5");
        Assert.Equal(1250, Open().Read([new(1, MustBeNumbers: true)])[0].Numbers![0]);
    }

    [Fact]
    public void Empty_lines_do_not_count_towards_the_limit_but_one_more_row_does()
    {
        Write("t.csv", new StringBuilder("x\n \n\n").Insert(5, "1\n", Limits.TableRows).ToString());
        Assert.Equal(Limits.TableRows, Open().Rows);
        File.AppendAllText(PathOf("t.csv"), "1");
        Assert.Contains("over the limit", Assert.Throws<StudyException>(Open).Message);
    }

    [Fact]
    public void A_file_that_is_cut_short_between_two_passes_is_refused()
    {
        Write("t.csv", "x\n" + string.Concat(Enumerable.Repeat(new string('1', 99) + "\n", 50_000)));
        DataTable table = Open();
        Write("t.csv", "x\n1\n");
        StudyException refusal = Assert.Throws<StudyException>(() => table.Read([new(0, MustBeNumbers: true)]));
        Assert.Contains("changed while it was being read", refusal.Message);
    }

    private DataTable Open() => TableFile.Open(PathOf("t.csv"), new Place("study"), name => name == "x", _notes);

    /// <summary>The first value of the column x, or null if the table is refused or has no such column.</summary>
    private double? ReadFirstOrNull(string text, Unit unit)
    {
        _notes.Clear();
        Write("t.csv", text);
        try
        {
            DataTable table = Open();
            HeaderUnits.Find(table, name => name == "x", name => name == "x" ? unit : null, _notes);
            ColumnData[] data = table.Read([new(0, MustBeNumbers: true), new(1, MustBeNumbers: true, unit)]);
            return table.Headers[1].Name == "x" ? data[1].Numbers![0] : null;
        }
        catch (StudyException)
        {
            return null;
        }
    }
}
