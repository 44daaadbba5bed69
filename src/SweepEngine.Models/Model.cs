using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;

namespace SweepEngine.Models;

/// <summary>
/// A model: declared inputs and outputs, and arithmetic over many cases at once. Take one from <see cref="Catalog"/>,
/// or derive your own and override <see cref="Compute"/>; validity, ranges, overflow and statuses are handled for you.
/// </summary>
public abstract class Model
{
    // A batch too large for the caches goes in small blocks, so that fetching the next overlaps computing this one.
    private const int StreamedAtOnce = 64;

    private readonly StatusRules _rules;

    /// <summary>Declares a model.</summary>
    /// <param name="name">A plain identifier: the study's table, and the prefix of the model's columns.</param>
    /// <param name="inputs">The inputs, in the order <see cref="Block.Input"/> numbers them.</param>
    /// <param name="outputs">The outputs, in the order <see cref="Block.Output"/> numbers them.</param>
    /// <param name="revision">
    /// Raise it when results change, so that a run begun with the old model is not resumed.
    /// </param>
    /// <exception cref="ArgumentException">A name is not a plain identifier, or is used twice.</exception>
    protected Model(string name, IEnumerable<ModelInput> inputs, IEnumerable<ModelOutput> outputs, int revision = 1)
        : this(new Declaration(name, "", [.. inputs], [.. outputs]) { Revision = revision })
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "status" };
        if (!Identifier.IsPlain(name))
        {
            throw new ArgumentException($"'{name}' is not a plain identifier.", nameof(name));
        }

        foreach (string column in Inputs.Select(i => i.Name).Concat(Outputs.Select(o => o.Name)))
        {
            if (!Identifier.IsPlain(column) || !names.Add(column))
            {
                throw new ArgumentException($"'{column}' must be a plain identifier, used once, and not 'status'.");
            }
        }

        if (Declaration.Ranges.Count() > StatusRules.MaxRanges)
        {
            throw new ArgumentException($"At most {StatusRules.MaxRanges} inputs can have a range.", nameof(inputs));
        }
    }

    private protected Model(Declaration declaration)
    {
        Declaration = declaration;
        _rules = new StatusRules(declaration);
    }

    /// <summary>The study's table for this model, and the prefix of its columns.</summary>
    public string Name => Declaration.Name;

    /// <summary>The inputs.</summary>
    public IReadOnlyList<ModelInput> Inputs => Declaration.Inputs;

    /// <summary>The outputs.</summary>
    public IReadOnlyList<ModelOutput> Outputs => Declaration.Outputs;

    internal Declaration Declaration { get; }

    /// <summary>The most rows that one case has in the node table, which is also a measure of its cost.</summary>
    internal virtual int NodeCount => 1;

    /// <summary>The table that <see cref="WithProfile"/> was given, or null.</summary>
    internal virtual ProfileTable? ProfileTable => null;

    /// <summary>Errors and notes about its profile and options taken together. Ask once they are all set.</summary>
    internal virtual IEnumerable<Remark> Remarks => [];

    /// <summary>This model with an option changed, as in <c>Catalog.Deflector.With("steps", "200")</c>.</summary>
    /// <exception cref="ArgumentException">There is no such option, or it does not take that value.</exception>
    public Model With(string option, string value)
    {
        Option old = Array.Find(Declaration.Options, o => o.Name == option)
            ?? throw new ArgumentException($"{Name} has no option '{option}'.", nameof(option));
        Option changed = old.With(value)
            ?? throw new ArgumentException($"{option} must be {old.Allowed}.", nameof(value));
        Option[] options = [.. Declaration.Options.Select(o => o.Name == option ? changed : o)];
        return Configure(Declaration.With(options));
    }

    /// <summary>
    /// This model with a table of the form <see cref="Declaration.Profile"/>. Its inputs are then others: the form's
    /// layer takes the place of those that the table replaces. Set the options afterwards.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="isGiven">
    /// Whether the study gives a key. An option may apply to a profile only if it is given.
    /// </param>
    internal virtual Model WithProfile(ProfileTable table, Func<string, bool> isGiven) =>
        throw new InvalidOperationException($"{Name} takes no profile.");

    /// <summary>
    /// This model with every step cut into <paramref name="factor"/>, and the same inputs and outputs. Null if it has
    /// no <see cref="Declaration.StepSensitiveOutputs"/>, or if that would pass the limit of steps.
    /// </summary>
    internal virtual Model? WithFinerSteps(int factor) => null;

    /// <summary>This model as one step for each of its stages, to be run in order.</summary>
    /// <param name="isAlwaysValid">
    /// Whether an input is known to be valid in every case. That lets earlier steps write final columns, as
    /// <see cref="StageSplitter"/> explains. False is always safe.
    /// </param>
    internal StageStep[] InStages(Func<ModelInput, bool> isAlwaysValid) => StageSplitter.Split(this, isAlwaysValid);

    /// <summary>Evaluates the cases of a block and settles their statuses.</summary>
    internal void Evaluate(Block cases)
    {
        var work = new Evaluation(this, cases);
        Lanes.Run(ref work);
    }

    /// <summary>The arithmetic of one of <see cref="Declaration.Stages"/>.</summary>
    internal virtual void ComputeStage(int stage, Block cases) => Compute(cases);

    /// <summary>The arithmetic alone, without the statuses.</summary>
    internal void ComputeAllStages(Block cases) => Compute(cases);

    /// <summary>
    /// Fills every output of every case in <paramref name="cases"/>. Called from many threads at once. Cases with
    /// invalid inputs are passed too, and their results are discarded. A result that is not finite makes its case
    /// <see cref="Status.NoSolution"/>.
    /// </summary>
    protected abstract void Compute(Block cases);

    private protected virtual Model Configure(Declaration declaration) => this;

    private readonly ref struct Evaluation(Model model, Block cases) : ILaneWork
    {
        private readonly Block _cases = cases;

        [SkipLocalsInit]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            Span<double> intermediates = Lanes.Aligned<double>(stackalloc byte[Block.BytesForIntermediates(model)]);
            Block all = _cases with { Intermediates = intermediates };
            int size = all.Streamed ? StreamedAtOnce : Block.MostAtOnce;
            for (int start = 0; start < all.Count; start += size)
            {
                Block block = all.Slice(start, Math.Min(size, all.Count - start));
                model._rules.Screen<T>(block);
                model.Compute(block);
                model._rules.Settle<T>(block);
            }
        }
    }
}
