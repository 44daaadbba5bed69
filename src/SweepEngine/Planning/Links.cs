using SweepEngine.Models;

namespace SweepEngine.Planning;

/// <summary>An input that takes another model's column in place of its default.</summary>
/// <param name="Input">The input's column.</param>
/// <param name="Source">The column that it takes.</param>
/// <param name="Declared">The input's declaration.</param>
/// <param name="Cause">
/// A column that moves the source off the input's default only by leaving that value itself.
/// </param>
internal sealed record Link(string Input, string Source, ModelInput Declared, string Cause)
{
    public string DefaultText => $"{Numbers.Exact(Declared.Default!.Value)} {Declared.Unit}".Trim();

    /// <summary>Whether any case can get another value than the default.</summary>
    public bool ChangesValue(ColumnSet columns)
    {
        double[] known = ColumnEquality.Original(columns.Find(Cause)!).KnownValues;
        return known.Length == 0 || known.Any(value => value != Declared.Default);
    }
}

/// <summary>
/// Finds the links of a study. Two models can have an input for the same quantity, and a model that already reads the
/// other's outputs must not keep a default of its own for it.
/// </summary>
internal sealed class Links(IReadOnlyList<ModelSection> models, StudyFormulas formulas)
{
    // For a link, those that the same input could have had to other instances of the same model.
    private readonly List<(Link Made, Link Other)> _rivals = [];

    /// <summary>The links that were made.</summary>
    public List<Link> Made { get; } = [];

    /// <summary>Links an input that the study leaves out, if there is a column for it to take.</summary>
    public Link? Make(ModelSection reader, ModelInput input)
    {
        List<(ModelSection Giver, Offer Offer)> offers = OffersTo(reader, input);
        if (offers.Count == 0)
        {
            return null;
        }

        Link[] possible =
        [
            .. from offered in offers
               where offered.Giver.Kind == offers[0].Giver.Kind
               let prefix = offered.Giver.Prefix
               select new Link(
                   reader.Prefix + input.Name, prefix + offered.Offer.Column, input, prefix + offered.Offer.Cause),
        ];
        Made.Add(possible[0]);
        _rivals.AddRange(possible.Skip(1).Select(other => (possible[0], other)));
        return possible[0];
    }

    /// <summary>Refuses a link where the choice of an instance could matter. The steps must be sorted.</summary>
    public void CheckChoices(ColumnSet columns)
    {
        var equality = new ColumnEquality();
        foreach ((Link made, Link other) in _rivals)
        {
            bool bothKeepDefault = !made.ChangesValue(columns) && !other.ChangesValue(columns);
            if (!bothKeepDefault && !equality.AlwaysEqual(columns.Find(made.Source)!, columns.Find(other.Source)!))
            {
                throw columns.Find(made.Input)!.Place.Error(
                    $"this input could be linked to {made.Source} or to {other.Source}, which may differ. " +
                    $"Give it a value, such as \"= {made.Source}\".");
            }
        }
    }

    /// <summary>The preferred offers come first, and otherwise they are in the study's order.</summary>
    private List<(ModelSection Giver, Offer Offer)> OffersTo(ModelSection reader, ModelInput input)
    {
        List<(ModelSection Giver, Offer Offer)> offers =
        [
            .. from giver in models
               from offer in giver.Model.Declaration.Offers
               where offer.Input == input.Name && reader.Runs(offer.Reader)
               orderby offer.Preferred descending
               select (giver, offer),
        ];
        HashSet<ModelSection> read = offers.Count > 0 ? Upstream(reader) : [];
        return offers.FindAll(offered => read.Contains(offered.Giver));
    }

    /// <summary>The models whose outputs a model reads, directly or through other columns.</summary>
    private HashSet<ModelSection> Upstream(ModelSection reader)
    {
        HashSet<ModelSection> found = [];
        HashSet<string> seen = [];
        Stack<string> open = new(reader.InputColumns);
        while (open.TryPop(out string? column))
        {
            if (!seen.Add(column))
            {
                continue;
            }

            IEnumerable<string> read = formulas.Of(column)?.Names() ?? [];
            if (models.FirstOrDefault(model => model.OutputColumns.Contains(column)) is { } producer)
            {
                found.Add(producer);
                read = producer.InputColumns;
            }

            foreach (string name in read)
            {
                open.Push(name);
            }
        }

        return found;
    }
}
