using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using CommandLine;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Cli.Commands;

[Verb("info", HelpText = "Show the kind of build, the instruction set in use, the vector width and the threads.")]
internal sealed class InfoCommand : Command
{
    // The kernels work on two vectors at a time.
    private static int VectorBits => Lanes.Count / 2 * sizeof(double) * 8;

    private static bool IsNative => !RuntimeFeature.IsDynamicCodeCompiled;

    public override ExitCode Run(Context context)
    {
        string[][] rows =
        [
            ["build", IsNative ? "native" : $"managed, on {RuntimeInformation.FrameworkDescription}"],
            ["instruction set", InstructionSet()],
            ["vector width", $"{VectorBits} bits"],
            ["threads", $"{Environment.ProcessorCount}"],
        ];
        context.Table(rows, indent: "");
        if (!IsNative && !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("SWEEP_ISA")))
        {
            context.Note(["SWEEP_ISA is set, but only the native build heeds it."]);
        }

        return ExitCode.Done;
    }

    private static string InstructionSet()
    {
        if (RuntimeInformation.ProcessArchitecture != Architecture.X64)
        {
            return RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        }

        if (Avx512F.IsSupported)
        {
            return "avx512";
        }

        return Avx2.IsSupported ? "avx2" : "baseline";
    }
}
