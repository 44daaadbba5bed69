namespace SweepEngine;

/// <summary>
/// A study, one of its files or the choice of output folder is wrong. The message names the place and the likely mend.
/// Nothing has been written.
/// </summary>
public sealed class StudyException : Exception
{
    internal StudyException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
