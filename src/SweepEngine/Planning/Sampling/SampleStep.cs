using SweepEngine.Models.Numerics;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning.Sampling;

/// <summary>Draws a study's continuous ranges from the index along its sample.</summary>
internal sealed class SampleStep(Sampler sampler) : Step
{
    public static SampleStep Create(SamplingSettings settings, ColumnSet columns, Place place)
    {
        Column[] ranges = [.. columns.All.Where(column => column.Role == Role.Range).OrderBy(column => column.Order)];
        return ranges.Length switch
        {
            0 => throw place.Error("there is nothing to sample. Give an input a continuous range, such as { from = 5, to = 40 }."),
            > Limits.SampledRanges => throw place.Error($"the study has more than the limit of {Limits.SampledRanges} continuous ranges."),
            _ => new SampleStep(Sampler.Create(settings.Method, ranges.Length, settings.Count!.Value,
                settings.Seed))
            { Inputs = [columns.AddInternal("sample index", place)], Outputs = ranges },
        };
    }

    public override void Run(Slab slab, int firstScratch, int count)
    {
        for (int dimension = 0; dimension < Outputs.Length; dimension++)
        {
            sampler.Fill(dimension, slab.Column(Inputs[0].Slot, count), slab.Column(Outputs[dimension].Slot, count));
            RangeScale.Apply(Outputs[dimension], slab, count);
        }
    }
}
