using System.Text.Json.Nodes;

namespace SweepEngine.Studies;

/// <summary>A study's <c>[sampling]</c>. Without a count it only seeds a search.</summary>
internal sealed record SamplingSettings(string Method, long? Count, long Seed);

/// <summary>The keys of a study that are not columns. Names stay entries until the planner looks them up.</summary>
internal sealed class StudySettings
{
    /// <summary>The key under which a resolved study lists its axes and ranges, if their order needs stating.</summary>
    public const string OrderKey = "$order";

    /// <summary>The key by which a section of any name says which model it runs.</summary>
    public const string ModelKey = "model";

    /// <summary>The top-level keys other than models.</summary>
    public static readonly string[] Keys =
        ["name", "zip", "let", "cases", "sampling", ReduceSettings.Key, "output", "objective", "$schema", OrderKey];

    public static readonly string[] Methods = ["sobol", "lhs", "random"];
    public static readonly string[] Encodings = ["compact", "plain"];
    public static readonly string[] Compressions = ["snappy", "zstd", "none"];

    private const int DefaultTop = 10;

    public StudySettings(Section root)
    {
        Name = root["name"]?.AsText();
        Zip = root["zip"];
        Order = root[OrderKey];
        CasesFile = root["cases"]?.AsSection("file").Need("file");
        if (root["sampling"]?.AsSection("method", "count", "seed") is { } sampling)
        {
            Sampling = new SamplingSettings(
                sampling["method"]?.AsChoice(Methods) ?? Methods[0],
                sampling["count"]?.AsWhole(1, Limits.Cases),
                sampling["seed"]?.AsWhole(long.MinValue, long.MaxValue) ?? 0);
        }

        if (root[ReduceSettings.Key] is { } reduce)
        {
            Reduce = new ReduceSettings(reduce.AsSection());
        }

        Section? output = root["output"]?.AsSection("columns", "where", "nodes", "rows", "compression", "encoding");
        Columns = output?["columns"];
        Where = output?["where"];
        Nodes = output?["nodes"].AsItems() ?? [];
        Rows = output?["rows"]?.AsBoolean() ?? true;
        Compression = output?["compression"]?.AsChoice(Compressions) ?? Compressions[0];
        PlainEncoding = output?["encoding"]?.AsChoice(Encodings) == "plain";

        Section? objective = root["objective"]?.AsSection("minimize", "maximize", "top");
        Minimize = objective?["minimize"].AsItems() ?? [];
        Maximize = objective?["maximize"].AsItems() ?? [];
        Top = (int)(objective?["top"]?.AsWhole(1, Limits.BestCases) ?? DefaultTop);
        int goals = Minimize.Count + Maximize.Count;
        if (objective is not null && goals is 0 or > Limits.Objectives)
        {
            throw objective.Place.Error($"name from 1 to {Limits.Objectives} columns under 'minimize' and 'maximize'.");
        }

        if (goals > 1 && objective?["top"] is { } top)
        {
            throw top.Place.Error(
                "'top' is for one objective. With more, the whole Pareto front is kept: remove this key.");
        }
    }

    public string? Name { get; }

    public Entry? Zip { get; }

    public Entry? Order { get; }

    public Entry? CasesFile { get; }

    public SamplingSettings? Sampling { get; }

    public ReduceSettings? Reduce { get; }

    public Entry? Columns { get; }

    public Entry? Where { get; }

    public List<Entry> Nodes { get; }

    public bool Rows { get; }

    public string Compression { get; }

    /// <summary>Whether pages keep to the encodings that every reader takes.</summary>
    public bool PlainEncoding { get; }

    public List<Entry> Minimize { get; }

    public List<Entry> Maximize { get; }

    public int Top { get; }

    /// <summary>Adds these keys to a resolved study, with their defaults filled in.</summary>
    public void WriteTo(JsonObject study)
    {
        if (Name is not null)
        {
            study.Insert(0, "name", Name);
        }

        if (Zip is not null)
        {
            study["zip"] = new JsonArray([.. Zip.AsItems().Select(group => Names(group.AsItems()))]);
        }

        if (CasesFile is not null)
        {
            study["cases"] = new JsonObject { ["file"] = CasesFile.AsText() };
        }

        if (Sampling is not null)
        {
            var sampling = new JsonObject { ["method"] = Sampling.Method, ["seed"] = Sampling.Seed };
            study["sampling"] = sampling;
            if (Sampling.Count is { } count)
            {
                sampling.Insert(1, "count", count);
            }
        }

        var output = new JsonObject { ["rows"] = Rows, ["compression"] = Compression, ["nodes"] = Names(Nodes) };
        if (PlainEncoding)
        {
            output["encoding"] = "plain";
        }

        study["output"] = output;
        if (Columns is not null)
        {
            output["columns"] = Names(Columns.AsItems());
        }

        if (Where is not null)
        {
            output["where"] = Where.AsText();
        }

        int goals = Minimize.Count + Maximize.Count;
        if (goals > 0)
        {
            var objective = new JsonObject { ["minimize"] = Names(Minimize), ["maximize"] = Names(Maximize) };
            study["objective"] = objective;
            if (goals == 1)
            {
                objective["top"] = Top;
            }
        }
    }

    private static JsonArray Names(List<Entry> items) => new([.. items.Select(item => (JsonNode)item.AsText())]);
}
