using System.Runtime.CompilerServices;
using SweepEngine.Models.Numerics;
using SweepEngine.Planning.Sampling;

namespace SweepEngine.Analysis;

/// <summary>A point of a design space and how good it is.</summary>
/// <param name="Point">Its coordinates.</param>
/// <param name="Fitness">Its score.</param>
/// <param name="Settled">Whether the search that found it had stopped improving.</param>
internal sealed record Candidate(double[] Point, Fitness Fitness, bool Settled = true);

/// <summary>
/// One seeded search by differential evolution. Each member tries a step along the difference of two others, so the steps
/// shrink with the population and turn to follow a constraint's edge; no derivatives are needed.
/// </summary>
internal sealed class DifferentialEvolution
{
    private const int Scouts = 4096;
    private const int MostGenerations = 5000;

    // The search ends when its best has gained less than this share in so many generations.
    private const double Gain = 1e-13;
    private const int Patience = 60;

    private readonly Landscape _landscape;
    private readonly int _dimensions;
    private readonly int _size;
    private readonly double[] _fixed;
    private readonly ulong _stream;
    private ulong _draws;

    /// <param name="landscape">What to search.</param>
    /// <param name="fixedTail">The last coordinates, which stay as they are.</param>
    /// <param name="stream">The seed.</param>
    public DifferentialEvolution(Landscape landscape, double[] fixedTail, ulong stream)
    {
        (_landscape, _dimensions, _fixed, _stream) = (landscape, landscape.Dimensions, fixedTail, stream);
        _size = Math.Clamp(16 * Free, 64, 512);
    }

    private int Free => _dimensions - _fixed.Length;

    /// <summary>Searches the whole space, or else a box of this half-width about a point, which it may leave.</summary>
    public Candidate Run(Candidate? about = null, double radius = 0)
    {
        (double[] members, Fitness[] scores) = Scout(about, radius);
        double[] trials = (double[])members.Clone();
        var trialScores = new Fitness[_size];
        Fitness mark = scores[0];
        int best = 0, idle = 0;
        for (int generation = 0; generation < MostGenerations && idle < Patience; generation++)
        {
            Breed(members, scores, trials);
            _landscape.Score(trials, trialScores);
            bool level = true;
            for (int i = 0; i < _size; i++)
            {
                if (!scores[i].Beats(trialScores[i]))
                {
                    trials.AsSpan(i * _dimensions, _dimensions).CopyTo(members.AsSpan(i * _dimensions));
                    scores[i] = trialScores[i];
                }

                best = scores[i].Beats(scores[best]) ? i : best;
            }

            // A lucky early best can stand for a long time while the others are still closing in on it.
            for (int i = 0, behind = 0; i < _size && level; i++)
            {
                level = (behind += Improves(scores[best], scores[i], 1e-9) ? 1 : 0) <= _size / 2;
            }

            (mark, idle) = Improves(scores[best], mark, Gain) ? (scores[best], 0) : (mark, idle + (level || generation % 8 == 0 ? 1 : 0));
        }

        return new Candidate(members[(best * _dimensions)..((best + 1) * _dimensions)], scores[best], Settled: idle >= Patience);
    }

    /// <summary>Whether <paramref name="a"/> is better than <paramref name="b"/> by more than a share of its size.</summary>
    public static bool Improves(Fitness a, Fitness b, double share) => a.Beats(b) && (b.Feasible
        ? b.Cost - a.Cost > (share * Math.Abs(a.Cost)) + 1e-40
        : a.Feasible || b.Violation - a.Violation > share * a.Violation);

    /// <summary>The first population: the best of a well-spread sample.</summary>
    private (double[] Members, Fitness[] Scores) Scout(Candidate? about, double radius)
    {
        int count = about is null ? Scouts : _size;
        double[] points = new double[count * _dimensions], column = new double[count], indices = [.. Enumerable.Range(0, count).Select(i => (double)i)];
        var sampler = new SobolSampler(Free, (long)Sampler.Draw(_stream, _draws++));
        for (int d = 0; d < _dimensions; d++)
        {
            if (d < Free)
            {
                sampler.Fill(d, indices, column);
            }

            for (int i = 0; i < count; i++)
            {
                points[(i * _dimensions) + d] = d >= Free ? _fixed[d - Free] : about is null
                    ? column[i] : Math.Clamp(about.Point[d] + (radius * ((2 * column[i]) - 1)), 0, 1);
            }
        }

        about?.Point.CopyTo(points, 0);
        var scores = new Fitness[count];
        _landscape.Score(points, scores);
        int[] best = [.. Enumerable.Range(0, count).OrderBy(i => scores[i].Violation).ThenBy(i => scores[i].Cost).Take(_size)];
        return ([.. best.SelectMany(i => points[(i * _dimensions)..((i + 1) * _dimensions)])], [.. best.Select(i => scores[i])]);
    }

    [MethodImpl(Jit.Kernel)]
    private void Breed(double[] members, Fitness[] scores, double[] trials)
    {
        for (int i = 0; i < _size; i++)
        {
            // The base is the best of a few, which converges faster than a random one and keeps more variety than the best of all.
            int basis = Pick(_size);
            for (int rivals = Pick(4); rivals > 0; rivals--)
            {
                int rival = Pick(_size);
                basis = scores[rival].Beats(scores[basis]) ? rival : basis;
            }

            // Most trials move along all coordinates, as a valley or an edge needs; some along few, which suits separate optima.
            int from = Pick(_size), to = (from + 1 + Pick(_size - 1)) % _size, surely = Pick(Free);
            double stride = 0.4 + (0.5 * Uniform()), crossover = Pick(4) == 0 ? 0.1 : 1;
            for (int d = 0; d < Free; d++)
            {
                double own = members[(i * _dimensions) + d];
                double x = d == surely || crossover == 1 || Uniform() < crossover
                    ? members[(basis * _dimensions) + d] + (stride * (members[(to * _dimensions) + d] - members[(from * _dimensions) + d]))
                    : own;
                trials[(i * _dimensions) + d] = x < 0 ? own / 2 : x > 1 ? (own + 1) / 2 : x;
            }
        }
    }

    private double Uniform() => Sampler.ToUnit(Sampler.Draw(_stream, _draws++));

    private int Pick(int count) => (int)(Uniform() * count);
}
