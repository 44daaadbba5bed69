namespace SweepEngine.Tests.Studies;

public sealed class ListTests
{
    [Fact]
    public void A_plain_number_in_a_list_has_the_bits_of_its_exact_fraction()
    {
        var random = new Random(8);
        string RandomNumber() => $"{random.NextInt64(-1L << 60, 1L << 60) >> random.Next(60)}.{random.Next()}";
        string[] numbers =
        [
            "-0.0", "0", "1e-999", "9007199254740993", "2.4703282292062328e-324",
            .. Enumerable.Range(0, 2000).Select(_ => $"{RandomNumber()}e{random.Next(-350, 280)}"),
        ];

        // In quotes, a number is read as a quantity is.
        double[] exact = Cases.Let($"['{string.Join("', '", numbers)}']");
        string list = $"[{string.Join(", ", numbers)}]";
        Check.SameBits(exact, Cases.Let(list));
        Check.SameBits(exact, Cases.Of($$"""{ "let": { "x": {{list}} } }""")["x"]);
    }

    [Fact]
    public void Every_spelling_of_a_number_in_TOML_is_read() =>
        Assert.Equal([16, 7, 3, 5, -1000, 10.5, 0.002], Cases.Let("[0x10, 0o7, 0b11, +5, -1_000, 1_0.5, '2 mm',]"));

    [Theory]
    [InlineData("[let]\nx = [1, # one\n\n2,\n1e999]", "study:5: let.x: '1e999' is too large")]
    [InlineData("[let]\nx = [1,\n[2]]", "study:3: let.x: this must be a number")]
    [InlineData("{\"let\": {\"x\": [1,\n\n2,\n1e999]}}", "study:4: let.x: '1e999' is too large")]
    public void An_item_is_refused_with_its_own_line(string study, string message) =>
        Assert.StartsWith(message, Assert.Throws<StudyException>(() => Cases.PlanOf(study)).Message);

    [Theory]
    [InlineData("[let]\nx = [LIST]")]
    [InlineData("{\"let\": {\"x\": [LIST]}}")]
    public void A_long_list_is_parsed_in_a_few_times_its_size(string form)
    {
        string study = form.Replace("LIST", string.Join(", ", Enumerable.Range(0, 100_000).Select(i => $"{i}.5")));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Study.Parse(study);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 25L * study.Length);
    }
}
