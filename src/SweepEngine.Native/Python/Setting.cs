using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Native.Python;

/// <summary>A change to a study, as <c>--set</c> makes one. A text is read just as it is there.</summary>
/// <param name="Key">The key, such as <c>film.re</c>.</param>
/// <param name="Json">Its value.</param>
internal sealed record Setting(string Key, string Json)
{
    /// <param name="study">The study to change.</param>
    /// <param name="source">What messages call the origin of the value.</param>
    public void ApplyTo(StudyTree study, string source) =>
        study.Set(Key, source, place => Read(place, study.Notes), overridden: true);

    private Entry Read(Place place, List<string> notes)
    {
        Entry entry = JsonReader.ReadWithoutLines(Json, place);
        return entry is ScalarEntry { Kind: ScalarKind.Text } text
            ? TomlReader.ReadValue(text.Text.Trim(), place, notes)
            : entry;
    }
}
