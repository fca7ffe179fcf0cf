using System.Text;
using System.Text.Json;

namespace Plimsoll.Reports;

/// <summary>JSON inside a page, which its scripts find by its id.</summary>
internal static class DataBlock
{
    public static void Write(Stream page, string id, Action<Utf8JsonWriter> write)
    {
        page.Write(Encoding.UTF8.GetBytes($"<script id=\"{id}\" type=\"application/json\">"));

        // The writer escapes <, > and &, so no name can end the script that holds it.
        using (var json = new Utf8JsonWriter(page))
        {
            write(json);
        }

        page.Write("</script>\n"u8);
    }
}
