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
/// One seeded search by differential evolution. Each member tries a step along the difference of two others, so the
/// steps shrink with the population and turn to follow a constraint's edge. No derivatives are needed.
/// </summary>
internal sealed class DifferentialEvolution
{
    private const int FirstSample = 4096;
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
        _landscape = landscape;
        _dimensions = landscape.Dimensions;
        _fixed = fixedTail;
        _stream = stream;
        _size = Math.Clamp(16 * Free, 64, 512);
    }

    private int Free => _dimensions - _fixed.Length;

    /// <summary>Searches the whole space, or else a box of this half-width about a point, which it may leave.</summary>
    public Candidate Run(Candidate? about = null, double radius = 0)
    {
        (double[] members, Fitness[] scores) = FirstPopulation(about, radius);
        double[] trials = [.. members];
        var trialScores = new Fitness[_size];
        Fitness mark = scores[0];
        int best = 0;
        int idle = 0;
        for (int generation = 0; generation < MostGenerations && idle < Patience; generation++)
        {
            Breed(members, scores, trials);
            _landscape.Score(trials, trialScores);
            for (int i = 0; i < _size; i++)
            {
                if (!scores[i].Beats(trialScores[i]))
                {
                    Member(trials, i).CopyTo(Member(members, i));
                    scores[i] = trialScores[i];
                }

                best = scores[i].Beats(scores[best]) ? i : best;
            }

            if (scores[best].Beats(mark, Gain))
            {
                mark = scores[best];
                idle = 0;
            }
            else if (IsLevel(scores, best) || generation % 8 == 0)
            {
                idle++;
            }
        }

        return new Candidate([.. Member(members, best)], scores[best], Settled: idle >= Patience);
    }

    /// <summary>A lucky early best can stand for a long time while the others are still closing in on it.</summary>
    private static bool IsLevel(Fitness[] scores, int best) =>
        scores.Count(score => scores[best].Beats(score, 1e-9)) <= scores.Length / 2;

    private static double WithinCube(double x, double own) => x switch
    {
        < 0 => own / 2,
        > 1 => (own + 1) / 2,
        _ => x,
    };

    private Span<double> Member(double[] points, int index) => points.AsSpan(index * _dimensions, _dimensions);

    /// <summary>The best of a well-spread sample.</summary>
    private (double[] Members, Fitness[] Scores) FirstPopulation(Candidate? about, double radius)
    {
        int count = about is null ? FirstSample : _size;
        double[] points = new double[count * _dimensions];
        double[] column = new double[count];
        double[] indices = [.. Enumerable.Range(0, count).Select(i => (double)i)];
        var sampler = new SobolSampler(Free, (long)Sampler.Draw(_stream, _draws++));
        for (int d = 0; d < Free; d++)
        {
            sampler.Fill(d, indices, column);
            for (int i = 0; i < count; i++)
            {
                double offset = radius * ((2 * column[i]) - 1);
                Member(points, i)[d] = about is null ? column[i] : Math.Clamp(about.Point[d] + offset, 0, 1);
            }
        }

        for (int i = 0; i < count; i++)
        {
            _fixed.CopyTo(Member(points, i)[Free..]);
        }

        about?.Point.CopyTo(points, 0);
        var scores = new Fitness[count];
        _landscape.Score(points, scores);
        IEnumerable<int> all = Enumerable.Range(0, count);
        int[] best = [.. all.OrderBy(i => scores[i].Violation).ThenBy(i => scores[i].Cost).Take(_size)];
        return ([.. best.SelectMany(i => Member(points, i).ToArray())], [.. best.Select(i => scores[i])]);
    }

    [MethodImpl(Jit.Kernel)]
    private void Breed(double[] members, Fitness[] scores, double[] trials)
    {
        for (int i = 0; i < _size; i++)
        {
            Span<double> basis = Member(members, BestOfAFew(scores));
            int first = Pick(_size);
            Span<double> from = Member(members, first);
            Span<double> to = Member(members, (first + 1 + Pick(_size - 1)) % _size);
            int surelyMoved = Pick(Free);
            double stride = 0.4 + (0.5 * Uniform());

            // Most trials move along all coordinates, as a valley needs. Some move along few, to reach other optima.
            bool movesAll = Pick(4) != 0;
            Span<double> own = Member(members, i);
            Span<double> trial = Member(trials, i);
            for (int d = 0; d < Free; d++)
            {
                bool moves = d == surelyMoved || movesAll || Uniform() < 0.1;
                trial[d] = moves ? WithinCube(basis[d] + (stride * (to[d] - from[d])), own[d]) : own[d];
            }
        }
    }

    /// <summary>This converges faster than a random base does, and keeps more variety than the best of all.</summary>
    private int BestOfAFew(Fitness[] scores)
    {
        int best = Pick(_size);
        for (int rivals = Pick(4); rivals > 0; rivals--)
        {
            int rival = Pick(_size);
            best = scores[rival].Beats(scores[best]) ? rival : best;
        }

        return best;
    }

    private double Uniform() => Sampler.ToUnit(Sampler.Draw(_stream, _draws++));

    private int Pick(int count) => (int)(Uniform() * count);
}
