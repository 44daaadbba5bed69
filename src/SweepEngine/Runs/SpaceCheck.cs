using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Storage;

namespace SweepEngine.Runs;

/// <summary>Refuses a run that plainly cannot fit its disk.</summary>
internal static class SpaceCheck
{
    // The run must need this many times the free space, as the estimate may be well off.
    private const double PlainlyTooLarge = 1.5;

    public static void Refuse(Plan plan, string folder, CancellationToken cancellation)
    {
        double free = Disk.FreeBytes(folder);
        if (SizeEstimate.UpperBound(plan) <= free)
        {
            return;
        }

        // Parts that are there will be kept by a resume, or freed by an overwrite.
        double present = Disk.Guard(folder, () => RunFiles.Parts(folder).Sum(file => (double)file.Length));
        double needed = SizeEstimate.Of(plan, cancellation).Bytes - present;
        if (needed > PlainlyTooLarge * free)
        {
            throw new RunException(
                $"not enough disk space: the run needs about {Numbers.Bytes(needed)}, and {Numbers.Bytes(free)} is " +
                $"free under '{folder}'. Keep less with 'where', 'columns' or 'rows = false' in [output], or go " +
                "ahead with --no-space-check.");
        }
    }
}
