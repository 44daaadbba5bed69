/* Benchmark peer: the iterative deflector march over the cases of deflector-grid.toml, in vectorised C.
 *
 *     gcc -O3 -march=native -mprefer-vector-width=512 -ffast-math -fopenmp deflector.c -o deflector -lm
 *     OMP_NUM_THREADS=2 ./deflector SAMPLE.csv
 *
 * Prints the kernel's seconds and writes every 997th case to SAMPLE.csv. For AVX2, build with -march=x86-64-v3.
 *
 * Each stage of a node runs over a block of cases before the next stage starts, so the compiler vectorises it, with
 * glibc's vector exp and log, and the processor overlaps the long dependency chains. Cases share no work.
 * Numbers in brackets are the paper's equations.
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <omp.h>

enum { BLOCK = 64, STEPS = 50, MAX_ITERATIONS = 50, SAMPLE_STRIDE = 997 };
enum { FLOWS = 40, PRESSURES = 50, TEMPERATURES = 40, HTCS = 50, CASES = FLOWS * PRESSURES * TEMPERATURES * HTCS };
enum { OK, EXTRAPOLATED, INVALID_INPUT, NO_SOLUTION, NOT_CONVERGED };
enum {
    FLOW, LAYER_HEIGHT, INLET_PRESSURE, INLET_TEMPERATURE, INLET_GAP, FRICTION_FACTOR, HTC_SCALE,
    LENGTH, HTC, HTC_END, WALL_TEMPERATURE, WALL_TEMPERATURE_END, INPUTS
};
enum { OUTLET_PRESSURE, PRESSURE_LOSS, OUTLET_TEMPERATURE, OUTLET_VELOCITY, GAP_MIN, GAP_MAX, MACH_MAX, HEAT, OUTPUTS };

_Static_assert(CASES % BLOCK == 0, "the kernel has no tail loop");

static const double R = 287.05, TOLERANCE = 1e-10;
static const double AIR_MU[] = {8.2499782e-7, 7.2765238e-5, -5.561762e-5, 3.634485e-5, -1.2945676e-5, 1.8937877e-6};
static const double AIR_LAMBDA[] = {0.00016289732, 0.10400266, -0.067379794, 0.044420752, -0.015876381, 0.0023297851};
static const double AIR_CP[] = {1081.1645, -623.61558, 1613.7606, -1389.1705, 538.18097, -79.286068};

/* A column of each input and output. Outputs are null under a status above 1, and failed_node is -1 for null. */
typedef struct {
    double *in[INPUTS], *out[OUTPUTS];
    int32_t *failed_node, *status;
} Table;

/* One value for each case of a block. Flags are as wide as doubles so that both fill the same vector lanes. */
typedef double Lanes[BLOCK] __attribute__((aligned(64)));
typedef int64_t Flags[BLOCK] __attribute__((aligned(64)));

#define EACH_LANE(i) _Pragma("omp simd") for (int i = 0; i < BLOCK; i++)
#define INLINE static inline __attribute__((always_inline))

/* x^n for a constant n below 64, which folds to a few products. */
INLINE double power(double x, int n)
{
    double x2 = x * x, x4 = x2 * x2, x8 = x4 * x4, x16 = x8 * x8;
    return (n & 1 ? x : 1) * (n & 2 ? x2 : 1) * (n & 4 ? x4 : 1) * (n & 8 ? x8 : 1) * (n & 16 ? x16 : 1)
         * (n & 32 ? x16 * x16 : 1);
}

/* By the bits, because -ffast-math folds isfinite to true. */
INLINE int64_t is_finite(double x)
{
    union { double value; int64_t bits; } u = {x};
    return (u.bits & INT64_MAX) < 0x7ff0000000000000;
}

INLINE double air(const double *c, double t)
{
    double x = fmin(fmax(t, 250), 2000) * 1e-3;
    return c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * (c[4] + x * c[5]))));
}

INLINE double mach_squared(double v, double t, double cp) { return v * v * (cp - R) / (cp * R * t); }

/* Whether Re = 2G/(mu dz) or T is outside the model's range; flux is G/dz. */
INLINE int64_t out_of_range(double flux, double mu, double t) { return (flux < 2000 * mu) | (t < 250) | (t > 2000); }

/* Solves C(1 + v^2/(2RT)) = P v^n (13, 19) by Newton's method. v holds ln(C/P) on entry and the root on return.
 * With v = y (C/P)^(1/n) the equation is y^n = 1 + a y^2, and the start is y = 1.
 * `pending` marks the lanes to solve, and is left marking those that did not converge. */
