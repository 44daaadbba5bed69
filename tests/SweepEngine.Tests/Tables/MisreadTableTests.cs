using System.Globalization;

namespace SweepEngine.Tests.Tables;

/// <summary>Tables that are easily read as something else give the right values, or a message.</summary>
public sealed class MisreadTableTests : Scratch
{
    private const string Carried = "[cases]\nfile = 't.csv'\n";
    private const string ReadsX = Carried + "[let]\ntwice = '= 2 * x'\n";
    private const string Film = Carried + "[film]\nre = 1e5\nx_over_b = 30\n";
    private const string Wall = Carried + "[wall]\neta = 0.5\nmixed_temperature = 2000\n";
    private const string Mist =
        Carried + "[mist]\nre = 2e4\npressure = 5e5\ntube_diameter = 0.02\ndroplet_diameter = 5e-5\n";

    [Theory]
    [InlineData("mist_moisture %")]
    [InlineData("mist_moisture%")]
    [InlineData("mist_moisture / %")]
    [InlineData("mist_moisture_%")]
    [InlineData("Mist moisture in %")]
    [InlineData("mist_moisture {%}")]
    [InlineData("mist_moisture [%]*")]
    [InlineData("mist_moisture % [%]")]
    public void A_percent_sign_after_an_input_is_its_unit(string heading) =>
        Assert.Equal("0.05", Rows(Mist, $"{heading}\n5", "mist_moisture"));

    [Theory]
    [InlineData(" ℃", "20")]
    [InlineData(" ℉", "68")]
    [InlineData(" °C", "20")]
    [InlineData("°С", "20")]
    [InlineData("/ºC", "20")]
    [InlineData("_degC", "20")]
    [InlineData(" K", "293.15")]
    [InlineData("*", "293.15")]
    public void A_temperature_needs_no_brackets(string unit, string value) =>
        Assert.Equal("293.15", Rows(Wall, $"wall_coolant_temperature{unit}\n{value}", "wall_coolant_temperature"));

    [Theory]
    [InlineData(Mist, "mist_moisture ‰\n5", "unknown unit '‰'")]
    [InlineData(Mist, "mist_moisture²\n5", "unknown unit '²'")]
    [InlineData(Mist, "mist_moisture % [-]\n5", "two units")]
    [InlineData(Wall, "wall_coolant_temperature °\n20", "unit of angle")]
    [InlineData(Wall, "wall_coolant_temperature bar\n20", "belong to the model")]
    [InlineData(Wall, "wall_coolant_temperature [K]\n°C\n20", "two units")]
    [InlineData(Film, "film_q_ratio,p\n,barg\n10,4", "row of units or a case")]
    [InlineData(ReadsX, "name,x\na,10\nb,20\nc,30\n\nstat,x,n\nmean,20,3", ":6: a second table")]
    [InlineData(ReadsX, "x\n10\n20\n30\n\nstat,x,n\nmean,20,3", ":6: a second table")]
    [InlineData(ReadsX, "x\n10\n20\nstat,x,n\nmean,20,3", "t.csv:4")]
    [InlineData(ReadsX, "name,x\n,mm\na,10\n\nstat,x,n\nmean,20,3", "a second table starts")]
    [InlineData(Carried, "a,b\n1,2\n3,4\n\nstat,a,n\nmean,2,2", ":5: a second table")]
    [InlineData(Carried, "a,b\n1,2\n3,4\n\nc,d\n5,6", ":5: a second table")]
    [InlineData(Carried, "a,b\n1,2\na,b\n5,6", ":3: a second table")]
    [InlineData(ReadsX, "name,x\na,10\nb,20\nAverage,15", "to keep it as a case give it another label")]
    [InlineData(ReadsX, "name;x\nа;10\nб;20\n;\nСреднее значение:;15", "summary of the rows above")]
    [InlineData(ReadsX, "name,x\na,10\nb,20\nMean,15\nStd. dev.,7\nMin,10\nMax,20", ":4: the row 'Mean'")]
    [InlineData(ReadsX, "x,name\n10,a\n20,b\n15,Average", "summary of the rows above")]
    [InlineData(ReadsX, "x\n10\n20\nTotal", "looks like a total")]
    [InlineData(ReadsX, "x y z\n1 2 3\n4 5", "write an empty cell as NA")]
    [InlineData(ReadsX, "x,a,b\n1,5\" pipe,\"open\n2,c,d", "quotes")]
    public void An_ambiguous_table_is_refused(string study, string table, string cause)
    {
        Write("t.csv", table);
        AssertRefused(study, cause);
    }

