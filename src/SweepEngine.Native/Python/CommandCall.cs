using System.Text;
using System.Text.Json.Nodes;
using SweepEngine.Cli;
using SweepEngine.Cli.Terminal;
using SweepEngine.Text;

namespace SweepEngine.Native.Python;

/// <summary>Runs a command line on an open study, so that Python gets just what the command would print.</summary>
internal static class CommandCall
{
    public static JsonObject Run(OpenStudy study, string[] words, Job job)
    {
        using var output = new StringWriter();
        using var errors = new ErrorStream(job);
        var context = new Context(output, errors, OnTerminal: true, job.Cancellation)
        {
            Study = new Study(study.Snapshot.Tree()),
        };
        int code = App.Run(words, context);
        return new JsonObject
        {
            ["code"] = code,
            ["output"] = output.ToString(),
            ["messages"] = JsonText.List(errors.Messages),
        };
    }

    /// <summary>A command writes each message as a line, and its progress without a line's end.</summary>
    private sealed class ErrorStream(Job job) : TextWriter
    {
        public List<string> Messages { get; } = [];

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(string? value) => job.Progress = value?.Trim() ?? "";

        public override void WriteLine(string? value) => Messages.Add(value ?? "");
    }
}
