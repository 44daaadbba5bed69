using SweepEngine.Models;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Tests.Kernels;

/// <summary>What a model says that its outputs and stages read, and running it stage by stage.</summary>
public sealed class StageTests
{
    private const int Count = 1500;

    [Theory]
    [MemberData(nameof(ReferenceTests.Files), MemberType = typeof(ReferenceTests))]
    public void An_output_changes_with_the_inputs_that_it_names_and_with_no_other(string file)
    {
        (Model model, Dictionary<string, double[]> reference) = Evaluation.Reference(file);
        var random = new Random(4);
        var inputs = ReferenceInputs.Poisoned(ReferenceInputs.Of(model, reference), random, 300);
        Dictionary<string, double[]> before = model.Over(inputs);
        foreach ((string name, double[] values) in inputs)
        {
            double[] moved = [.. values.Select(value => value * (0.7 + (0.6 * random.NextDouble())))];
            Dictionary<string, double[]> after = model.Over([.. inputs, (name, moved)]);
            foreach (ModelOutput output in model.Outputs)
            {
                var present = before[output.Name].Zip(after[output.Name])
                    .Where(pair => !double.IsNaN(pair.First) && !double.IsNaN(pair.Second))
                    .ToArray();
                bool changes = present.Any(pair => pair.First != pair.Second);
                bool named = model.Declaration.InputsReadBy(output).Any(input => input.Name == name);
                Assert.NotEmpty(present);
                Assert.True(named || !changes, $"{output.Name} changes with {name}, which it does not name");

                // A declaration holds for every option. The direct method finds its gaps without the pressure, and no
                // form of the slot reads all that the others do.
                bool needed = changes || file == "deflector-direct" || model.Name == "slot";
                Assert.True(needed || !named, $"{output.Name} names {name}, but never changes with it");
            }
        }
    }

    [Fact]
    public void Every_input_is_read_by_a_stage_and_every_output_is_written_by_one() => Assert.All(Catalog.All, model =>
    {
        Stage[] stages = model.Declaration.Stages;
        IEnumerable<ModelColumn> read = stages.SelectMany(stage => stage.Reads);
        IEnumerable<ModelColumn> written = stages.SelectMany(stage => stage.Writes);
        Assert.Empty(ModelColumn.All(ColumnKind.Input, model.Inputs.Count).Except(read));
        Assert.Equal(
            ModelColumn.All(ColumnKind.Output, model.Outputs.Count),
            written.Where(column => column.Kind == ColumnKind.Output).OrderBy(column => column.Index));
    });

    [Theory]
    [MemberData(nameof(ReferenceTests.Files), MemberType = typeof(ReferenceTests))]
    public void The_stages_give_the_bits_of_the_whole_model(string file)
    {
        (Model model, Dictionary<string, double[]> reference) = Evaluation.Reference(file);
        AssertStagesMatch(model, ReferenceInputs.Of(model, reference));
    }

    [Fact]
    public void So_do_stages_with_intermediates_and_late_failures()
    {
        Model model = ThreeStageModel.Create();
        var random = new Random(5);
        double[] Column() => [.. Enumerable.Range(0, Count).Select(_ => 0.01 + (0.99 * random.NextDouble()))];
        (string, double[])[] inputs = [("a", Column()), ("b", Column()), ("c", Column())];
        Assert.Equal([0, 1, 2, 3, 4], model.Over(inputs)["status"].Distinct().Order());
        AssertStagesMatch(model, inputs);
    }

