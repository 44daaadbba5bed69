namespace SweepEngine;

/// <summary>Bounds well above real use, so that a slip is refused at once. docs/studies.md lists them.</summary>
internal static class Limits
{
    public const int StudyBytes = 4 << 20;
    public const int StudyNesting = 16;
    public const int Columns = 2000;
    public const int FormulaLength = 10_000;
    public const int FormulaDepth = 100;
    public const int AxisPoints = 10_000_000;
    public const int PointsInAll = 3 * AxisPoints;
    public const int TableBytes = 256 << 20;
    public const int TableRows = 10_000_000;
    public const int TableCells = 50_000_000;
    public const int SampledRanges = 128;
    public const int QuantileValues = 100_000_000;
    public const int BestCases = 1_000_000;
    public const int FrontPoints = 2000;
    public const int Objectives = 16;
    public const int Threads = 4096;

    /// <summary>Just under 2^53, so that a double holds every case id.</summary>
    public const long Cases = 9_000_000_000_000_000;
}