INLINE void solve(int n, const Lanes inverse_2rt, Lanes v, Flags pending)
{
    Lanes a, y;
    int64_t any = 0;
    EACH_LANE(i) v[i] = exp(v[i] * (1.0 / n));
#pragma omp simd reduction(| : any)
    for (int i = 0; i < BLOCK; i++) {
        a[i] = v[i] * v[i] * inverse_2rt[i];
        y[i] = 1;
        any |= pending[i] & (a[i] > 1);
    }
    if (any) /* Far above Mach 1, y = 1 may lie on the falling branch: start above the root instead. */
        for (int i = 0; i < BLOCK; i++)
            if (pending[i] && a[i] > 1)
                y[i] = pow(2 * a[i], 1.0 / (n - 2));

    any = 1;
    for (int iteration = 0; any && iteration < MAX_ITERATIONS; iteration++) {
        any = 0;
#pragma omp simd reduction(| : any)
        for (int i = 0; i < BLOCK; i++) {
            double rising = power(y[i], n), falling = a[i] * y[i] * y[i];
            double step = (rising - falling - 1) / (n * rising - 2 * falling); /* relative to y */
            y[i] -= y[i] * step;
            pending[i] &= n * step * step > TOLERANCE; /* n step^2 bounds the error left (17) */
            any |= pending[i];
        }
    }
    EACH_LANE(i) v[i] *= y[i];
}

