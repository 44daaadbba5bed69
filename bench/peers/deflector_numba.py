"""Benchmark peer: the iterative deflector march over the cases of deflector-grid.toml, as a parallel Numba kernel.

    NUMBA_NUM_THREADS=2 python3 deflector_numba.py SAMPLE.csv

Prints the kernel's seconds, compilation excluded, and writes every 997th case to SAMPLE.csv.
The algebra is that of deflector.c, one case at a time. Numbers in brackets are the paper's equations.
"""

import argparse
import math
import time
from pathlib import Path

import numpy as np
from numba import njit, prange
from numpy.typing import NDArray

Doubles = NDArray[np.float64]
Integers = NDArray[np.int32]

OK, EXTRAPOLATED, INVALID_INPUT, NO_SOLUTION, NOT_CONVERGED = range(5)
OUTPUTS = ("outlet_pressure", "pressure_loss", "outlet_temperature", "outlet_velocity",
           "gap_min", "gap_max", "mach_max", "heat")
FRICTION_FACTOR = 5  # The place of the one input that may be zero.
STEPS = 50
TOLERANCE = 1e-10
MAX_ITERATIONS = 50
SAMPLE_STRIDE = 997

R = 287.05
AIR_MU = (8.2499782e-07, 7.2765238e-05, -5.561762e-05, 3.634485e-05, -1.2945676e-05, 1.8937877e-06)
AIR_LAMBDA = (0.00016289732, 0.10400266, -0.067379794, 0.044420752, -0.015876381, 0.0023297851)
AIR_CP = (1081.1645, -623.61558, 1613.7606, -1389.1705, 538.18097, -79.286068)

# NumPy's error model drops the test for zero that Python's puts before every division.
inlined = njit(fastmath=True, error_model="numpy", inline="always")


@inlined
def is_finite(x: float) -> bool:
    """Test the bits, because fastmath folds math.isfinite to true."""
    return bool(np.float64(x).view(np.int64) & 0x7FFFFFFFFFFFFFFF < 0x7FF0000000000000)


@inlined
def air(c: tuple[float, ...], t: float) -> float:
    x = min(max(t, 250.0), 2000.0) * 1e-3
    return c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * (c[4] + x * c[5]))))


@inlined
def mach_squared(v: float, t: float, cp: float) -> float:
    return v * v * (cp - R) / (cp * R * t)


@inlined
def out_of_range(flux: float, mu: float, t: float) -> bool:
    """Whether Re = 2G/(mu dz) or T is outside the model's range; flux is G/dz."""
    return flux < 2000 * mu or t < 250 or t > 2000


@inlined
def solve(n: int, log_c_over_p: float, inverse_2rt: float) -> tuple[float, bool]:
    """Return the root of C(1 + v^2/(2RT)) = P v^n (13, 19), n being 11 or 5, and whether Newton's method converged.

    With v = y (C/P)^(1/n) the equation is y^n = 1 + a y^2, and the start is y = 1.
    """
    v = math.exp(log_c_over_p / n)
    a = v * v * inverse_2rt
    y = 1.0
    if a > 1:  # Far above Mach 1, y = 1 may lie on the falling branch: start above the root instead.
        y = math.pow(2 * a, 1 / (n - 2))
    for _ in range(MAX_ITERATIONS):
        rising = y**11 if n == 11 else y**5  # Only a literal exponent becomes products.
        falling = a * y * y
        step = (rising - falling - 1) / (n * rising - 2 * falling)  # Relative to y.
        y -= y * step
        if n * step * step <= TOLERANCE:  # This bounds the error left (17).
            return v * y, True
    return v, False