    [Theory]
    [InlineData("T (h)", "T", "7200", "To keep the values as they are, rename the column without a unit, as in 'T_h'")]
    [InlineData("vib [g]", "vib", "0.002", "as in 'vib_g'")]
    [InlineData("\"Probe, C\"", "Probe", "275.15", "as in 'Probe_C'")]
    [InlineData("TIME [H]", "TIME", "7200", "converted from h to s")]
    [InlineData("T_h", "T_h", "2", "")]
    [InlineData("torque [N·m]", "torque", "2", "kept as they are")]
    [InlineData("p [Mbar]", "p", "2", "kept as they are")]
    [InlineData("L [H]", "L", "2", "kept as they are")]
    [InlineData("load %", "load", "2", "with its values as they are")]
    public void A_carried_column_says_what_became_of_its_unit(string heading, string name, string value, string note) =>
        Assert.Equal(value, Rows(ReadsX, $"x,{heading}\n1,2", name, note));

    [Theory]
    [InlineData("x %\n5", "0.05", "converted from % to a fraction")]
    [InlineData("x ‰\n5", "5", "'‰' is not known")]
    [InlineData("% x\n5", "5", "without the '%'")]
    [InlineData("'x'\n5", "5", "")]
    [InlineData("x\n5\nNA\n-", "5|null|null", "read as missing numbers")]
    [InlineData("name,x\nMin,10\nMax,20\nMean,15", "10|20|15", "")]
    [InlineData("name,x\nLow,10\nHigh,20\nAverage,15", "10|20|15", "")]
    [InlineData("name,x\nIdle,10\nCruise,15\nMax,20", "10|15|20", "'Max' is taken as a case")]
    [InlineData("name,x\na,10\nSubtotal,10\nb,20", "10|10|20", "'Subtotal' is taken as a case")]
    [InlineData("x,filter\n10,none\n20,box\n30,median", "10|20|30", "'median' is taken as a case")]
    [InlineData("operator,rig\nAB,4\n\nx,y\n1,2", "1", "as a title")]
    [InlineData("x,y\n1,2\n\n3,4", "1|3", "")]
    [InlineData("\"x\"\t\n\"1\"\t\n", "1", "")]
    [InlineData("x,code\n,A3\n3,12", "null|3", "")]
    [InlineData("x,code\n,12\n\n3,A3", "null|3", "")]
    public void A_column_that_is_read_has_these_values(string table, string values, string note) =>
        Assert.Equal(values, Rows(ReadsX, table, "x", note));

    [Theory]
    [InlineData(",degC")]
    [InlineData("-,°C")]
    [InlineData("1,°C")]
    [InlineData("[-],[°C]")]
    [InlineData("(),(C)")]
    [InlineData(",C")]
    public void A_row_of_units_is_no_case(string units) => Assert.Equal(
        "10,293.15|20,303.15",
        Rows(Film, $"film_q_ratio,Tw\n{units}\n10,20\n20,30", "film_q_ratio, Tw", "t.csv:2: this line is taken as"));

    [Theory]
    [InlineData("NA")]
    [InlineData("n/a")]
    [InlineData("#N/A")]
    [InlineData("NULL")]
    [InlineData("None")]
    [InlineData("-")]
    [InlineData("#Н/Д")]
    public void A_word_for_a_missing_number_is_null(string word)
    {
        string table = $"x,z [mm],label\n1,1,{word}\n2,{word},{word}\n3,100,{word}";
        Assert.Equal($"0.001,{word}|null,{word}|0.1,{word}", Rows(ReadsX, table, "z, label"));
    }

    [Fact]
    public void A_column_that_a_word_keeps_from_being_converted_gets_a_note() => Assert.Equal(
        "1|broken",
        Rows(ReadsX, "x,z [mm]\n1,1\n2,broken", "z", "t.csv:3: column 'z [mm]'", "not converted from mm"));

