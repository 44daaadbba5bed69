namespace SweepEngine.Native.Python;

/// <summary>A NumPy array of doubles with any strides, read as if it had the result's shape and C's order.</summary>
internal sealed unsafe class BroadcastArray
{
    private readonly byte* _start;

    // The fastest first. Dimensions that continue each other are joined, so most arrays have just one.
    private readonly List<(long Length, long Stride)> _dimensions = [];

    /// <param name="words">
    /// Its address, the number of its dimensions, its shape, and its strides in bytes. This is moved past them.
    /// </param>
    /// <param name="result">The shape to which it is broadcast.</param>
    public BroadcastArray(ref long* words, ReadOnlySpan<long> result)
    {
        _start = (byte*)words[0];
        int rank = (int)words[1];
        var shape = new ReadOnlySpan<long>(words + 2, rank);
        var strides = new ReadOnlySpan<long>(words + 2 + rank, rank);
        words += 2 + (2 * rank);

        for (int back = 1; back <= result.Length; back++)
        {
            bool repeats = back > rank || shape[^back] == 1;
            Add(result[^back], repeats ? 0 : strides[^back]);
        }

        if (_dimensions.Count == 0)
        {
            _dimensions.Add((1, 0));
        }
    }

    /// <summary>Reads the values of consecutive cases.</summary>
    public void Read(long first, Span<double> values)
    {
        Span<long> indices = stackalloc long[_dimensions.Count];
        byte* address = _start;
        for (int d = 0; d < indices.Length; d++)
        {
            indices[d] = first % _dimensions[d].Length;
            first /= _dimensions[d].Length;
            address += indices[d] * _dimensions[d].Stride;
        }

        (long length, long stride) = _dimensions[0];
        while (!values.IsEmpty)
        {
            int count = (int)Math.Min(length - indices[0], values.Length);
            ReadLine(address, stride, values[..count]);
            values = values[count..];
            address -= indices[0] * stride;
            indices[0] = 0;
            address += ToNextLine(indices);
        }
    }

    private static void ReadLine(byte* address, long stride, Span<double> values)
    {
        if (stride == 0)
        {
            values.Fill(*(double*)address);
        }
        else if (stride == sizeof(double))
        {
            new ReadOnlySpan<double>(address, values.Length).CopyTo(values);
        }
        else
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = *(double*)(address + (i * stride));
            }
        }
    }

    private void Add(long length, long stride)
    {
        if (_dimensions is [.., var last] && stride == last.Length * last.Stride)
        {
            _dimensions[^1] = (last.Length * length, last.Stride);
        }
        else if (length > 1)
        {
            _dimensions.Add((length, stride));
        }
    }

    /// <summary>Counts the slower indices up by one, and returns how many bytes further on that is.</summary>
    private long ToNextLine(Span<long> indices)
    {
        long bytes = 0;
        for (int d = 1; d < indices.Length; d++)
        {
            (long length, long stride) = _dimensions[d];
            if (++indices[d] < length)
            {
                return bytes + stride;
            }

            indices[d] = 0;
            bytes -= (length - 1) * stride;
        }

        return bytes;
    }
}
