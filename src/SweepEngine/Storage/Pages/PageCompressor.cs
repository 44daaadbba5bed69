using Parquet.Meta;
using Snappier;
using ZstdSharp;

namespace SweepEngine.Storage.Pages;

/// <summary>Compresses pages, and spends little time on those that will not shrink.</summary>
internal sealed class PageCompressor
{
    // A long page of doubles is judged by a few slices. Snappy's full search must gain a tenth on them to be worth it.
    private const int Slices = 2;
    private const int SliceBytes = 2048;
    private const int ShortPage = 8 * Slices * SliceBytes;
    private const double WorthSearching = 0.9;

    private readonly ByteBuffer _packed = new();

    private Compressor Zstd => field ??= new Compressor(level: 1);

    /// <summary>The compressed page, which holds until the next call.</summary>
    /// <param name="page">The page.</param>
    /// <param name="codec">The compression.</param>
    /// <param name="ofDoubles">Whether the page ends with plain doubles.</param>
    public ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> page, CompressionCodec codec, bool ofDoubles)
    {
        if (codec == CompressionCodec.UNCOMPRESSED)
        {
            return page;
        }

        if (codec == CompressionCodec.ZSTD)
        {
            _packed.Length = 0;
            _packed.Length = Zstd.Wrap(page, _packed.Room(Compressor.GetCompressBound(page.Length)));
            return _packed.Written;
        }

        return ofDoubles && !IsWorthSearching(page) ? RepeatsOnly(page) : Searched(page);
    }

    private bool IsWorthSearching(ReadOnlySpan<byte> page)
    {
        if (page.Length <= ShortPage)
        {
            return true;
        }

        int searched = 0;
        int repeatsOnly = 0;
        for (int k = 1; k <= Slices; k++)
        {
            int fromEnd = (page.Length / (Slices + 1) * k) & -sizeof(double);
            ReadOnlySpan<byte> slice = page[^fromEnd..][..SliceBytes];
            searched += Searched(slice).Length;
            repeatsOnly += RepeatsOnly(slice).Length;
        }

        return searched < WorthSearching * repeatsOnly;
    }

    private Span<byte> Searched(ReadOnlySpan<byte> page)
    {
        _packed.Length = 0;
        _packed.Length = Snappy.Compress(page, _packed.Room(Snappy.GetMaxCompressedLength(page.Length)));
        return _packed.Written;
    }

    private Span<byte> RepeatsOnly(ReadOnlySpan<byte> page)
    {
        _packed.Length = 0;
        _packed.Room(page.Length);
        RepeatSnappy.Compress(page, _packed);
        return _packed.Written;
    }
}
