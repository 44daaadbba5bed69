using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using SweepEngine.Text;

namespace SweepEngine.Native.Python;

/// <summary>
/// The C functions that the Python package calls. None lets an exception out, as that would end the interpreter.
/// </summary>
/// <remarks>
/// A reply is a JSON object in UTF-8, which the caller hands back to <c>sweep_free</c>. A failure's has the keys
/// <c>error</c> and <c>message</c>.
/// </remarks>
internal static unsafe class PythonExports
{
    /// <summary>The reply for when there is not even the memory to write one.</summary>
    private static ReadOnlySpan<byte> NoMemory =>
        """{"error": "memory", "message": "the engine ran out of memory."}"""u8;

    private static byte* NoMemoryReply => (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(NoMemory));

    /// <summary>Answers one of the <see cref="Requests"/>, given as a JSON object.</summary>
    [UnmanagedCallersOnly(EntryPoint = "sweep_ask")]
    public static byte* Ask(byte* request)
    {
        try
        {
            JsonNode parsed = JsonNode.Parse(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(request))!;
            return Reply(Requests.Answer(parsed));
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    /// <summary>Calls an <see cref="ArrayFunction"/>. It returns null, or the reply of a failure.</summary>
    /// <param name="function">Its handle.</param>
    /// <param name="job">The handle of the <see cref="Job"/> that can stop it, or 0.</param>
    /// <param name="arrays">Where the arrays are.</param>
    [UnmanagedCallersOnly(EntryPoint = "sweep_evaluate")]
    public static byte* Evaluate(long function, long job, long* arrays)
    {
        try
        {
            CancellationToken cancellation = job == 0 ? default : Handles.Get<Job>(job).Cancellation;
            Handles.Get<ArrayFunction>(function).Evaluate(arrays, cancellation);
            return null;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "sweep_free")]
    public static void Free(byte* reply)
    {
        if (reply != NoMemoryReply)
        {
            Marshal.FreeCoTaskMem((nint)reply);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "sweep_release")]
    public static void Release(long handle) => Handles.Release(handle);

    private static byte* Reply(JsonObject reply) =>
        (byte*)Marshal.StringToCoTaskMemUTF8(JsonText.Of(reply, indented: false));

    private static byte* Failure(Exception failure)
    {
        if (failure is OutOfMemoryException)
        {
            return NoMemoryReply;
        }

        try
        {
            string kind = failure is StudyException ? "study" : "run";
            return Reply(new JsonObject { ["error"] = kind, ["message"] = Cli.App.MessageOf(failure) });
        }
        catch (OutOfMemoryException)
        {
            return NoMemoryReply;
        }
    }
}
