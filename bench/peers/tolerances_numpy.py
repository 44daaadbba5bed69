"""Benchmark peer: configs/tolerances.toml in NumPy, on one thread.

    python3 tolerances_numpy.py DRAWS.csv OUTPUT.csv

DRAWS.csv has the engine's scenarios, so that the answers can be compared: the bore's error, the gas flow and the
throat. It prints the median seconds of the computation alone.

Broadcasting does the work that a careful user would get from it: all that does not read the vane angle, which
includes every logarithm, is computed once for all 31 angles. Outputs that nothing reads are left out, and so are the
statuses, which the engine also finds.
"""

import argparse
import statistics
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Doubles = NDArray[np.float64]

BORES = (0.028, 0.030, 0.032)
FRACTIONS = np.linspace(0.15, 0.4, 33)
ANGLES = np.arange(0.0, 61.0, 2.0)
STATION = 0.150
LIMIT = 1200
TIMED_CALLS = 3

# The defaults of the duct and the film.
LIP = 0.0
LIP_LOSS_L0, LIP_LOSS_L2 = 0.2, 0.125
GAS_TEMPERATURE, GAS_CP = 3000.0, 2175.0
COOLANT_TEMPERATURE, COOLANT_CP = 300.0, 1006.0
VISCOSITY = 9e-5
VELOCITY_RATIO = (1.4 * 287.05 * COOLANT_TEMPERATURE / 2.4 / (1.19 * 342 * GAS_TEMPERATURE / 2.19)) ** 0.5


def wall_temperatures(bore: float, fraction: float, draws: Doubles) -> Doubles:
    """A row for each vane angle, and a column for each scenario."""
    error, flow, throat = draws
    diameter = bore + error
    inner = throat + 2 * LIP
    slot = 0.5 * (diameter - inner)
    span = diameter + inner
    momentum = fraction * VELOCITY_RATIO
    log_q = np.log(2 * slot * span / (throat * throat * momentum))
    log_re = np.log((1 + fraction) * flow * (4 / np.pi) / (diameter * VISCOSITY))
    lip = np.minimum(LIP / slot, 2) * 0.5
    plain_l0 = 45.5 * np.exp(-0.39 * log_q) * (1 - LIP_LOSS_L0 * lip)
    plain_l2 = (195 * np.exp(-0.09 * log_re) - 10.6 * log_q) * (1 - LIP_LOSS_L2 * lip)
    swirl_scale = (diameter * span + inner * inner) * momentum / (1.5 * diameter * span)
    tangent = np.tan(np.radians(ANGLES))[:, np.newaxis]

    gain: Doubles = (tangent / (tangent * tangent + 1 + momentum)) ** 2 * (87 * swirl_scale * swirl_scale)
    gain += 1
    eta = np.divide(STATION / slot, gain, out=gain)
    np.subtract(plain_l0, eta, out=eta)
    np.minimum(eta, 0, out=eta)
    eta /= plain_l2 - plain_l0
    np.exp2(eta, out=eta)

    capacity = fraction * COOLANT_CP
    mixed = (GAS_CP * GAS_TEMPERATURE + capacity * COOLANT_TEMPERATURE) / (GAS_CP + capacity)
    eta *= COOLANT_TEMPERATURE - mixed
    eta += mixed
    return eta


def reduce_designs(draws: Doubles) -> Doubles:
    """A row for each design: the mean, the 99th percentile and the share over the limit."""
    rows = []
    for bore in BORES:
        for fraction in FRACTIONS:
            wall = wall_temperatures(bore, fraction, draws)
            typical = wall.mean(axis=1)
            scrap = np.count_nonzero(wall > LIMIT, axis=1) / wall.shape[1]
            hot = np.quantile(wall, 0.99, axis=1, overwrite_input=True)
            rows.append(np.column_stack([typical, hot, scrap]))
    return np.concatenate(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the tolerance study in NumPy.")
    parser.add_argument("draws", type=Path, metavar="DRAWS.csv")
    parser.add_argument("output", type=Path, metavar="OUTPUT.csv")
    arguments = parser.parse_args()
    draws = np.ascontiguousarray(np.loadtxt(arguments.draws, delimiter=",", skiprows=1).T)

    designs = reduce_designs(draws)
    seconds = []
    for _ in range(TIMED_CALLS):
        start = time.perf_counter()
        reduce_designs(draws)
        seconds.append(time.perf_counter() - start)

    table = np.column_stack([np.arange(len(designs)), designs])
    np.savetxt(arguments.output, table, fmt="%.17g", delimiter=",", header="case_id,typical,hot,scrap", comments="")
    print(f"{statistics.median(seconds):.9f}")


if __name__ == "__main__":
    main()
