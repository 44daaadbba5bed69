using SweepEngine.Planning;

namespace SweepEngine.Reporting;

/// <summary>Gathers the trends of every output along every input that it is computed from, in one pass.</summary>
internal static class Trends
{
    // These bound the page's size and the memory of a row group's columns.
    public const int MostInputs = 16;
    public const int MostOutputs = 48;

    public static Trend[] Gather(StoredRun run)
    {
        Field[] outputs = [.. run.Outputs.Take(MostOutputs)];
        IEnumerable<Field> read = run.Inputs.Where(input => outputs.Any(output => Reads(output, input)));
        Bins[] inputs = [.. read.Take(MostInputs).Select(input => new Bins(run, input))];
        Pair[] pairs =
        [
            .. from output in outputs
               from input in Enumerable.Range(0, inputs.Length)
               where Reads(output, inputs[input].Field)
               select new Pair(output, input),
        ];

        using var indices = new ThreadLocal<int[][]>(() => [.. inputs.Select(_ => Array.Empty<int>())]);
        Pool[][] CreatePools() => [.. pairs.Select(pair => Pool.Create(inputs[pair.Input].Count))];
        Pool[][][] sums = run.Gather(CreatePools, (pools, rows) =>
        {
            for (int i = 0; i < inputs.Length; i++)
            {
                inputs[i].Locate(rows, ref indices.Value![i]);
            }

            ReadOnlySpan<bool> extrapolated = [];
            for (int k = 0; k < pairs.Length; k++)
            {
                Field output = pairs[k].Output;
                if (k == 0 || output != pairs[k - 1].Output)
                {
                    extrapolated = rows.Extrapolated(run.StatusesOf(output));
                }

                Pool.Add(pools[k], indices.Value![pairs[k].Input], rows[output.Name], extrapolated);
            }
        });
        Pool[] Merged(int k) => Pool.Merge(sums.Select(sum => sum[k]));
        return [.. pairs.Select((pair, k) => new Trend(pair.Output, inputs[pair.Input], Merged(k)))];
    }

    private static bool Reads(Field output, Field input) => output.DependsOn.Contains(input.Name);

    private sealed record Pair(Field Output, int Input);
}
