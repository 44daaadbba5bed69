using SweepEngine.Cli.Terminal;
using SweepEngine.Text;

namespace SweepEngine.Cli;

/// <summary>Runs one command line, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class App
{
    public static int Run(string[] args, Context context)
    {
        try
        {
            return (int)(Arguments.Parse(args, context)?.Run(context) ?? ExitCode.Done);
        }
        catch (OperationCanceledException)
        {
            context.Error.WriteLine("Interrupted.");
            return (int)ExitCode.Interrupted;
        }
        catch (Exception e)
        {
            context.Error.WriteLine($"error: {MessageOf(e)}");
            if (!IsExpected(e) && Environment.GetEnvironmentVariable("SWEEP_TRACE") == "1")
            {
                context.Error.WriteLine(e);
            }

            return (int)(e is StudyException ? ExitCode.BadInput : ExitCode.Failed);
        }
    }

    public static string MessageOf(Exception failure) => IsExpected(failure)
        ? failure.Message
        : $"unexpected {failure.GetType().Name}: {Wording.Cut(failure.Message, 300)}";

    private static bool IsExpected(Exception failure) =>
        failure is StudyException or RunException or IOException or UnauthorizedAccessException;
}