static void march_block(const Table *table, size_t first)
{
    Lanes in[INPUTS], out[OUTPUTS];
    Flags status, last_node, extrapolated;

    /* An invalid case marches a harmless stand-in, which keeps exp and log on their vector paths. */
    static const double stand_in[INPUTS] = {0.005, 0.01, 2e6, 600, 1e-3, 0.03, 1, 0.05, 1500, 1500, 1100, 1100};
    EACH_LANE(i) status[i] = OK;
    for (int c = 0; c < INPUTS; c++) {
        const double *column = table->in[c] + first;
        int64_t zero_is_valid = c == FRICTION_FACTOR;
        EACH_LANE(i) {
            int64_t valid = is_finite(column[i]) & ((column[i] > 0) | (zero_is_valid & (column[i] == 0)));
            status[i] = valid ? status[i] : INVALID_INPUT;
            in[c][i] = column[i];
        }
    }
    for (int i = 0; i < BLOCK; i++)
        if (status[i] != OK)
            for (int c = 0; c < INPUTS; c++)
                in[c][i] = stand_in[c];

    /* Node 0. */
    Lanes flux, ds, p, v, t, gap, cp, inverse_2rt, gap_min, gap_max, mach2_max, heat;
    EACH_LANE(i) {
        flux[i] = in[FLOW][i] / in[LAYER_HEIGHT][i];
        ds[i] = in[LENGTH][i] / STEPS;
        p[i] = in[INLET_PRESSURE][i];
        t[i] = in[INLET_TEMPERATURE][i];
        gap[i] = in[INLET_GAP][i];
        v[i] = flux[i] * R * t[i] / (p[i] * gap[i]);
        cp[i] = air(AIR_CP, t[i]);
        inverse_2rt[i] = 1 / (2 * R * t[i]);
        gap_min[i] = 1e300;
        gap_max[i] = heat[i] = 0;
        mach2_max[i] = mach_squared(v[i], t[i], cp[i]);
        extrapolated[i] = out_of_range(flux[i], air(AIR_MU, t[i]), t[i]);
        int64_t sonic = (status[i] == OK) & (mach2_max[i] >= 1);
        status[i] = sonic ? NO_SOLUTION : status[i];
        last_node[i] = 0;
    }

    for (int node = 1; node <= STEPS; node++) {
        Lanes head, k_over_head, alpha, wall, nu, alpha_over_lambda, log_phi, v_entry, v_developed;
        Flags failure, developed, pending;
        double along = (double)node / STEPS;

        /* The head left after friction (11) and the heat balance. A failed lane goes on from its last pressure. */
        EACH_LANE(i) {
            double friction = in[FRICTION_FACTOR][i] * ds[i] / (2 * gap[i]);
            double left = p[i] + p[i] * v[i] * v[i] * inverse_2rt[i] * (1 - friction);
            failure[i] = left > 0 ? OK : NO_SOLUTION;
            head[i] = left > 0 ? left : p[i];
            alpha[i] = in[HTC_SCALE][i] * (in[HTC][i] + along * (in[HTC_END][i] - in[HTC][i]));
            wall[i] = in[WALL_TEMPERATURE][i] + along * (in[WALL_TEMPERATURE_END][i] - in[WALL_TEMPERATURE][i]);
            double conductance = alpha[i] * ds[i], capacity = flux[i] * cp[i];
            t[i] = (capacity * t[i] + conductance * wall[i]) / (capacity + conductance);
            heat[i] += conductance * (wall[i] - t[i]);
        }

        /* Air at T. Phi^100 = Pr (Pr T/Tb)^42, so Phi costs one logarithm. */
        EACH_LANE(i) {
            double mu = air(AIR_MU, t[i]), inverse_lambda = 1 / air(AIR_LAMBDA, t[i]), rt = R * t[i];
            cp[i] = air(AIR_CP, t[i]);
            double prandtl = mu * cp[i] * inverse_lambda;
            log_phi[i] = prandtl * power(prandtl * t[i] / wall[i], 42);
            alpha_over_lambda[i] = alpha[i] * inverse_lambda;
            nu[i] = mu * rt / p[i];
            k_over_head[i] = flux[i] * rt / head[i];
            inverse_2rt[i] = 0.5 / rt;
            extrapolated[i] |= out_of_range(flux[i], mu, t[i]);
        }
        EACH_LANE(i) log_phi[i] = 0.01 * log(log_phi[i]);

        /* Entry region (8): with h = alpha/(0.03036 lambda), C = 2K h^12.5 s^1.5 nu^10 / Phi^12.5. */
        EACH_LANE(i) {
            double h = alpha_over_lambda[i] / 0.03036, s = node * ds[i];
            v_entry[i] = 2 * k_over_head[i] * power(h * nu[i], 10) * h * h * s * sqrt(h * s);
            pending[i] = (status[i] | failure[i]) == OK;
        }
        EACH_LANE(i) v_entry[i] = log(v_entry[i]) - 12.5 * log_phi[i];
        solve(11, inverse_2rt, v_entry, pending);

        /* It stands while s/(2 gap) < 15 (12), where gap = K (1 + v^2/(2RT)) / (P v). */
        int64_t any_developed = 0;
#pragma omp simd reduction(| : any_developed)
        for (int i = 0; i < BLOCK; i++) {
            double u = v_entry[i];
            failure[i] = pending[i] ? NOT_CONVERGED : failure[i];
            developed[i] = ((status[i] | failure[i]) == OK)
                         & (node * ds[i] * u >= 30 * k_over_head[i] * (1 + u * u * inverse_2rt[i]));
            any_developed |= developed[i];
            v[i] = u;
        }

        /* Developed flow (9): with h = alpha/(0.022 lambda), C = 2K h^5 nu^4 / Phi^5. */
        if (any_developed) {
            EACH_LANE(i) {
                double h = alpha_over_lambda[i] / 0.022;
                v_developed[i] = 2 * k_over_head[i] * power(h * nu[i], 4) * h;
                pending[i] = developed[i];
            }
            EACH_LANE(i) v_developed[i] = log(v_developed[i]) - 5 * log_phi[i];
            solve(5, inverse_2rt, v_developed, pending);
            EACH_LANE(i) {
                v[i] = developed[i] ? v_developed[i] : v[i];
                failure[i] = pending[i] ? NOT_CONVERGED : failure[i];
            }
        }

        /* Pressure, gap (3) and the running results. */
        EACH_LANE(i) {
            double head_over_p = 1 + v[i] * v[i] * inverse_2rt[i], mach2 = mach_squared(v[i], t[i], cp[i]);
            double next_p = head[i] / head_over_p, last_p = p[i];
            int64_t unless_sonic = is_finite(mach2) & (mach2 < 1) ? OK : NO_SOLUTION;
            int64_t before = status[i], now = failure[i] == OK ? unless_sonic : failure[i];
            status[i] = before == OK ? now : before;
            last_node[i] += before == OK;
            p[i] = (before | now) == OK ? next_p : last_p;
            gap[i] = k_over_head[i] * head_over_p / v[i];
            gap_min[i] = fmin(gap_min[i], gap[i]);
            gap_max[i] = fmax(gap_max[i], gap[i]);
            mach2_max[i] = fmax(mach2_max[i], mach2);
        }
    }

    EACH_LANE(i) {
        out[OUTLET_PRESSURE][i] = p[i];
        out[PRESSURE_LOSS][i] = in[INLET_PRESSURE][i] - p[i];
        out[OUTLET_TEMPERATURE][i] = t[i];
        out[OUTLET_VELOCITY][i] = v[i];
        out[GAP_MIN][i] = gap_min[i];
        out[GAP_MAX][i] = gap_max[i];
        out[MACH_MAX][i] = sqrt(mach2_max[i]);
        out[HEAT][i] = heat[i] * in[LAYER_HEIGHT][i];
    }
    for (int c = 0; c < OUTPUTS; c++) {
        EACH_LANE(i) status[i] = (status[i] == OK) & !is_finite(out[c][i]) ? NO_SOLUTION : status[i];
        memcpy(table->out[c] + first, out[c], sizeof out[c]);
    }
    EACH_LANE(i) {
        table->status[first + i] = (int32_t)((status[i] == OK) & extrapolated[i] ? EXTRAPOLATED : status[i]);
        table->failed_node[first + i] = status[i] >= NO_SOLUTION ? (int32_t)last_node[i] : -1;
    }
}

