using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using CommandLine;

namespace SweepEngine.Cli;

/// <summary>What a command's class declares: its verb and its arguments.</summary>
internal sealed class CommandType([DynamicallyAccessedMembers(CommandType.ReadByParser)] Type type)
{
    // The parser finds these by reflection, so the native compiler must be told to keep them.
    private const DynamicallyAccessedMemberTypes ReadByParser =
        DynamicallyAccessedMemberTypes.PublicProperties | DynamicallyAccessedMemberTypes.PublicParameterlessConstructor;

    [DynamicallyAccessedMembers(ReadByParser)]
    public Type Type { get; } = type;

    public VerbAttribute Verb => Type.GetCustomAttribute<VerbAttribute>()!;

    public IEnumerable<OptionAttribute> Options => Attributes<OptionAttribute>(Type.GetProperties());

    /// <summary>The command with the arguments that it needs, such as <c>sweep run STUDY -o DIR</c>.</summary>
    public string Usage
    {
        get
        {
            IEnumerable<string> values = Attributes<ValueAttribute>(Type.GetProperties())
                .Where(value => !value.Hidden)
                .OrderBy(value => value.Index)
                .Select(value => value.Required ? value.MetaName : $"[{value.MetaName}]");
            IEnumerable<string> needed = Options
                .Where(option => option.Required)
                .Select(option => $"{ShortestName(option)} {option.MetaValue}");
            return string.Join(' ', ["sweep", Verb.Name, .. values, .. needed]);
        }
    }

    /// <summary>The option that this word names, if it is one that takes a value.</summary>
    public OptionAttribute? OptionWithValue(string word) =>
        Attributes<OptionAttribute>(Type.GetProperties().Where(property => property.PropertyType != typeof(bool)))
            .FirstOrDefault(option => word == $"--{option.LongName}" || word == ShortestName(option));

    private static string ShortestName(OptionAttribute option) =>
        option.ShortName.Length > 0 ? $"-{option.ShortName}" : $"--{option.LongName}";

    private static IEnumerable<T> Attributes<T>(IEnumerable<PropertyInfo> properties)
        where T : Attribute => properties.Select(property => property.GetCustomAttribute<T>()).OfType<T>();
}
