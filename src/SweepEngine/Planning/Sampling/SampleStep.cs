using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Planning.Sampling;

/// <summary>Draws a study's continuous ranges from the index along its sample.</summary>
internal sealed class SampleStep(Sampler sampler) : Step
{
    public static SampleStep Create(SamplingSettings settings, Column[] ranges, ColumnSet columns, Place place)
    {
        if (ranges.Length > Limits.SampledRanges)
        {
            throw place.Error($"the study has more than the limit of {Limits.SampledRanges} continuous ranges.");
        }

        var sampler = Sampler.Create(settings.Method, ranges.Length, settings.Count!.Value, settings.Seed);
        return new SampleStep(sampler) { Inputs = [columns.AddInternal("sample index", place)], Outputs = ranges };
    }

    public override void Run(BatchMemory batch, int count)
    {
        for (int dimension = 0; dimension < Outputs.Length; dimension++)
        {
            sampler.Fill(dimension, batch[Inputs[0]][..count], batch[Outputs[dimension]]);
            RangeScale.Apply(Outputs[dimension], batch, count);
        }
    }
}
