using System.Runtime.ExceptionServices;
using SweepEngine.Models;
using SweepEngine.Text;

namespace SweepEngine.Tables.ParquetFiles;

/// <summary>A Parquet file, or a folder of them with the same columns.</summary>
internal sealed class ParquetTable : DataTable
{
    // Each column under way needs room for a row group besides its numbers.
    private const int MostColumnsAtOnce = 4;

    private readonly List<ParquetPart> _parts = [];
    private readonly List<TableColumn> _columns = [];

    /// <summary>Files that are already in memory.</summary>
    public ParquetTable((string Path, byte[] Bytes)[] files, Place place, List<string> notes)
        : this(files.Select(file => ParquetPart.InMemory(file.Path, file.Bytes)), place, notes)
    {
    }

    private ParquetTable(IEnumerable<ParquetPart> parts, Place place, List<string> notes)
        : base(place, notes)
    {
        foreach (ParquetPart part in parts)
        {
            if (_parts.Count == 0)
            {
                _columns.AddRange(part.Columns.Select(column => new TableColumn(part, column)));
                Headers.AddRange(_columns.Select(column => Header.Parse(column.Name)));
            }
            else
            {
                MatchColumns(part);
            }

            CheckSize(Rows + part.Rows);
            Rows += (int)part.Rows;
            _parts.Add(part);
        }
    }

    /// <summary>The table in a Parquet file or a folder, or null if the path names anything else.</summary>
    public static ParquetTable? TryOpen(string path, Place namedAt, List<string> notes)
    {
        string shown = $"'{Wording.Cut(path, 300)}'";
        bool isFolder = Directory.Exists(path);
        try
        {
            if (!isFolder && !StartsAsParquet(path))
            {
                return null;
            }

            List<string> paths = isFolder ? PartFolder.Parts(path, notes) : [path];
            if (paths.Sum(Length) > Limits.TableBytes)
            {
                throw namedAt.Error(
                    $"{shown} is larger than the limit of {Numbers.Count(Limits.TableBytes >> 20)} MiB.");
            }

            return new ParquetTable(paths.Select(ParquetPart.Open), new Place(path), notes);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw namedAt.Error($"cannot read {shown}: {Wording.Cut(e.Message, 200)}", e);
        }
    }

    /// <summary>Text may start with the magic letters too, but it has no zero byte.</summary>
    public static bool IsParquet(ReadOnlySpan<byte> bytes) =>
        (bytes.StartsWith(ParquetPart.Magic) || bytes.StartsWith("PARE"u8))
        && (bytes.EndsWith(ParquetPart.Magic) || bytes.Contains((byte)0));

    /// <summary>Whether a file starts as Parquet does. A pipe has no length, and is left unopened.</summary>
    public static bool StartsAsParquet(string path)
    {
        if (Length(path) == 0)
        {
            return false;
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        Span<byte> start = stackalloc byte[4096];
        return IsParquet(start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]);
    }

    public override string? WhyUnreadable(int column) => _columns[column].WhyUnreadable;

    public override Place Cell(int row, int column)
    {
        int part = 0;
        while (row >= _parts[part].Rows)
        {
            row -= (int)_parts[part++].Rows;
        }

        return _parts[part].Place with { Key = $"row {row + 1}, {Headers[column].At(Place).Key}" };
    }

    public override ColumnData[] Read(IReadOnlyList<ColumnRequest> requests)
    {
        var columns = new ColumnData[requests.Count];
        var failures = new ExceptionDispatchInfo?[requests.Count];
        List<string>[] notes = [.. requests.Select(_ => new List<string>())];
        int threads = Math.Min(MostColumnsAtOnce, Environment.ProcessorCount);
        Parallel.For(0, requests.Count, new ParallelOptions { MaxDegreeOfParallelism = threads }, (i, loop) =>
        {
            try
            {
                columns[i] = Read(requests[i], notes[i]);
            }
            catch (StudyException e)
            {
                failures[i] = ExceptionDispatchInfo.Capture(e);
                loop.Break();
            }
        });

        // Errors and notes follow the order of the columns, whichever thread was first.
        Array.Find(failures, failure => failure is not null)?.Throw();
        Notes.AddRange(notes.SelectMany(remarks => remarks));
        return columns;
    }

    /// <summary>The length of the file that a path leads to, or 0 if there is none.</summary>
    private static long Length(string path)
    {
        if (!File.Exists(path))
        {
            return 0;
        }

        var file = (FileInfo?)File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true);
        file ??= new FileInfo(path);
        return file.Exists ? file.Length : 0;
    }

    private ColumnData Read(ColumnRequest request, List<string> notes)
    {
        int index = request.Index;
        CheckReadable(index);
        return _columns[index].Read(request, Headers[index], Place, notes, row => Cell(row, index));
    }

    /// <summary>Joins a further part's columns to the first's, by name.</summary>
    private void MatchColumns(ParquetPart part)
    {
        string first = Wording.Quote(Path.GetFileName(_parts[0].Place.File));
        List<PartColumn> unmatched = [.. part.Columns];
        foreach (TableColumn column in _columns)
        {
            int index = unmatched.FindIndex(candidate => candidate.Name == column.Name);
            if (index < 0)
            {
                throw part.Place.Error(
                    $"the parts differ: this one lacks the column {Wording.Quote(column.Name)}, which {first} has.");
            }

            column.Add(part, unmatched[index]);
            unmatched.RemoveAt(index);
        }

        if (unmatched.Count > 0)
        {
            throw part.Place.Error(
                $"the parts differ: this one has a column {Wording.Quote(unmatched[0].Name)}, which {first} lacks.");
        }
    }
}
