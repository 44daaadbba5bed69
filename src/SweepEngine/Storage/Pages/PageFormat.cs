using Parquet.Meta;
using SweepEngine.Studies;

namespace SweepEngine.Storage.Pages;

/// <summary>A study's choices for its pages.</summary>
/// <param name="Codec">Their compression.</param>
/// <param name="Deltas">Whether ids may be stored as differences, which older readers do not take.</param>
internal sealed record PageFormat(CompressionCodec Codec, bool Deltas)
{
    public static PageFormat Of(StudySettings settings)
    {
        CompressionCodec codec = settings.Compression switch
        {
            "zstd" => CompressionCodec.ZSTD,
            "none" => CompressionCodec.UNCOMPRESSED,
            _ => CompressionCodec.SNAPPY,
        };
        return new PageFormat(codec, Deltas: !settings.PlainEncoding);
    }
}
