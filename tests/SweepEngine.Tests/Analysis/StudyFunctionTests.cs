namespace SweepEngine.Tests.Analysis;

public sealed class StudyFunctionTests
{
    private static readonly string[] Design = ["duct_coolant_fraction", "duct_vane_angle"];

    private static Study WallLimit => Study.Load(Repository.Config("wall-limit")).Set("sampling.count", 3000);

    [Fact]
    public void It_gives_the_bits_of_a_run_in_either_layout_and_on_any_thread()
    {
        Dictionary<string, double[]> rows = Cases.Of(WallLimit.MakePlan());
        StudyFunction wall = WallLimit.CreateFunction(Design, ["wall_temperature", "duct_status"]);
        Parallel.For(0, 8, _ =>
        {
            double[] both = new double[6000];
            wall.Evaluate([.. rows[Design[0]], .. rows[Design[1]]], both);
            Check.SameBits([.. rows["wall_temperature"], .. rows["duct_status"]], both);

            double[] temperatures = new double[3000];
            wall.Evaluate([rows[Design[0]], rows[Design[1]]], [temperatures, new double[3000]]);
            Check.SameBits(rows["wall_temperature"], temperatures);
        });
    }

    [Fact]
    public void One_value_stands_for_all_cases_null_is_NaN_and_where_does_not_apply()
    {
        var study = Study.Parse("[let]\na = [1, 2]\nb = [3, 4]\nc = [10]\ny = '= sqrt(a) + b + c'");
        StudyFunction sum = study.Set("output.where", "y > 100").CreateFunction(["a", "b"], ["y"]);
        double[] y = new double[3];
        sum.Evaluate([new double[] { 4, -1, 9 }, new double[] { 0.5 }], [y]);
        Assert.Equal([12.5, double.NaN, 13.5], y);
    }

    [Fact]
    public void An_invalid_value_on_an_axis_that_was_valid_in_the_study_gives_its_status()
    {
        var study = Study.Parse("[film]\nq_ratio = [20, 30]\nre = 1e6\nx_over_b = [10, 20]");
        StudyFunction film = study.CreateFunction(["film_q_ratio", "film_x_over_b"], ["film_status", "film_l2_over_b"]);
        double[] results = new double[2];
        film.Evaluate([20, -1], results);
        Assert.Equal([2, double.NaN], results);
    }

    [Theory]
    [InlineData("htc")]
    [InlineData("htc_end")]
    [InlineData("htc", "htc_end")]
    public void An_overridden_constant_acts_as_if_the_study_stated_it(params string[] keys)
    {
        static Study Deflector() => Study.Parse("""
            [deflector]
            flow = 0.005
            htc = 1400
            wall_temperature = 1100
            length = 0.05
            layer_height = 0.01
            inlet_pressure = 1.5e6
            inlet_temperature = 650
            inlet_gap = 0.0008
            """);

        double[] values = [.. keys.Select((_, k) => 1500.0 + (100 * k))];
        Study stated = Deflector();
        foreach ((string key, double value) in keys.Zip(values))
        {
            stated.Set($"deflector.{key}", value);
        }

        double[] loss = new double[1];
        string[] inputs = [.. keys.Select(key => $"deflector_{key}")];
        Deflector().CreateFunction(inputs, ["deflector_pressure_loss"]).Evaluate(values, loss);
        Assert.True(loss[0] > 0);
        Check.SameBits(Cases.Of(stated.MakePlan())["deflector_pressure_loss"], loss);
    }

    [Fact]
    public void An_overridden_constant_reaches_the_scenarios()
    {
        var study = Study.Parse("let = { a = 1, b = [1, 5] }\nreduce = { over = ['b'], worst = '= max(a * b)' }");
        double[] worst = new double[2];
        study.CreateFunction(["a"], ["worst"]).Evaluate([2.0, -3.0], worst);
        Assert.Equal([10, -3], worst);
    }

    [Fact]
    public void A_call_allocates_nothing()
    {
        StudyFunction wall = WallLimit.CreateFunction(Design, ["wall_temperature"]);
        double[] point = [0.26, 46];
        double[] temperature = new double[1];
        wall.Evaluate(point, temperature);

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int call = 0; call < 100; call++)
        {
            wall.Evaluate(point, temperature);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [InlineData("duct_vane_angle", "wall_temperature", "give a value for duct_coolant_fraction")]
    [InlineData("duct_vane_angel", "wall_temperature", "Did you mean 'duct_vane_angle'")]
    [InlineData("film_re", "film_eta", "the study computes 'film_re'")]
    [InlineData("duct_gas_flow duct_gas_flow", "duct_re", "given twice")]
    [InlineData("duct_gas_flow", "temperature", "no column 'temperature'")]
    public void A_wrong_name_is_refused(string inputs, string output, string message)
    {
        void Create() => WallLimit.CreateFunction(inputs.Split(' '), [output]);
        Assert.Contains(message, Assert.Throws<StudyException>(Create).Message);
    }

    [Fact]
    public void Spans_of_the_wrong_length_are_refused()
    {
        StudyFunction wall = WallLimit.CreateFunction(Design, ["wall_temperature"]);
        Assert.Throws<ArgumentException>(() => wall.Evaluate(new double[3], new double[2]));
        Assert.Throws<ArgumentException>(() => wall.Evaluate([new double[3], new double[2]], [new double[3]]));
    }
}
