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
            bool expected = e is StudyException or RunException or IOException or UnauthorizedAccessException;
            string message = expected ? e.Message : $"unexpected {e.GetType().Name}: {Wording.Cut(e.Message, 300)}";
            context.Error.WriteLine($"error: {message}");
            if (!expected && Environment.GetEnvironmentVariable("SWEEP_TRACE") == "1")
            {
                context.Error.WriteLine(e);
            }

            return (int)(e is StudyException ? ExitCode.BadInput : ExitCode.Failed);
        }
    }
}
