using SweepEngine.Execution;
using SweepEngine.Output;

namespace SweepEngine.Runs;

/// <summary>Checks a run against its checksums. It changes nothing.</summary>
internal static class Verifier
{
    /// <summary>Everything that is wrong with a run, a line each.</summary>
    public static List<string> Check(string folder, Manifest manifest, int threads, CancellationToken cancellation)
    {
        List<string> problems = [];
        Dictionary<string, FileSum> files = manifest.Complete ? manifest.Files : [];
        if (manifest.Complete)
        {
            problems.AddRange(CheckFiles(folder, manifest, _ => true, threads, cancellation));
        }
        else
        {
            for (int part = 0; part < manifest.Layout.Parts; part++)
            {
                PartRecord? record = PartRecord.Read(folder, part, manifest);
                record?.Files.ToList().ForEach(file => files.Add(file.Key, file.Value));
                problems.AddRange(record is null ? [$"{RunFiles.Part(RunFiles.Cases, part)}: missing"] : []);
            }

            problems.AddRange(Check(folder, files, threads, cancellation));
            problems.Add($"{RunFiles.Manifest}: the run is not finished");
        }

        // Hidden files, such as a file manager's, are passed over by readers unless they are Parquet.
        bool IsStray(string name) =>
            Path.GetFileName(name) is var file && file != RunFiles.Success && (!file.StartsWith('.') || file.EndsWith(".parquet", StringComparison.Ordinal))
            && !files.ContainsKey(name) && (manifest.Complete || RunFiles.PartNumber(name) is null);
        problems.AddRange(manifest.Tables.SelectMany(table => RunFiles.Entries(folder, table))
            .Where(IsStray).Select(name => $"{name}: not part of this run; move it away"));
        return problems;
    }

    /// <summary>What is wrong with some of the files of a finished run.</summary>
    public static List<string> CheckFiles(string folder, Manifest manifest, Func<string, bool> include, int threads, CancellationToken cancellation) =>
    [
        .. Check(folder, manifest.Files.Where(file => include(file.Key)), threads, cancellation),
        .. manifest.Tables.Select(table => $"{table}/{RunFiles.Success}")
        .Where(name => !File.Exists(Path.Combine(folder, name))).Select(name => $"{name}: missing"),
    ];

    private static IEnumerable<string> Check(string folder, IEnumerable<KeyValuePair<string, FileSum>> files, int threads, CancellationToken cancellation)
    {
        KeyValuePair<string, FileSum>[] all = [.. files];
        string?[] problems = new string?[all.Length];
        Workers.Run(all.Length, threads,
            i => problems[i] = all[i].Value.Check(Path.Combine(folder, all[i].Key), readContents: true, cancellation), cancellation);
        return all.Zip(problems).Where(pair => pair.Second is not null).Select(pair => $"{pair.First.Key}: {pair.Second}");
    }
}
