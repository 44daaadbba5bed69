using BenchmarkDotNet.Attributes;
using SweepEngine.Execution;
using SweepEngine.Planning;

namespace SweepEngine.Benchmarks.Micro;

/// <summary>The film model retyped as a user's formulas, beside its kernel, per case. Nothing is hoisted.</summary>
[MemoryDiagnoser]
public class FormulaBenchmarks
{
    private const int Cases = 1024;

    private const string Study = """
        [sampling]
        count = 1024
        [film]
        q_ratio = { from = 5, to = 40 }
        re = { from = 1e5, to = 1e6 }
        swirl = { from = 0, to = 0.15 }
        lip_ratio = { from = 0, to = 2 }
        x_over_b = { from = 0, to = 100 }
        [let]
        gain = "= 1 + 87 * film_swirl^2"
        lip = "= min(film_lip_ratio, 2) / 2"
        l0_over_b = "= 45.5 * film_q_ratio^-0.39 * gain * (1 - 0.2 * lip)"
        l1_over_d = "= 6.8 * film_re^-0.17 * film_q_ratio * gain * (1 - 0.125 * lip)"
        l2_over_b = "= (195 * film_re^-0.09 - 10.6 * ln(film_q_ratio)) * gain * (1 - 0.125 * lip)"
        eta = "= 0.5^(max(film_x_over_b - l0_over_b, 0) / (l2_over_b - l0_over_b))"
        """;

    private Evaluator _kernel = null!;
    private Evaluator _formulas = null!;

    [GlobalSetup]
    public void Setup()
    {
        Plan plan = SweepEngine.Study.Parse(Study).MakePlan();
        var all = new Evaluator(new Recipe(plan, plan.Columns, plan.Grid));
        all.Load(0, Cases);
        Evaluator For(Role role)
        {
            IEnumerable<Column> columns = plan.Columns.Where(column => column.Role == role).Concat(plan.Ranges);
            var batch = new Evaluator(new Recipe(plan, columns, grid: null));
            foreach (Column range in plan.Ranges)
            {
                all[range].CopyTo(batch.Memory[range]);
            }

            batch.Compute(Cases);
            return batch;
        }

        _kernel = For(Role.Output);
        _formulas = For(Role.Formula);
        foreach (Column output in plan.Columns.Where(column => column.Role == Role.Output))
        {
            Column formula = plan.Named.First(column => "film_" + column.Name == output.Name);
            for (int row = 0; row < Cases; row++)
            {
                Checkout.Agree(output.Name, _kernel[output][row], _formulas[formula][row], 1e-12);
            }
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Cases)]
    public void Kernel() => _kernel.Compute(Cases);

    [Benchmark(OperationsPerInvoke = Cases)]
    public void Formulas() => _formulas.Compute(Cases);
}
