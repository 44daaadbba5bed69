using System.Diagnostics;
using System.Text.Json.Nodes;
using SweepEngine.Cli;
using SweepEngine.Cli.Terminal;

namespace SweepEngine.Tests.Support;

internal sealed record Outcome(int Code, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Succeeded().Out)!;

    public Outcome Succeeded() => Exited(0);

    /// <summary>Checks the exit code, and that the messages have each of these pieces and no stack trace.</summary>
    public Outcome Exited(int code, params string[] pieces)
    {
        Assert.True(Code == code, $"exit {Code}, not {code}: {Error}");
        string messages = Out + Error;
        foreach (string piece in pieces)
        {
            Assert.True(messages.Contains(piece, StringComparison.Ordinal), $"no '{piece}' in: {messages}");
        }

        Assert.DoesNotContain("unexpected", Error);
        Assert.DoesNotContain("   at ", Error);
        return this;
    }
}

/// <summary>The command line, in this process or as a process of its own.</summary>
internal static class Sweep
{
    /// <summary>The full path of a published program to test in place of this build, from the variable SWEEP.</summary>
    public static string? Published => Environment.GetEnvironmentVariable("SWEEP");

    public static string Executable =>
        Published ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "sweep.exe" : "sweep");

    public static Outcome Run(params string[] args) =>
        Published is null ? Run(onTerminal: false, args) : Start(Published, args).Finish();

    public static Outcome Run(bool onTerminal, params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" }, errors = new() { NewLine = "\n" };
        int code = App.Run(args, new Context(output, errors, onTerminal, CancellationToken.None));
        return new Outcome(code, output.ToString(), errors.ToString());
    }

    public static Process Start(string program, string[] args, Action<ProcessStartInfo>? adjust = null)
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true };

        // The executable finds the runtime that runs the tests, wherever it is installed.
        string runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        start.Environment["DOTNET_ROOT"] = Path.GetFullPath("../../..", runtime);
        adjust?.Invoke(start);
        return Process.Start(start)!;
    }

    public static Outcome Finish(this Process process)
    {
        using (process)
        {
            string errors = "";
            var reader = new Thread(() => errors = process.StandardError.ReadToEnd());
            reader.Start();
            string output = process.StandardOutput.ReadToEnd();
            reader.Join();
            process.WaitForExit();
            return new Outcome(process.ExitCode, output, errors);
        }
    }
}

/// <summary>A test that needs signals or a POSIX shell.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs a POSIX system." : null;
}
