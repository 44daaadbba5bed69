namespace SweepEngine.Cli.Terminal;

/// <summary>What a command talks to.</summary>
/// <param name="Out">Gets results.</param>
/// <param name="Error">Gets progress, notes and errors.</param>
/// <param name="OnTerminal">Whether a person is watching <paramref name="Error"/>.</param>
/// <param name="Cancellation">Is cancelled by Ctrl-C and SIGTERM.</param>
internal sealed record Context(TextWriter Out, TextWriter Error, bool OnTerminal, CancellationToken Cancellation)
{
    private const int MostNotes = 20;

    /// <summary>A study that the caller has read already, which then stands in for the command's file.</summary>
    public Study? Study { get; init; }

    public void Note(IReadOnlyCollection<string> notes)
    {
        foreach (string note in notes.Take(MostNotes))
        {
            Error.WriteLine($"note: {note}");
        }

        if (notes.Count > MostNotes)
        {
            Error.WriteLine($"note: and {notes.Count - MostNotes} more.");
        }
    }

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Error.WriteLine($"warning: {warning}");
        }
    }

    /// <summary>Prints rows with their cells in line. Columns with no text at all are left out.</summary>
    public void Table(IEnumerable<string[]> rows, string indent = "  ")
    {
        string[][] all = [.. rows];
        int[] widths = new int[all.Select(row => row.Length).DefaultIfEmpty().Max()];
        foreach ((int column, string cell) in all.SelectMany(row => row.Index()))
        {
            widths[column] = Math.Max(widths[column], cell.Length);
        }

        string Padded(string cell, int column) => widths[column] == 0 ? "" : cell.PadRight(widths[column] + 2);
        foreach (string[] row in all)
        {
            Out.WriteLine((indent + string.Concat(row.Select(Padded))).TrimEnd());
        }
    }
}