/* A column with every page touched, so that the kernel is not timed taking page faults. */
static void *new_column(size_t item_size)
{
    void *column = aligned_alloc(64, CASES * item_size);
    if (!column) {
        perror("deflector");
        exit(1);
    }
    return memset(column, 0xff, CASES * item_size);
}

static double axis_point(double from, double to, int count, int index)
{
    return from + (to - from) * index / (count - 1);
}

static Table new_grid(void)
{
    Table table = {.failed_node = new_column(sizeof(int32_t)), .status = new_column(sizeof(int32_t))};
    for (int c = 0; c < INPUTS; c++)
        table.in[c] = new_column(sizeof(double));
    for (int c = 0; c < OUTPUTS; c++)
        table.out[c] = new_column(sizeof(double));

#pragma omp parallel for
    for (int id = 0; id < CASES; id++) {
        table.in[FLOW][id] = axis_point(0.003, 0.006, FLOWS, id / (HTCS * TEMPERATURES * PRESSURES));
        table.in[INLET_PRESSURE][id] = axis_point(1.2e6, 2.5e6, PRESSURES, id / (HTCS * TEMPERATURES) % PRESSURES);
        table.in[INLET_TEMPERATURE][id] = axis_point(550, 750, TEMPERATURES, id / HTCS % TEMPERATURES);
        table.in[HTC][id] = axis_point(1000, 2200, HTCS, id % HTCS);
        table.in[HTC_END][id] = 2000;
        table.in[WALL_TEMPERATURE][id] = table.in[WALL_TEMPERATURE_END][id] = 1100;
        table.in[LENGTH][id] = 0.05;
        table.in[LAYER_HEIGHT][id] = 0.01;
        table.in[INLET_GAP][id] = 0.0008;
        table.in[FRICTION_FACTOR][id] = 0.03;
        table.in[HTC_SCALE][id] = 1;
    }
    return table;
}

/* Returns whether the whole file was written. */
static int write_sample(const Table *table, const char *path)
{
    FILE *file = fopen(path, "w");
    if (!file)
        return 0;
    fputs("case_id,deflector_outlet_pressure,deflector_pressure_loss,deflector_outlet_temperature,"
          "deflector_outlet_velocity,deflector_gap_min,deflector_gap_max,deflector_mach_max,deflector_heat,"
          "deflector_status\n", file);
    for (int id = 0; id < CASES; id += SAMPLE_STRIDE) {
        fprintf(file, "%d,", id);
        for (int c = 0; c < OUTPUTS; c++) {
            if (table->status[id] <= EXTRAPOLATED)
                fprintf(file, "%.17g", table->out[c][id]);
            fputc(',', file);
        }
        fprintf(file, "%d\n", table->status[id]);
    }
    int intact = !ferror(file);
    return fclose(file) == 0 && intact;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: deflector SAMPLE.csv\n", stderr);
        return 2;
    }
    Table table = new_grid();

    double start = omp_get_wtime();
#pragma omp parallel for schedule(dynamic, 64)
    for (size_t first = 0; first < CASES; first += BLOCK)
        march_block(&table, first);
    double seconds = omp_get_wtime() - start;

    if (!write_sample(&table, argv[1])) {
        perror(argv[1]);
        return 1;
    }
    printf("%.6f\n", seconds);
    return 0;
}
