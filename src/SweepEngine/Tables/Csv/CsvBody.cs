using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using CsvHelper;
using SweepEngine.Text;

namespace SweepEngine.Tables.Csv;

/// <summary>A run of whole rows that one thread can read by itself.</summary>
internal sealed record RowBlock(int FirstRow, int Rows, int Bytes);

/// <summary>The rows of a text table. They stay in the file, which is read again for each pass over them.</summary>
internal sealed class CsvBody(UserText text, Delimiter delimiter, int firstLine, Place file)
{
    private static readonly SearchValues<byte> LettersAndDigits =
        SearchValues.Create("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"u8);

    public Delimiter Delimiter => delimiter;

    public int FirstLine => firstLine;

    /// <summary>Whether any of the text that has been read so far has a quote.</summary>
    public bool HasShownQuotes { get; private set; }

    public BlockStream Open() => new(Lines());

    /// <summary>
    /// Counts, without parsing them, the lines that are sure to be rows: those with a letter or a digit, as far as the
    /// first whose quotes may run on into the next.
    /// </summary>
    public int CountRowsAtLeast()
    {
        int rows = 0;
        foreach (Memory<byte> block in Lines())
        {
            ReadOnlySpan<byte> lines = block.Span;
            foreach (Range range in lines.Split((byte)'\n'))
            {
                ReadOnlySpan<byte> line = lines[range];
                if (HasShownQuotes && line.Count((byte)'"') % 2 == 1)
                {
                    return rows;
                }

                bool startsWithDigit = line is [>= (byte)'0' and <= (byte)'9', ..];
                rows += startsWithDigit || line.ContainsAny(LettersAndDigits) ? 1 : 0;
            }
        }

        return rows;
    }

    /// <summary>Gives each block to <paramref name="read"/>: in order, or else on all cores.</summary>
    public void ForEach(IReadOnlyList<RowBlock> blocks, bool inOrder, Action<RowCursor> read)
    {
        void ReadBlock(LoadedBlock loaded)
        {
            // Trimming doubles the library's work, and most files have nothing to trim.
            Memory<byte> bytes = loaded.Bytes.AsMemory(0, loaded.Block.Bytes);
            bool hasSpaces = bytes.Span.Contains((byte)' ');
            CsvReaderOptions options = delimiter.Options with { PoolStrings = true, TrimWhitespace = hasSpaces };
            using (CsvReader reader = CsvReader.Create(bytes, options))
            {
                read(new RowCursor(reader, loaded.Block, file));
            }

            ArrayPool<byte>.Shared.Return(loaded.Bytes);
        }

        if (inOrder || blocks.Count == 1)
        {
            foreach (LoadedBlock loaded in Load(blocks))
            {
                ReadBlock(loaded);
            }

            return;
        }

        try
        {
            var threads = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
            var oneAtATime = Partitioner.Create(Load(blocks), EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(oneAtATime, threads, ReadBlock);
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }
    }

    private IEnumerable<LoadedBlock> Load(IReadOnlyList<RowBlock> blocks)
    {
        using BlockStream stream = Open();
        foreach (RowBlock block in blocks)
        {
            byte[] bytes = ArrayPool<byte>.Shared.Rent(block.Bytes);
            int read = stream.ReadAtLeast(bytes.AsSpan(0, block.Bytes), block.Bytes, throwOnEndOfStream: false);
            yield return read == block.Bytes ? new LoadedBlock(block, bytes) : throw RowCursor.Changed(file);
        }
    }

    private IEnumerable<Memory<byte>> Lines()
    {
        int linesAbove = firstLine - 1;
        foreach (Memory<byte> block in text.Blocks())
        {
            int above = CsvLayout.FirstLines(block.Span, linesAbove).Length;
            linesAbove -= block.Span[..above].Count((byte)'\n');
            HasShownQuotes = HasShownQuotes || block.Span[above..].Contains((byte)'"');
            yield return delimiter.Prepare(block[above..]);
        }
    }

    private sealed record LoadedBlock(RowBlock Block, byte[] Bytes);
}

/// <summary>Steps through the rows of a block, past its empty lines.</summary>
internal sealed class RowCursor(CsvReader reader, RowBlock block, Place file)
{
    public CsvReader Reader => reader;

    /// <summary>The row's index in the whole table.</summary>
    public int Row { get; private set; } = block.FirstRow - 1;

    public static StudyException Changed(Place file) =>
        file.Error("the file changed while it was being read. Try again when it is complete.");

    public bool MoveNext()
    {
        if (++Row == block.FirstRow + block.Rows)
        {
            return false;
        }

        while (reader.Read())
        {
            if (!Cells.AreAllEmpty(reader))
            {
                return true;
            }
        }

        throw Changed(file);
    }
}
