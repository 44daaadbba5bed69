using SweepEngine.Planning;

namespace SweepEngine.Reporting.Data;

/// <summary>Gathers the trends of some outputs along every input that each is computed from, in one pass.</summary>
internal static class Trends
{
    // These bound the memory of a row group's columns.
    public const int MostInputs = 16;
    public const int MostOutputs = 48;

    public static Trend[] Gather(StoredRun run, IEnumerable<Field> wanted)
    {
        RunColumns columns = run.Columns;
        Field[] outputs = [.. wanted.DistinctBy(output => output.Name).Take(MostOutputs)];
        bool Reads(Field output, Field input) => output != input && columns.Reads(output, input);
        Bins[] inputs =
        [
            .. columns.Inputs
                .Where(input => columns.Varies(input) && !columns.IsTooLargeToDraw(input))
                .Where(input => outputs.Any(output => Reads(output, input)))
                .Take(MostInputs)
                .Select(input => new Bins(run, input)),
        ];
        Pair[] pairs =
        [
            .. from output in outputs
               from input in Enumerable.Range(0, inputs.Length)
               where Reads(output, inputs[input].Field)
               select new Pair(output, input),
        ];

        Pool[][] CreatePools() => [.. pairs.Select(pair => Pool.Create(inputs[pair.Input].Count))];
        Pool[][][] sums = run.Gather(CreatePools, (pools, rows) =>
        {
            for (int i = 0; i < inputs.Length; i++)
            {
                inputs[i].Locate(rows, rows.Indices(i));
            }

            ReadOnlySpan<bool> extrapolated = [];
            for (int k = 0; k < pairs.Length; k++)
            {
                Field output = pairs[k].Output;
                if (k == 0 || output != pairs[k - 1].Output)
                {
                    extrapolated = rows.Extrapolated(columns.StatusesOf(output));
                }

                Pool.Add(pools[k], rows.Indices(pairs[k].Input), rows[output.Name], extrapolated);
            }
        });
        Pool[] Merged(int k) => Pool.Merge(sums.Select(sum => sum[k]));
        return [.. pairs.Select((pair, k) => new Trend(pair.Output, inputs[pair.Input], Merged(k)))];
    }

    private sealed record Pair(Field Output, int Input);
}