@njit(fastmath=True, error_model="numpy")
def march(case: Doubles, out: Doubles) -> tuple[int, int]:
    """March one case into `out`. Return its status and the node that failed, or -1."""
    for c in range(len(case)):
        if not (is_finite(case[c]) and (case[c] > 0 or (c == FRICTION_FACTOR and case[c] == 0))):
            return INVALID_INPUT, -1
    flow, height, inlet_pressure, t, gap, friction, htc_scale, length, htc, htc_end, wall_start, wall_end = case

    flux = flow / height
    ds = length / STEPS
    p = inlet_pressure
    v = flux * R * t / (p * gap)
    cp = air(AIR_CP, t)
    inverse_2rt = 0.5 / (R * t)
    gap_min, gap_max, heat = 1e300, 0.0, 0.0
    mach2_max = mach_squared(v, t, cp)
    extrapolated = out_of_range(flux, air(AIR_MU, t), t)
    if mach2_max >= 1:
        return NO_SOLUTION, 0

    for node in range(1, STEPS + 1):
        # The head left after friction (11) and the heat balance.
        head = p + p * v * v * inverse_2rt * (1 - friction * ds / (2 * gap))
        if head <= 0:
            return NO_SOLUTION, node
        s, along = node * ds, node / STEPS
        alpha = htc_scale * (htc + along * (htc_end - htc))
        wall = wall_start + along * (wall_end - wall_start)
        conductance, capacity = alpha * ds, flux * cp
        t = (capacity * t + conductance * wall) / (capacity + conductance)
        heat += conductance * (wall - t)

        # Air at T. Phi^100 = Pr (Pr T/Tb)^42, so Phi costs one logarithm.
        mu, inverse_lambda, cp = air(AIR_MU, t), 1 / air(AIR_LAMBDA, t), air(AIR_CP, t)
        prandtl = mu * cp * inverse_lambda
        log_phi = 0.01 * math.log(prandtl * (prandtl * t / wall)**42)
        nu = mu * R * t / p
        k_over_head = flux * R * t / head
        inverse_2rt = 0.5 / (R * t)
        extrapolated |= out_of_range(flux, mu, t)

        # The entry solution (8) stands while s/(2 gap) < 15 (12); after that the developed one (9) does.
        h = alpha * inverse_lambda / 0.03036
        log_c_over_p = math.log(2 * k_over_head * (h * nu)**10 * h * h * s * math.sqrt(h * s)) - 12.5 * log_phi
        v, converged = solve(11, log_c_over_p, inverse_2rt)
        if converged and s * v >= 30 * k_over_head * (1 + v * v * inverse_2rt):
            h = alpha * inverse_lambda / 0.022
            log_c_over_p = math.log(2 * k_over_head * (h * nu)**4 * h) - 5 * log_phi
            v, converged = solve(5, log_c_over_p, inverse_2rt)
        mach2 = mach_squared(v, t, cp)
        if not is_finite(mach2):
            return NO_SOLUTION, node
        if not converged:
            return NOT_CONVERGED, node
        if mach2 >= 1:
            return NO_SOLUTION, node

        # Pressure, gap (3) and the running results.
        head_over_p = 1 + v * v * inverse_2rt
        p = head / head_over_p
        gap = k_over_head * head_over_p / v
        gap_min, gap_max, mach2_max = min(gap_min, gap), max(gap_max, gap), max(mach2_max, mach2)

    for c, value in enumerate((p, inlet_pressure - p, t, v, gap_min, gap_max, math.sqrt(mach2_max), heat * height)):
        if not is_finite(value):
            return NO_SOLUTION, -1
        out[c] = value
    return (EXTRAPOLATED if extrapolated else OK), -1


@njit(parallel=True, fastmath=True, error_model="numpy")
def march_all(cases: Doubles, outputs: Doubles, status: Integers, failed_node: Integers) -> None:
    """March each row of `cases`. A row of `outputs` is null under a status above 1."""
    for i in prange(len(cases)):
        status[i], failed_node[i] = march(cases[i], outputs[i])


def grid() -> Doubles:
    """Return a row of inputs for each case, in the order that `march` unpacks."""
    flow, pressure, temperature, htc = np.meshgrid(
        np.linspace(0.003, 0.006, 40), np.linspace(1.2e6, 2.5e6, 50), np.linspace(550, 750, 40),
        np.linspace(1000, 2200, 50), indexing="ij", sparse=True)
    columns = np.broadcast_arrays(flow, 0.01, pressure, temperature, 0.0008, 0.03, 1, 0.05, htc, 2000, 1100, 1100)
    cases: Doubles = np.stack(columns, axis=-1).reshape(-1, len(columns))
    return cases


def write_sample(path: Path, outputs: Doubles, status: Integers) -> None:
    with path.open("w") as file:
        print("case_id", *(f"deflector_{name}" for name in (*OUTPUTS, "status")), sep=",", file=file)
        for i in range(0, len(status), SAMPLE_STRIDE):
            cells = (f"{value:.17g}" if status[i] <= EXTRAPOLATED else "" for value in outputs[i])
            print(i, *cells, status[i], sep=",", file=file)


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the deflector march in Numba.")
    parser.add_argument("sample", type=Path, metavar="SAMPLE.csv", help="where to write every 997th case")
    sample = parser.parse_args().sample

    cases = grid()
    # np.full touches every page, so that the kernel is not timed taking page faults.
    outputs = np.full((len(cases), len(OUTPUTS)), np.nan)
    status = np.full(len(cases), -1, np.int32)
    failed_node = np.full(len(cases), -1, np.int32)
    march_all(cases[:1000], outputs[:1000], status[:1000], failed_node[:1000])

    start = time.perf_counter()
    march_all(cases, outputs, status, failed_node)
    seconds = time.perf_counter() - start

    write_sample(sample, outputs, status)
    print(f"{seconds:.6f}")


if __name__ == "__main__":
    main()
