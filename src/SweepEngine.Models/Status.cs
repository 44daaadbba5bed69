namespace SweepEngine.Models;

/// <summary>What became of one case in one model. The numbers are those of a run's <c>_status</c> columns.</summary>
public enum Status
{
    /// <summary>Every output is present.</summary>
    Ok = 0,

    /// <summary>
    /// Every output is present, but the case is outside the range that the model was fitted or checked for.
    /// </summary>
    Extrapolated = 1,

    /// <summary>An input is missing, not finite or not valid. The outputs are NaN.</summary>
    InvalidInput = 2,

    /// <summary>
    /// The inputs have no physical solution, or a result overflows. The outputs are NaN unless the model says
    /// otherwise.
    /// </summary>
    NoSolution = 3,

    /// <summary>
    /// An iteration did not reach its tolerance. The outputs are NaN unless the model says otherwise.
    /// </summary>
    NotConverged = 4,
}

internal static class Statuses
{
    /// <summary>The names that manifests and messages use, by code.</summary>
    public static readonly string[] Names = ["ok", "extrapolated", "invalid_input", "no_solution", "not_converged"];
}
