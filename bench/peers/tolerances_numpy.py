"""Benchmark peer: configs/tolerances.toml in NumPy, on one thread.

    python3 tolerances_numpy.py DRAWS.csv OUTPUT.csv [--factored]

DRAWS.csv has the engine's scenarios, so that the answers can be compared: the bore's error, the gas flow and the
throat. It prints the seconds of the computation alone.

By default it does the engine's work: it chains the kernels of closed_form_numpy.py, with all their outputs and
statuses, over one design's scenarios at a time. With --factored it is written for this study alone. It finds no status
and no output that nothing reads, and computes all that does not read the vane angle once for all 31 angles.
"""

import argparse
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from closed_form_numpy import duct, film, keep_freed_memory, wall

Doubles = NDArray[np.float64]

BORES = (0.028, 0.030, 0.032)
FRACTIONS = np.linspace(0.15, 0.4, 33)
ANGLES = np.arange(0.0, 61.0, 2.0)
STATION = 0.150
LIMIT = 1200

# The defaults of the duct and the film.
LIP = 0.0
LIP_LOSS_L0, LIP_LOSS_L1, LIP_LOSS_L2 = 0.2, 0.125, 0.125
GAS = GAS_TEMPERATURE, GAS_GAMMA, GAS_R, GAS_CP = 3000.0, 1.19, 342.0, 2175.0
COOLANT = COOLANT_TEMPERATURE, COOLANT_GAMMA, COOLANT_R, COOLANT_CP = 300.0, 1.4, 287.05, 1006.0
VISCOSITY = 9e-5
GAS_SPEED = (2 * GAS_GAMMA * GAS_R * GAS_TEMPERATURE / (GAS_GAMMA + 1)) ** 0.5
COOLANT_SPEED = (2 * COOLANT_GAMMA * COOLANT_R * COOLANT_TEMPERATURE / (COOLANT_GAMMA + 1)) ** 0.5


def columns(count: int, *values: float | Doubles) -> Doubles:
    """The inputs of a kernel, a row for each."""
    rows = np.empty((len(values), count))
    for row, value in zip(rows, values):
        row[:] = value
    return rows


def chained(bore: float, fraction: float, draws: Doubles) -> Doubles:
    """The wall's temperature, with a row for each vane angle and a column for each scenario."""
    error, flow, throat = draws
    count = len(error)
    of_duct = columns(count, flow, fraction, throat, bore + error, LIP, 0, *GAS, *COOLANT, VISCOSITY)
    of_film = columns(count, 0, 0, 0, 0, 0, LIP_LOSS_L0, LIP_LOSS_L1, LIP_LOSS_L2)
    of_wall = columns(count, 0, 0, COOLANT_TEMPERATURE, GAS_TEMPERATURE)
    from_duct, from_film, from_wall = np.empty((10, count)), np.empty((5, count)), np.empty((3, count))
    _, q, re, slot, lip_ratio, swirl, _, _, mixed, _ = from_duct
    temperatures = np.empty((len(ANGLES), count))
    for angle, temperature in zip(ANGLES, temperatures):
        of_duct[5] = angle
        duct(of_duct, from_duct)
        np.stack([q, re, STATION / slot, swirl, lip_ratio], out=of_film[:5])
        film(of_film, from_film)
        np.stack([from_film[3], mixed], out=of_wall[:2])
        wall(of_wall, from_wall)
        temperature[:] = from_wall[0]
    return temperatures


def factored(bore: float, fraction: float, draws: Doubles) -> Doubles:
    """The same temperatures, by broadcasting the angles against the scenarios as late as can be."""
    error, flow, throat = draws
    diameter = bore + error
    inner = throat + 2 * LIP
    slot = 0.5 * (diameter - inner)
    span = diameter + inner
    momentum = fraction * COOLANT_SPEED / GAS_SPEED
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


def reduce_designs(temperatures: Callable[[float, float, Doubles], Doubles], draws: Doubles) -> Doubles:
    """A row for each design: the mean, the 99th percentile and the share over the limit."""
    rows = []
    for bore in BORES:
        for fraction in FRACTIONS:
            walls = temperatures(bore, fraction, draws)
            typical = walls.mean(axis=1)
            scrap = np.count_nonzero(walls > LIMIT, axis=1) / walls.shape[1]
            hot = np.quantile(walls, 0.99, axis=1, overwrite_input=True)
            rows.append(np.column_stack([typical, hot, scrap]))
    return np.concatenate(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the tolerance study in NumPy.")
    parser.add_argument("draws", type=Path, metavar="DRAWS.csv")
    parser.add_argument("output", type=Path, metavar="OUTPUT.csv")
    parser.add_argument("--factored", action="store_true", help="use the form that is written for this study alone")
    arguments = parser.parse_args()
    draws = np.ascontiguousarray(np.loadtxt(arguments.draws, delimiter=",", skiprows=1).T)

    keep_freed_memory()
    start = time.perf_counter()
    designs = reduce_designs(factored if arguments.factored else chained, draws)
    seconds = time.perf_counter() - start

    table = np.column_stack([np.arange(len(designs)), designs])
    np.savetxt(arguments.output, table, fmt="%.17g", delimiter=",", header="case_id,typical,hot,scrap", comments="")
    print(f"{seconds:.9f}")


if __name__ == "__main__":
    main()
