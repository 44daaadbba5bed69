namespace SweepEngine.Planning.Formulas;

/// <summary>What a formula can do.</summary>
internal enum Operation
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Min,
    Max,
    Negate,
    Not,
    Abs,
    Sqrt,
    Exp,
    Ln,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Atan2,
    Sinh,
    Cosh,
    Tanh,
    Floor,
    Ceil,
    Round,
    AirViscosity,
    AirConductivity,
    AirHeatCapacity,
    IsNull,
    If,

    /// <summary>Reads its one operand off the <see cref="Call.Curve"/>.</summary>
    Interpolate,

    /// <summary>Copies a value, and makes an infinite one null. The compiler inserts it.</summary>
    Finite,
}
