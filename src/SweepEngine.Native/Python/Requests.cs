using System.Text.Json.Nodes;
using Apache.Arrow.C;
using SweepEngine.Cli.Commands;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Text;

namespace SweepEngine.Native.Python;

/// <summary>
/// All that Python may ask of the engine. A request's <c>ask</c> names it. An object is given by its handle, and
/// Python's memory by its address.
/// </summary>
internal static unsafe class Requests
{
    public static JsonObject Answer(JsonNode request) => request.Text("ask") switch
    {
        "job" => HandleOf(new Job()),
        "progress" => new JsonObject { ["line"] = request.Held<Job>("job").Progress },
        "cancel" => Do(request.Held<Job>("job").Cancel),
        "open" => Open(request),
        "save" => Do(() => request.Study().Snapshot.Save(request.Memory(FileAccess.Write))),
        "restore" => HandleOf(new OpenStudy(Snapshot.Restore(request.Memory(FileAccess.Read)))),
        "command" => CommandCall.Run(request.Study(), request.Texts("words"), request.Held<Job>("job")),
        "options" => Options(request),
        "model_function" => ModelFunction(request),
        "study_function" => Describe(request.Study().Function(request.Texts("inputs"), request.TextsOrNull("columns"))),
        "layout" => Layout(request.Study().Plan),
        "estimate" => new JsonObject { ["rows"] = request.Study().EstimateRows(request.Cancellation()) },
        "fill" => Do(() => RowsOf(request).Fill(request.Numbers("addresses"), request.Cancellation())),
        "reader" => HandleOf(new RowReader(RowsOf(request))),
        "next" => Next(request.Held<RowReader>("reader"), request.Cancellation()),
        "copy" => Do(() => request.Held<RowReader>("reader").CopyTo(request.Numbers("addresses"))),
        "stream" => Do(() => ExportStream(request)),
        "memory" => new JsonObject { ["limit"] = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes },
        string other => throw new ArgumentException($"There is no request '{other}'."),
    };

    private static JsonObject HandleOf(object item) => new() { ["handle"] = Handles.Add(item) };

    private static JsonObject Do(Action action)
    {
        action();
        return [];
    }

    private static JsonObject Open(JsonNode request)
    {
        Setting[] settings = request.Settings();
        Snapshot snapshot = request["path"] is null
            ? Snapshot.OfTree(request.Text("tree"), settings)
            : Snapshot.OfFile(request.Text("path"), settings);
        var study = new OpenStudy(snapshot);
        JsonObject reply = HandleOf(study);
        reply["size"] = snapshot.Size();
        reply["notes"] = JsonText.List(study.Plan.Notes);
        return reply;
    }

    /// <summary>The keys of a model that take one value for all the cases.</summary>
    private static JsonObject Options(JsonNode request)
    {
        Model model = ModelsCommand.Find(request.Text("model"), ModelStudy.Source);
        IEnumerable<string> names = model.Declaration.Options.SelectMany(one => ModelStudy.Spellings(model, one.Name));
        return new JsonObject { ["names"] = JsonText.List(names) };
    }

    private static JsonObject ModelFunction(JsonNode request)
    {
        Model model = ModelsCommand.Find(request.Text("model"), ModelStudy.Source);
        var study = new ModelStudy(model, request.Texts("inputs"), request.Settings());
        JsonObject reply = Describe(study.Function(request.TextsOrNull("columns")));
        reply["notes"] = JsonText.List(study.Plan.Notes);
        reply["reads_files"] = study.Plan.Files.Count > 0;
        return reply;
    }

    private static JsonObject Describe(ArrayFunction function)
    {
        JsonObject reply = HandleOf(function);
        reply["numbers"] = JsonText.List(function.Numbers.Names());
        reply["statuses"] = JsonText.List(function.Statuses.Names());
        reply["work"] = function.WorkPerCase;
        return reply;
    }

    private static JsonObject Layout(Plan plan)
    {
        static JsonNode Described(Column column) => new JsonObject
        {
            ["name"] = column.Name,
            ["unit"] = column.Field.Unit,
            ["dtype"] = ColumnCopy.TypeInFrame(column) switch
            {
                ColumnType.Int32 => "int32",
                ColumnType.Int64 => "int64",
                _ => "float64",
            },
            ["texts"] = column.Field.Texts is { } texts ? new JsonArray([.. texts.Select(t => (JsonNode?)t)]) : null,
        };

        plan.RequireCases();
        var layout = PartLayout.For(plan);
        IEnumerable<JsonNode> sizes = Enumerable.Range(0, layout.Parts).Select(part => (JsonNode)layout.Size(part));
        return new JsonObject
        {
            ["columns"] = new JsonArray([.. plan.Stored.Select(Described)]),
            ["part_sizes"] = new JsonArray([.. sizes]),
            ["has_where"] = plan.Where is not null,
        };
    }

    private static StudyRows RowsOf(JsonNode request) =>
        new(request.Study().Plan, (int?)request["part"], (int?)request["threads"] ?? Environment.ProcessorCount);

    private static JsonObject Next(RowReader reader, CancellationToken cancellation) =>
        new() { ["rows"] = reader.Next(cancellation.ThrowIfCancellationRequested)?[0].Rows ?? 0 };

    private static void ExportStream(JsonNode request)
    {
        var interrupted = (delegate* unmanaged<int>)request.Number("interrupted");
        new ArrowStream(RowsOf(request), interrupted).Export((CArrowArrayStream*)request.Number("address"));
    }
}
