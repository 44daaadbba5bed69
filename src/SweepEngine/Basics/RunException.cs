namespace SweepEngine;

/// <summary>
/// A sound study could not be finished: the disk is full, say. Parts already written are kept for a resume.
/// </summary>
public sealed class RunException : Exception
{
    internal RunException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
