using System.Runtime.InteropServices;
using System.Text;
using SweepEngine.Cli.Terminal;

namespace SweepEngine.Cli;

/// <summary>The process: its streams and signals.</summary>
internal static class Program
{
    // SIGXFSZ. Left alone it kills the process; handled, the write fails and can be reported.
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    internal static int Main(string[] args)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
        }

        var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true };
        var errors = TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true });
        using var stop = new CancellationTokenSource();
        void Interrupt(PosixSignalContext signal)
        {
            // A second signal ends the process at once. So does a first that goes unheeded,
            // as while a large table is read.
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
            Task.Delay(Grace).ContinueWith(_ =>
            {
                errors.WriteLine("Interrupted. A run's finished parts are kept, and --resume goes on from them.");
                Environment.Exit((int)ExitCode.Interrupted);
            }, TaskScheduler.Default);
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        using PosixSignalRegistration? tooLarge = OperatingSystem.IsWindows() ? null
            : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
        return App.Run(args, new Context(output, errors, OnTerminal: !Console.IsErrorRedirected, stop.Token));
    }
}