    [Theory]
    [InlineData(",material\n0,steel\n1,inconel")]
    [InlineData(",material\na,steel\nb,inconel")]
    [InlineData(",,material\na,0,steel\na,1,inconel")]
    [InlineData("Results,\n\nmaterial,2026\nsteel,1\ninconel,2")]
    [InlineData("id,,material\n1,a,steel\n2,b,inconel")]
    [InlineData("\"\",\"material\"\n\"1\",\"steel\"\n\"2\",\"inconel\"")]
    [InlineData("\"material\"\t\"n\"\n\"a\"\t\"steel\"\t1\n\"b\"\t\"inconel\"\t2")]
    [InlineData("\"material\",\"n\"\n\"1\",\"steel\",1\n\"2\",\"inconel\",2")]
    public void An_index_without_a_name_costs_no_case(string table) =>
        Assert.Equal("steel|inconel", Rows(Carried, table, "material"));

    [Theory]
    [InlineData("x y\n1 0.5\n20 3")]
    [InlineData("   x      y\n   1    0.5  \n\n  20      3\n")]
    [InlineData("x\t\ty\n1\t0,5\n20\t3")]
    [InlineData("# made by NumPy\n# x y\n1.000000000000000000e+00 5.000000000000000000e-01\n2.0e+01 3.0e+00")]
    [InlineData("x [m] y [mm]\n1 500\n20 3000")]
    [InlineData("x y\n[m] [mm]\n1 500\n20 3000")]
    [InlineData("Design name    x    y\n-----------  ---  ---\nthe first      1  0.5\nsecond        20    3")]
    [InlineData("name x y\n\"a \"\" b\" 1 0.5\nc 20 3")]
    [InlineData("    x    y\n0   1  0.5\n1  20  3.0")]
    [InlineData("\"x\" \"y\"\n\"1\" 1 0.5\n\"2\" 20 3")]
    public void Spaces_part_columns(string table)
    {
        Assert.Equal("1,0.5|20,3", Rows(ReadsX, table, "x, y"));
        Assert.Equal("1,0.5|20,3", Rows(Carried, table, "x, y"));
    }

    [Theory]
    [InlineData("Design name\nA 1\nB 2", "Design_name", "A 1|B 2")]
    [InlineData("flow rate\n100 000\n200 000", "flow_rate", "100000|200000")]
    [InlineData("Design name\tx\nA B\t1", "Design_name", "A B")]
    public void Spaces_inside_cells_part_nothing(string table, string name, string values) =>
        Assert.Equal(values, Rows(Carried, table, name));

    [Theory]
    [InlineData("s mm,htc,wall_temperature ℃\n0,2600,880\n2,2400,870")]
    [InlineData("s/mm;htc kW/m2K;wall_temperature °C\n0;2,6;880\n2;2,4;870")]
    [InlineData("s,htc,wall_temperature\nmm,W/(m²·K),°C\n0,2600,880\n2,2400,870")]
    [InlineData("# s htc wall_temperature\n0 2600 1153.15\n0.002 2400 1143.15")]
    public void A_profile_is_read_in_the_same_ways(string table)
    {
        string study = File.ReadAllText(Repository.Config("blade"));
        Write("blade-profile.csv", "s,htc,wall_temperature\n0,2600,1153.15\n0.002,2400,1143.15");
        string[] plain = Contents(Run(study));
        Write("blade-profile.csv", table);
        Assert.Equal(plain, Contents(Run(study)));
    }

    [Fact]
    public void A_unit_that_is_not_known_stays_with_its_column()
    {
        Write("t.csv", "x [barg]\n4");
        Assert.Contains("\"barg\"", ManifestOf(Run(ReadsX)).ToJsonString());
    }

    /// <summary>Runs a study on a table, checks its notes, and gives the rows as <c>a,b|c,d</c>.</summary>
    private string Rows(string study, string table, string columns, params string[] notes)
    {
        Write("t.csv", table);
        Sweep.Run("run", Write("study.toml", study), "-o", PathOf("run"), "--overwrite").Exited(0, notes);
        List<object?[]> rows = Duck.Query($"SELECT {columns} FROM {Duck.Cases(PathOf("run"))} ORDER BY case_id");
        static string? Show(object? cell) => Convert.ToString(cell ?? "null", CultureInfo.InvariantCulture);
        return string.Join('|', rows.Select(row => string.Join(',', row.Select(Show))));
    }
}
