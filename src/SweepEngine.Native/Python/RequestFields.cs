using System.Text.Json.Nodes;

namespace SweepEngine.Native.Python;

/// <summary>Reads the fields of a request.</summary>
internal static class RequestFields
{
    public static string Text(this JsonNode request, string key) => (string)request[key]!;

    public static long Number(this JsonNode request, string key) => (long)request[key]!;

    public static string[] Texts(this JsonNode request, string key) =>
        [.. request[key]!.AsArray().Select(text => (string)text!)];

    public static string[]? TextsOrNull(this JsonNode request, string key) =>
        request[key] is null ? null : request.Texts(key);

    public static long[] Numbers(this JsonNode request, string key) =>
        [.. request[key]!.AsArray().Select(number => (long)number!)];

    public static T Held<T>(this JsonNode request, string key) => Handles.Get<T>(request.Number(key));

    public static OpenStudy Study(this JsonNode request) => request.Held<OpenStudy>("study");

    public static CancellationToken Cancellation(this JsonNode request) => request.Held<Job>("job").Cancellation;

    public static Setting[] Settings(this JsonNode request) =>
        [.. request["set"]!.AsArray().Select(set => new Setting(set!.Text("key"), set!.Text("json")))];

    public static unsafe Stream Memory(this JsonNode request, FileAccess access)
    {
        long size = request.Number("size");
        return new UnmanagedMemoryStream((byte*)request.Number("address"), size, size, access);
    }
}
