using System.Diagnostics;
using System.Globalization;
using SweepEngine.Models;

namespace SweepEngine.Cli.Terminal;

/// <summary>One line on a terminal with the share done, the rate and the time left. It is wiped at the end.</summary>
internal sealed class ProgressBar(TextWriter terminal) : IDisposable
{
    private const int Width = 24;
    private const int MillisecondsBetweenDraws = 100;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _drawing = new();
    private long _nextDraw;
    private int _drawn;

    public static string Line(long done, long total, TimeSpan elapsed)
    {
        double share = (double)done / total;
        double rate = done / elapsed.TotalSeconds;
        int filled = (int)(share * Width);
        string pace = done == 0 ? "starting" : $"{Rate(rate)}  {Duration((total - done) / rate)} left";
        return string.Create(CultureInfo.InvariantCulture,
            $"[{new string('#', filled)}{new string('-', Width - filled)}] {Math.Floor(100 * share),3}%  {pace}");
    }

    public static string Rate(double perSecond) => perSecond >= 1e6
        ? string.Create(CultureInfo.InvariantCulture, $"{perSecond / 1e6:F1} million cases/s")
        : $"{Numbers.Count((long)perSecond)} cases/s";

    public static string Duration(double seconds) => seconds switch
    {
        < 10 => string.Create(CultureInfo.InvariantCulture, $"{seconds:F2} s"),
        < 60 => $"{(int)seconds} s",
        < 3600 => $"{(int)seconds / 60} min {(int)seconds % 60} s",
        < 172_800 => $"{(int)seconds / 3600} h {(int)seconds % 3600 / 60} min",
        _ => Numbers.Count((long)(seconds / 86_400), "day"),
    };

    /// <summary>Called by the workers after each batch, so it mostly returns at once.</summary>
    public void Report(long done, long total)
    {
        if (_clock.ElapsedMilliseconds >= Volatile.Read(ref _nextDraw) && _drawing.TryEnter())
        {
            Volatile.Write(ref _nextDraw, _clock.ElapsedMilliseconds + MillisecondsBetweenDraws);
            string line = Line(done, total, _clock.Elapsed).PadRight(_drawn);
            _drawn = line.Length;
            terminal.Write('\r' + line);
            _drawing.Exit();
        }
    }

    public void Dispose() => terminal.Write(_drawn == 0 ? "" : $"\r{new string(' ', _drawn + "^C".Length)}\r");
}
