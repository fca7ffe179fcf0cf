using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Plimsoll.Settings;

namespace Plimsoll.Files.Output;

/// <summary>The JSON file that says what a folder of results holds, and which Plimsoll wrote it.</summary>
internal static class Manifest
{
    /// <summary>The version of results folders that this release writes.</summary>
    public const int Format = 1;

    public static string Version { get; } = typeof(Manifest).Assembly.GetName().Version!.ToString(3);

    public static JsonObject Start() => new() { ["format"] = Format, ["version"] = Version };

    public static JsonNode? Number(double? value) => value is { } number && double.IsFinite(number) ? JsonValue.Create(number) : null;

    public static JsonArray Array(IEnumerable<JsonNode?> items) => new([.. items]);

    public static JsonArray Array(IEnumerable<string> items) => Array(items.Select(item => (JsonNode?)item));

    public static JsonArray Array(IEnumerable<double> items) => Array(items.Select(item => Number(item)));

    public static byte[] Bytes(JsonNode manifest) => Bytes(json => manifest.WriteTo(json));

    public static byte[] Bytes(Action<Utf8JsonWriter> write)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            write(writer);
        }

        stream.WriteByte((byte)'\n');
        return stream.ToArray();
    }

    /// <summary>Refuses a file that is damaged, or is of another format.</summary>
    public static JsonObject Read(string path)
    {
        try
        {
            var manifest = JsonNode.Parse(File.ReadAllBytes(path))?.AsObject();
            return manifest?["format"]?.GetValue<int>() switch
            {
                Format => manifest,
                null => throw Damaged(path),
                var format => throw new Place(path).Error($"these results have format version {format}, and this Plimsoll reads version {Format}. Use the Plimsoll that wrote them, or a newer one."),
            };
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw Damaged(path);
        }
    }

    public static InputException Damaged(string path) =>
        new Place(path).Error("this file is damaged, or wasn't written by Plimsoll. Make the results again in a new folder, or with --force.");
}
