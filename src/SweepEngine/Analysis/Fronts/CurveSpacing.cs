using SweepEngine.Analysis.Search;

namespace SweepEngine.Analysis.Fronts;

/// <summary>Spreads targets at equal distances along the pieces of a front of two objectives.</summary>
internal static class CurveSpacing
{
    /// <param name="links">The links from one end of the front to the other.</param>
    /// <param name="isBreak">Whether a link joins two pieces.</param>
    /// <param name="count">The number of targets.</param>
    /// <returns>The targets, or null if the front has more pieces than that.</returns>
    public static Target[]? Spread(List<Link> links, Func<Link, bool> isBreak, int count)
    {
        List<Piece> pieces = [new(links[0].A)];
        foreach (Link link in links)
        {
            if (isBreak(link))
            {
                pieces.Add(new Piece(link.B));
            }
            else
            {
                pieces[^1].Add(link);
            }
        }

        if (pieces.Count > count)
        {
            return null;
        }

        for (int given = pieces.Count; given < count && pieces.Exists(piece => piece.Length > 0); given++)
        {
            pieces.MaxBy(piece => piece.Length / (piece.Points - 0.5))!.Points++;
        }

        return [.. pieces.SelectMany(piece => piece.Targets(fromItsEnd: piece != pieces[0]))];
    }

    private sealed class Piece(Trial start)
    {
        private readonly List<Link> _links = [];

        public double Length { get; private set; }

        public int Points { get; set; } = 1;

        private Trial End => _links.Count > 0 ? _links[^1].B : start;

        public void Add(Link link)
        {
            _links.Add(link);
            Length += link.Length;
        }

        /// <summary>Its two ends and points between. A single point goes to one end.</summary>
        public IEnumerable<Target> Targets(bool fromItsEnd)
        {
            if (Points == 1)
            {
                return [Target.At(fromItsEnd ? End : start)];
            }

            IEnumerable<Target> inner = Enumerable.Range(1, Points - 2).Select(i => After(i * Length / (Points - 1)));
            return [Target.At(start), .. inner, Target.At(End)];
        }

        private Target After(double distance)
        {
            foreach (Link link in _links)
            {
                if (distance <= link.Length)
                {
                    return Target.Between(link.A, link.B, distance / link.Length);
                }

                distance -= link.Length;
            }

            return Target.At(End);
        }
    }
}