    [Fact]
    public void The_films_lengths_and_status_are_final_before_eta_only_if_x_is_known_to_be_valid()
    {
        Model film = Catalog.Film;
        string NameOf(ModelColumn column) => column.Kind switch
        {
            ColumnKind.Input => film.Inputs[column.Index].Name,
            ColumnKind.Output => film.Outputs[column.Index].Name,
            _ => column.Kind.ToString(),
        };
        string Final(IEnumerable<StageColumn> columns) =>
            string.Join(' ', columns.Where(column => column.DraftOf is null).Select(column => NameOf(column.Of)));

        StageStep[] sure = film.InStages(input => input.Name == "x_over_b");
        Assert.Equal("q_ratio re swirl lip_ratio lip_loss_l0 lip_loss_l1 lip_loss_l2", Final(sure[0].Reads));
        Assert.Equal("l0_over_b l1_over_d l2_over_b Status Flags", Final(sure[0].Writes));
        Assert.Equal("x_over_b l0_over_b l2_over_b Status Flags", Final(sure[1].Reads));
        Assert.Equal("eta", Final(sure[1].Writes));

        StageStep[] unsure = film.InStages(input => input.Name != "x_over_b");
        Assert.Equal("", Final(unsure[0].Writes));
        Assert.Equal("l0_over_b l1_over_d l2_over_b eta Status Flags", Final(unsure[1].Writes));
    }

    /// <summary>With no input known to be valid, and then with each one in turn.</summary>
    private static void AssertStagesMatch(Model model, (string Name, double[] Values)[] rows)
    {
        var random = new Random(6);
        int trials = model.Declaration.Stages.Length == 1 ? 0 : rows.Length;
        for (int sure = -1; sure < trials; sure++)
        {
            double[][] inputs = [.. ReferenceInputs.Poisoned(rows, random, Count).Select(input => input.Values)];
            ModelInput? known = model.Inputs.ElementAtOrDefault(sure);
            if (known is not null)
            {
                inputs[sure] = [.. inputs[sure].Select(value => known.Valid.Contains(value) ? value : known.Valid.Max)];
            }

            Dictionary<StageColumn, double[]> staged = RunInStages(model.InStages(input => input == known), inputs);
            double[][] whole = RunWhole(model, inputs);
            ModelColumn[] results =
                [.. ModelColumn.All(ColumnKind.Output, model.Outputs.Count), ModelColumn.Status, ModelColumn.Flags];
            Assert.All(results.Zip(whole), result => Check.SameBits(result.Second, staged[new(result.First)]));
        }
    }

    /// <summary>
    /// Each step has storage for its own columns alone, so it cannot read an input that it does not name.
    /// </summary>
    private static Dictionary<StageColumn, double[]> RunInStages(StageStep[] steps, double[][] inputs)
    {
        var columns = inputs.Index().ToDictionary(
            input => new StageColumn(new(ColumnKind.Input, input.Index)), input => input.Item);
        foreach (StageStep step in steps)
        {
            double[][] written = Run(
                [.. step.Reads.Select(column => columns[column])],
                step.Writes.Count,
                (data, readAt, writeAt) => step.Evaluate(data, readAt, writeAt, Count));
            foreach ((StageColumn column, double[] values) in step.Writes.Zip(written))
            {
                columns.Add(column, values);
            }
        }

        return columns;
    }

    private static double[][] RunWhole(Model model, double[][] inputs) => Run(
        inputs,
        model.Outputs.Count + 2,
        (data, readAt, writeAt) => model.Evaluate(new Block(data, readAt, writeAt, Count)));

    private static double[][] Run(double[][] read, int writes, Action<double[], int[], int[]> evaluate)
    {
        var slab = new Slab(read.Length + writes, Count);
        int[] offsets = [.. Enumerable.Range(0, read.Length + writes).Select(slab.Offset)];
        for (int i = 0; i < read.Length; i++)
        {
            read[i].CopyTo(slab.Whole(i));
        }

        evaluate(slab.Data, offsets[..read.Length], offsets[read.Length..]);
        Assert.All(read.Index(), column => Assert.True(slab.Column(column.Index, Count).SequenceEqual(column.Item)));
        return [.. Enumerable.Range(read.Length, writes).Select(column => slab.Column(column, Count).ToArray())];
    }
}
