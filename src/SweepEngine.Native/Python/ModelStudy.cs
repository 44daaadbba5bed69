using SweepEngine.Analysis;
using SweepEngine.Models;
using SweepEngine.Planning;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Native.Python;

/// <summary>A study of one model, some of whose inputs the caller supplies case by case.</summary>
internal sealed class ModelStudy
{
    /// <summary>What messages call the study.</summary>
    public const string Source = "evaluate";

    private readonly Model _model;
    private readonly StudyTree _tree = new(Source);
    private readonly string[] _inputs;

    /// <param name="model">The model.</param>
    /// <param name="inputs">The inputs that the caller supplies.</param>
    /// <param name="settings">Its options, and the inputs that are the same for all cases.</param>
    public ModelStudy(Model model, string[] inputs, Setting[] settings)
    {
        _model = model;
        _inputs = [.. inputs.Select(KeyOf)];
        settings = [.. settings.Select(setting => setting with { Key = KeyOf(setting.Key) })];
        RefuseRepeats(_inputs.Concat(settings.Select(setting => setting.Key)));

        // A profile brings its own layers.
        bool IsLayer(string key) => key == model.Declaration.Profile?.Layer.Name;

        _tree.Root.Open(model.Name, _tree.Root.Place, 0);
        foreach (Setting setting in _inputs.Where(key => !IsLayer(key)).Select(StandIn).Concat(settings))
        {
            (setting with { Key = $"{model.Name}.{setting.Key}" }).ApplyTo(_tree, Source);
        }

        Plan = Planner.Make(_tree);
    }

    public Plan Plan { get; }

    /// <summary>A key may also be given as its column is named.</summary>
    public static string[] Spellings(Model model, string key) => [key, $"{model.Name}_{key}"];

    /// <param name="columns">The columns wanted besides the status, or null for the model's outputs.</param>
    public ArrayFunction Function(string[]? columns)
    {
        ModelStep step = Plan.Models[0];
        IEnumerable<string> all = step.Outputs.Where(output => output != step.Flags).Names();
        string[] outputs = [.. (columns ?? all).Union([step.Status.Name])];
        string[] inputs = [.. _inputs.Select(key => $"{_model.Name}_{key}")];
        return new ArrayFunction(new ColumnFunction(_tree, inputs, outputs));
    }

    private static void RefuseRepeats(IEnumerable<string> keys)
    {
        foreach ((string key, _) in keys.CountBy(key => key).Where(count => count.Value > 1))
        {
            throw new Place(Source).Error($"{Wording.Quote(key)} is given twice.");
        }
    }

    private string KeyOf(string name)
    {
        string prefix = _model.Name + "_";
        return name.StartsWith(prefix, StringComparison.Ordinal) ? name[prefix.Length..] : name;
    }

    /// <summary>A valid constant, with which the study passes its checks. The caller's values replace it.</summary>
    private Setting StandIn(string key)
    {
        Interval valid = _model.Inputs.FirstOrDefault(input => input.Name == key)?.Valid ?? Interval.Any;
        return new Setting(key, Numbers.Exact(Math.Clamp(1, valid.Min, valid.Max)));
    }
}
