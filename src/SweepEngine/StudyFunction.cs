using SweepEngine.Analysis;
using SweepEngine.Execution;
using SweepEngine.Studies;

namespace SweepEngine;

/// <summary>
/// Some columns of a study as a function of others. Threads may share it, and after a thread's first call it allocates
/// nothing. Values are in SI units and degrees, and NaN stands for null. <c>where</c> does not apply.
/// </summary>
/// <example>
/// <code>
/// StudyFunction film = Study.Load("film.toml").CreateFunction(["film_q_ratio", "film_x_over_b"], ["film_eta"]);
/// Span&lt;double&gt; eta = stackalloc double[1];
/// film.Evaluate([20, 30], eta);
/// </code>
/// </example>
public sealed class StudyFunction
{
    internal StudyFunction(StudyTree study, string[] inputs, string[] outputs)
    {
        Columns = new ColumnFunction(study, inputs, outputs);
        Inputs = inputs.AsReadOnly();
        Outputs = outputs.AsReadOnly();
    }

    /// <summary>The names of the inputs, in the order in which a call gives them.</summary>
    public IReadOnlyList<string> Inputs { get; }

    /// <summary>The names of the outputs, in the order in which a call gets them.</summary>
    public IReadOnlyList<string> Outputs { get; }

    internal ColumnFunction Columns { get; }

    /// <summary>Computes cases on the calling thread. For one case, each span has one value for each name.</summary>
    /// <param name="inputs">The first input of all the cases, then the second input of all, and so on.</param>
    /// <param name="outputs">Gets the outputs in the same layout. It must not overlap the inputs.</param>
    /// <exception cref="ArgumentException">The two do not hold the same whole number of cases.</exception>
    public void Evaluate(ReadOnlySpan<double> inputs, Span<double> outputs)
    {
        int cases = outputs.Length / Outputs.Count;
        if (outputs.Length % Outputs.Count != 0 || inputs.Length != (long)cases * Inputs.Count)
        {
            throw new ArgumentException(
                $"Each case has {Inputs.Count} inputs and {Outputs.Count} outputs, " +
                $"but the spans have {inputs.Length} and {outputs.Length} values.");
        }

        if (inputs.Overlaps(outputs))
        {
            throw new ArgumentException("The outputs overlap the inputs.", nameof(outputs));
        }

        using ColumnFunction.Loan loan = Columns.Borrow();
        Evaluator batch = loan.Batch;
        for (int first = 0; first < cases; first += batch.Count)
        {
            int count = Math.Min(batch.Capacity, cases - first);
            for (int k = 0; k < Columns.Inputs.Length; k++)
            {
                inputs.Slice((k * cases) + first, count).CopyTo(batch.Memory[Columns.Inputs[k]]);
            }

            batch.Compute(count);
            for (int k = 0; k < Columns.Outputs.Length; k++)
            {
                batch[Columns.Outputs[k]].CopyTo(outputs[((k * cases) + first)..]);
            }
        }
    }

    /// <summary>Computes cases on the calling thread, with an array of its own for each column.</summary>
    /// <param name="inputs">The values of each input: one for each case, or a single one for all the cases.</param>
    /// <param name="outputs">Room for each output, with one value for each case.</param>
    /// <exception cref="ArgumentException">A column is missing, or has another length.</exception>
    public void Evaluate(ReadOnlySpan<ReadOnlyMemory<double>> inputs, ReadOnlySpan<Memory<double>> outputs)
    {
        int cases = CountCases(inputs, outputs);
        using ColumnFunction.Loan loan = Columns.Borrow();
        Evaluator batch = loan.Batch;
        for (int first = 0; first < cases; first += batch.Count)
        {
            int count = Math.Min(batch.Capacity, cases - first);
            for (int k = 0; k < inputs.Length; k++)
            {
                Load(inputs[k].Span, first, batch.Memory[Columns.Inputs[k]][..count]);
            }

            batch.Compute(count);
            for (int k = 0; k < outputs.Length; k++)
            {
                batch[Columns.Outputs[k]].CopyTo(outputs[k].Span[first..]);
            }
        }
    }

    private static void Load(ReadOnlySpan<double> values, int first, Span<double> column)
    {
        if (values.Length == 1)
        {
            column.Fill(values[0]);
        }
        else
        {
            values.Slice(first, column.Length).CopyTo(column);
        }
    }

    private int CountCases(ReadOnlySpan<ReadOnlyMemory<double>> inputs, ReadOnlySpan<Memory<double>> outputs)
    {
        if (inputs.Length != Inputs.Count || outputs.Length != Outputs.Count)
        {
            throw new ArgumentException(
                $"The function has {Inputs.Count} inputs and {Outputs.Count} outputs, " +
                $"not {inputs.Length} and {outputs.Length}.");
        }

        int cases = outputs[0].Length;
        for (int k = 0; k < outputs.Length; k++)
        {
            if (outputs[k].Length != cases)
            {
                throw WrongLength(Outputs[k], outputs[k].Length, cases, nameof(outputs));
            }
        }

        for (int k = 0; k < inputs.Length; k++)
        {
            if (inputs[k].Length != cases && inputs[k].Length != 1)
            {
                throw WrongLength(Inputs[k], inputs[k].Length, cases, nameof(inputs));
            }
        }

        return cases;
    }

    private ArgumentException WrongLength(string column, int length, int cases, string parameter) =>
        new($"'{column}' has {length} values, but '{Outputs[0]}' has room for {cases}.", parameter);
}
