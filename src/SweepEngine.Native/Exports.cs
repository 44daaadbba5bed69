using System.Runtime.InteropServices;
using SweepEngine.Cli;

namespace SweepEngine.Native;

/// <summary>The C functions of the shared library. They are private to this project's launcher and packages.</summary>
internal static unsafe class Exports
{
    /// <summary>Runs the command line as C's <c>main</c> would. It takes over the process's signals.</summary>
    [UnmanagedCallersOnly(EntryPoint = "sweep_main")]
    public static int RunCommandLine(int count, byte** words)
    {
        // The first word is the program's name.
        string[] arguments = new string[Math.Max(count - 1, 0)];
        for (int i = 0; i < arguments.Length; i++)
        {
            arguments[i] = Marshal.PtrToStringUTF8((nint)words[i + 1])!;
        }

        return Program.Main(arguments);
    }
}
