using SweepEngine.Storage;
using SweepEngine.Storage.Manifests;

namespace SweepEngine.Runs;

/// <summary>Checks a run against its checksums. It changes nothing.</summary>
internal sealed class Verifier(string folder, Manifest manifest, int threads, CancellationToken cancellation)
{
    /// <summary>Everything that is wrong with the run, a line each.</summary>
    public List<string> AllProblems() => manifest.Results is { } results
        ? [.. FileProblems(_ => true), .. Strays(isKnown: results.Files.ContainsKey)]
        : [.. UnfinishedProblems(), .. Strays(isKnown: name => RunFiles.PartNumber(name) is not null)];

    /// <summary>What is wrong with some of the files of a finished run.</summary>
    public List<string> FileProblems(Func<string, bool> include)
    {
        IEnumerable<string> marks = manifest.Tables.Select(RunFiles.SuccessOf);
        return
        [
            .. Check([.. manifest.Results!.Files.Where(file => include(file.Key))]),
            .. marks.Where(name => !File.Exists(Path.Combine(folder, name))).Select(name => $"{name}: missing"),
        ];
    }

    /// <summary>Readers pass over a hidden file, such as a file manager's, unless it is Parquet.</summary>
    private static bool IsSeenByReaders(string name) =>
        !Path.GetFileName(name).StartsWith('.') || name.EndsWith(".parquet", StringComparison.Ordinal);

    private List<string> UnfinishedProblems()
    {
        List<string> problems = [];
        List<KeyValuePair<string, FileSum>> files = [];
        for (int part = 0; part < manifest.Layout.Parts; part++)
        {
            if (PartRecord.Read(folder, part, manifest.Fingerprint) is { } record)
            {
                files.AddRange(record.Files);
            }
            else
            {
                problems.Add($"{RunFiles.Part(RunFiles.Cases, part)}: missing");
            }
        }

        return [.. problems, .. Check(files), $"{RunFiles.Manifest}: the run is not finished"];
    }

    private IEnumerable<string> Strays(Func<string, bool> isKnown) => manifest.Tables
        .SelectMany(table => RunFiles.Entries(folder, table))
        .Where(name => Path.GetFileName(name) != RunFiles.Success && IsSeenByReaders(name) && !isKnown(name))
        .Select(name => $"{name}: not part of this run; move it away");

    private IEnumerable<string> Check(List<KeyValuePair<string, FileSum>> files)
    {
        string?[] problems = new string?[files.Count];
        void CheckOne(long index)
        {
            (string name, FileSum sum) = files[(int)index];
            string? problem = sum.Check(Path.Combine(folder, name), readContents: true, cancellation);
            problems[index] = problem is null ? null : $"{name}: {problem}";
        }

        Workers.Run(files.Count, threads, CheckOne, cancellation);
        return problems.OfType<string>();
    }
}
