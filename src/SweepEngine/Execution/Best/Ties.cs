namespace SweepEngine.Execution.Best;

/// <summary>The cases that share one point of a front.</summary>
internal struct Ties(long first)
{
    private List<long>? _others;

    public long Count { get; private set; } = 1;

    /// <summary>How many ids it holds beyond its first.</summary>
    public readonly int Stored => _others?.Count ?? 0;

    /// <summary>Whether its ids were given up to save memory.</summary>
    public readonly bool Forgotten => Count > Stored + 1;

    public static Ties Read(BinaryReader reader)
    {
        long id = reader.Read7BitEncodedInt64();
        var ties = new Ties(id) { Count = reader.Read7BitEncodedInt64() };
        for (int left = reader.Read7BitEncodedInt(); left > 0; left--)
        {
            id += reader.Read7BitEncodedInt64();
            ties._others ??= [];
            ties._others.Add(id);
        }

        return ties;
    }

    public readonly long[] SortedIds()
    {
        long[] ids = [first, .. _others ?? []];
        Array.Sort(ids);
        return ids;
    }

    /// <summary>Takes in other cases, and returns the change in <see cref="Stored"/>.</summary>
    public int Join(in Ties other)
    {
        bool forgotten = Forgotten || other.Forgotten;
        Count += other.Count;
        if (forgotten)
        {
            return -Forget();
        }

        _others ??= [];
        other.AddTo(_others);
        return other.Stored + 1;
    }

    /// <summary>Gives up its ids, and returns how many that frees.</summary>
    public int Forget()
    {
        int freed = Stored;
        _others = null;
        return freed;
    }

    public readonly void Write(BinaryWriter writer)
    {
        long[] ids = SortedIds();
        writer.Write7BitEncodedInt64(ids[0]);
        writer.Write7BitEncodedInt64(Count);
        writer.Write7BitEncodedInt(Stored);
        for (int i = 1; i < ids.Length; i++)
        {
            writer.Write7BitEncodedInt64(ids[i] - ids[i - 1]);
        }
    }

    private readonly void AddTo(List<long> ids)
    {
        ids.Add(first);
        if (_others is not null)
        {
            ids.AddRange(_others);
        }
    }
}
