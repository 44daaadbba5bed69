using System.Diagnostics;
using System.Globalization;
using DuckDB.NET.Data;

namespace SweepEngine.Benchmarks.Comparison;

/// <summary>One timed process.</summary>
internal sealed record Timing(double Seconds, double Megabytes, string Output)
{
    /// <summary>The seconds that a peer prints for its kernel alone.</summary>
    public double Reported => double.Parse(Output, CultureInfo.InvariantCulture);
}

/// <summary>The programs that bench/compare has built in a work folder, and ways to time them.</summary>
internal sealed class Bench(string folder)
{
    public const int Threads = 2;

    /// <summary>How often each side runs. They take turns, so that a slow spell of the machine hits both.</summary>
    public static int Rounds =>
        int.Parse(Environment.GetEnvironmentVariable("ROUNDS") ?? "5", CultureInfo.InvariantCulture);

    /// <summary>The same for the earlier build that this one is compared with.</summary>
    public Bench Baseline => new(PathOf("baseline"));

    public string RunFolder => PathOf("run");

    public string Cases => $"'{RunFolder}/cases/*.parquet'";

    public static string Python => Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3";

    public static string Peer(string name) => Checkout.PathOf($"bench/peers/{name}");

    /// <summary>Runs the measurements in turn, round after round, and gives each one's results.</summary>
    public static double[][] InTurns(int rounds, params Func<double>[] measurements)
    {
        double[][] results = [.. measurements.Select(_ => new double[rounds])];
        for (int round = 0; round < rounds; round++)
        {
            for (int k = 0; k < measurements.Length; k++)
            {
                results[k][round] = measurements[k]();
            }
        }

        return results;
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
    }

    /// <summary>Prints a row: both medians, and the median of the rounds' ratios.</summary>
    public static void Row(string what, double[] first, double[] second, string unit, string target = "")
    {
        double ratio = Median(first.Zip(second, (a, b) => a / b));
        string medians = $"{Median(first):G3} {unit} | {Median(second):G3} {unit}";
        Console.WriteLine($"| {what} | {medians} | {ratio:F2} | {target} |");
    }

    public static double Time(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static List<double[]> Sql(string sql)
    {
        using var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        using DuckDBCommand command = connection.CreateCommand();
        command.CommandText = $"SET threads = {Threads}; {sql}";
        using DuckDBDataReader reader = command.ExecuteReader();
        double Number(int field) =>
            reader.IsDBNull(field) ? double.NaN : Convert.ToDouble(reader[field], CultureInfo.InvariantCulture);

        List<double[]> rows = [];
        do
        {
            while (reader.Read())
            {
                rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(Number)]);
            }
        }
        while (reader.NextResult());
        return rows;
    }

    public string PathOf(string name) => Path.Combine(folder, name);

    /// <summary>Runs a program to its end under GNU time, which gives its peak memory.</summary>
    public Timing Run(string program, params string[] args)
    {
        string memoryFile = PathOf("memory.txt");
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%M", "-o", memoryFile, program, .. args])
        {
            RedirectStandardOutput = true,
        };
        foreach (string setting in new[] { "OMP_NUM_THREADS", "NUMBA_NUM_THREADS", "POLARS_MAX_THREADS" })
        {
            start.Environment[setting] = $"{Threads}";
        }

        long began = Stopwatch.GetTimestamp();
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} {string.Join(' ', args)} ended with {process.ExitCode}.");
        }

        double kibibytes = double.Parse(File.ReadAllText(memoryFile), CultureInfo.InvariantCulture);
        return new Timing(seconds, kibibytes * 1024 / 1e6, output);
    }

    public Timing Sweep(params string[] args) => Run(PathOf("sweep/sweep"), args);

    /// <summary>The whole process of a run into a fresh folder, from start to exit, with its files flushed.</summary>
    public Timing Study(string example, int threads = Threads, params string[] settings) =>
        StudyFile(Checkout.Config(example), threads, settings);

    public Timing StudyFile(string file, int threads = Threads, params string[] settings)
    {
        if (Directory.Exists(RunFolder))
        {
            Directory.Delete(RunFolder, recursive: true);
        }

        // What an earlier measurement left unwritten must not be charged to this one.
        Run("sync");
        return Sweep(["run", file, "-o", RunFolder, "--quiet",
            "--threads", $"{threads}", .. settings.SelectMany(setting => new[] { "--set", setting })]);
    }

    /// <summary>
    /// The seconds that it takes to write the last run's parts as one file and flush it, with no other work.
    /// </summary>
    public double PlainWriteOfRun()
    {
        byte[][] parts = [.. RunFiles.Parts(RunFolder).Select(part => File.ReadAllBytes(part.FullName))];
        using var file = new FileStream(
            PathOf("plain.bin"), FileMode.Create, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        return Time(() =>
        {
            Array.ForEach(parts, part => file.Write(part));
            file.Flush(flushToDisk: true);
        });
    }

    public double RunMegabytes() =>
        new DirectoryInfo(RunFolder).EnumerateFiles("*.parquet", SearchOption.AllDirectories)
            .Sum(file => file.Length) / 1e6;

    /// <summary>
    /// Checks that the last run has every row of a peer's table, with the same nulls and nearly the same numbers.
    /// </summary>
    public void CheckAgainst(string peerTable, string[] columns, double tolerance)
    {
        string Differs(string column)
        {
            // A small pressure loss is the difference of two large pressures, and is judged against those.
            string scale = column.Replace("pressure_loss", "outlet_pressure");
            return $"(ours.{column} IS NULL) <> (theirs.{column} IS NULL) " +
                $"OR abs(ours.{column} - theirs.{column}) > {tolerance:R} * abs(theirs.{scale})";
        }

        double[] counts = Sql($"""
            SELECT count(*), count(*) FILTER (ours.case_id IS NULL OR {string.Join(" OR ", columns.Select(Differs))})
            FROM {peerTable} theirs LEFT JOIN {Cases} ours ON ours.case_id = theirs.case_id
            """)[0];
        if (counts[0] < 1000 || counts[1] > 0)
        {
            throw new InvalidOperationException(
                $"{counts[1]} of the {counts[0]} rows of {peerTable} disagree with the engine.");
        }
    }
}
