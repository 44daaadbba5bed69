"""Benchmark peer: the closed-form models in NumPy, on one thread.

    python3 closed_form_numpy.py MODEL INPUT.f64 --make N     write N seeded random cases
    python3 closed_form_numpy.py MODEL INPUT.f64 OUTPUT.f64   evaluate them and print the median seconds

Both files are little-endian doubles, column after column, in the order that MODELS gives. The status is the last
output column, and NaN stands for null. Kernels run over chunks that stay in cache and write into the output in place.
"""

import argparse
import ctypes
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.special import i0e, i1e

Doubles = NDArray[np.float64]
Mask = NDArray[np.bool_]

INVALID_INPUT, NO_SOLUTION = 2, 3
CHUNK = 50_000  # Long enough to hide the cost of a NumPy call, short enough to stay in cache.
TIMED_CALLS = 9

R = 287.05
AIR_MU = (8.2499782e-07, 7.2765238e-05, -5.561762e-05, 3.634485e-05, -1.2945676e-05, 1.8937877e-06)
AIR_LAMBDA = (0.00016289732, 0.10400266, -0.067379794, 0.044420752, -0.015876381, 0.0023297851)
AIR_CP = (1081.1645, -623.61558, 1613.7606, -1389.1705, 538.18097, -79.286068)


def air(t: Doubles, *properties: tuple[float, ...]) -> list[Doubles]:
    """Evaluate each property's polynomial at the clamped temperature."""
    x = np.clip(t, 250.0, 2000.0)
    x *= 1e-3
    values = []
    for c in properties:
        y = x * c[5]
        for coefficient in c[4:0:-1]:
            y += coefficient
            y *= x
        y += c[0]
        values.append(y)
    return values


def within(x: Doubles, low: float, high: float) -> Mask:
    return (x >= low) & (x <= high)


def positive(*columns: Doubles) -> Mask:
    mask = columns[0] > 0
    for column in columns[1:]:
        mask &= column > 0
    return mask


def settle(inputs: Doubles, out: Doubles, valid: Mask, in_range: Mask | None = None) -> Mask:
    """Write the statuses, null the cases that are invalid or overflowed, and return the mask of the rest."""
    values, status = out[:-1], out[-1]
    valid &= np.isfinite(inputs).all(axis=0)
    solved: Mask = valid & np.isfinite(values).all(axis=0)
    status[:] = 0 if in_range is None else ~in_range
    failed = np.flatnonzero(~solved)
    values[:, failed] = np.nan
    status[failed] = np.where(valid[failed], NO_SOLUTION, INVALID_INPUT)
    return solved


def duct(inputs: Doubles, out: Doubles) -> None:
    flow, f, d, diameter, lip, angle, t_g, gamma_g, r_g, cp_g, t_c, gamma_c, r_c, cp_c, mu = inputs
    m, q, re, slot, lip_ratio, swirl, best_angle, best_swirl, mixed, _ = out

    inner = d + 2 * lip
    np.sqrt(gamma_c * r_c * t_c * (gamma_g + 1) / (gamma_g * r_g * t_g * (gamma_c + 1)), out=m)
    np.divide((1 + f) * flow * (4 / np.pi), diameter * mu, out=re)
    width, span, fm = diameter - inner, diameter + inner, f * m
    np.multiply(width, 0.5, out=slot)
    np.divide(lip, slot, out=lip_ratio)
    np.divide(width * span, d * d * fm, out=q)

    # As q d^2 = A/(f m), the swirl is scale * tan / (tan^2 + peak), which is greatest at tan^2 = peak = 1 + f m.
    scale = (diameter * span + inner * inner) * fm / (1.5 * diameter * span)
    peak = fm + 1
    tangent, best_tangent = np.tan(angle * (np.pi / 180)), np.sqrt(peak)
    np.divide(scale * tangent, tangent * tangent + peak, out=swirl)
    np.divide(scale, 2 * best_tangent, out=best_swirl)
    np.arctan(best_tangent, out=best_angle)
    best_angle *= 180 / np.pi

    capacity = f * cp_c
    np.divide(cp_g * t_g + capacity * t_c, cp_g + capacity, out=mixed)

    valid = positive(flow, f, d, width, t_g, r_g, cp_g, t_c, r_c, cp_c, mu)
    valid &= (lip >= 0) & (angle >= 0) & (angle < 90) & (gamma_g > 1) & (gamma_c > 1)
    settle(inputs, out, valid, within(f, 0.1, 0.4) & (angle <= 60) & within(m, 0.27, 0.33))


def film(inputs: Doubles, out: Doubles) -> None:
    q, re, x, swirl, lip = inputs[:5]
    losses, lengths = inputs[5:], out[:3]
    l0, l1, l2, eta, status = out

    log_q, log_re = np.log(q), np.log(re)
    np.multiply(losses, np.minimum(lip, 2) * -0.5, out=lengths)
    lengths += 1
    lengths *= 87 * swirl * swirl + 1
    l0 *= 45.5 * np.exp(-0.39 * log_q)
    l1 *= 6.8 * np.exp(-0.17 * log_re) * q
    l2 *= 195 * np.exp(-0.09 * log_re) - 10.6 * log_q

    np.subtract(l0, x, out=eta)
    np.minimum(eta, 0, out=eta)
    eta /= l2 - l0
    crossed = np.flatnonzero(l2 <= l0)
    eta[crossed] = 0  # So that these cases do not pass for overflows, which lose their lengths too.
    np.exp2(eta, out=eta)

    valid = positive(q, re) & (inputs[2:] >= 0).all(axis=0) & (losses < 1).all(axis=0)
    solved = settle(inputs, out, valid, within(q, 5, 40) & within(re, 1e5, 1e6) & (swirl <= 0.15) & (lip <= 2))
    crossed = crossed[solved[crossed]]
    kept = lengths[:, crossed]
    lengths[:, crossed] = np.where(kept > 0, kept, np.nan)
    eta[crossed] = np.nan
    status[crossed] = NO_SOLUTION


def slot(inputs: Doubles, out: Doubles) -> None:
    """The form "mixing", with air's properties for both streams."""
    distance, height, flux, blowing, pressure, t_g, t_c, turbulence, k, lip, eta_limit, r_g, r_c = inputs
    eta, theta, t_wall, length, x, re, velocity_ratio, temperature_ratio, mach, _ = out

    cp_g, mu_g = air(t_g, AIR_CP, AIR_MU)
    cp_c, mu_c = air(t_c, AIR_CP, AIR_MU)
    c = cp_g / cp_c
    flow_per_span = blowing * flux * height
    np.divide(distance, height, out=x)
    np.divide(flow_per_span, mu_c, out=re)
    np.divide(t_c, t_g, out=temperature_ratio)
    np.divide(blowing * temperature_ratio * r_c, r_g, out=velocity_ratio)
    np.sqrt(r_g * t_g * (1 / 1.4), out=mach)
    mach *= flux / pressure

    # The gas that a unit of coolant has taken in, by the boundary layer or by turbulence, whichever is more.
    four_s = np.sqrt(np.sqrt(flow_per_span / mu_g))
    four_s *= 4 * blowing
    rate = k * turbulence / blowing
    taken = np.exp(0.8 * np.log(1 + x / four_s))
    taken -= 1
    np.maximum(taken, rate * x, out=taken)
    taken *= c
    np.divide(1, 1 + taken, out=eta)
    np.subtract(1, eta, out=theta)
    np.subtract(t_g, eta * (t_g - t_c), out=t_wall)

    w = (1 - eta_limit) / (eta_limit * c)
    grown = 1 + w
    grown *= np.sqrt(np.sqrt(grown))
    np.minimum(four_s * (grown - 1), w / rate, out=length)
    length *= height

    valid = positive(height, flux, blowing, pressure, t_c, eta_limit, r_g, r_c)
    valid &= (distance >= 0) & (t_c < t_g) & within(turbulence, 0, 1) & (k >= 0) & (lip >= 0) & (eta_limit < 1)
    in_range = (t_c >= 250) & (t_g <= 2000) & (turbulence <= 0.35) & within(k, 0.1, 0.4) & within(blowing, 0.4, 3.2)
    in_range &= (x <= 35) & within(velocity_ratio, 0.12, 1.2) & within(re, 4500, 27000) & (mach <= 0.3)
    settle(inputs, out, valid, in_range & within(c, 0.95, 1.2))


def wall(inputs: Doubles, out: Doubles) -> None:
    eta, mixed, coolant, gas = inputs
    temperature, theta, _ = out

    np.subtract(mixed, coolant, out=temperature)
    np.subtract(1, eta, out=theta)
    theta *= temperature
    np.add(coolant, theta, out=temperature)
    theta /= gas - coolant

    settle(inputs, out, within(eta, 0, 1) & (coolant > 0) & (coolant <= mixed) & (mixed <= gas) & (coolant < gas))


def curtain(inputs: Doubles, out: Doubles) -> None:
    m, n, theta, k = inputs
    edges = out[:2]
    u, t, ratio, _ = out

    np.subtract(1, inputs[:2], out=edges)
    edges *= theta
    edges += inputs[:2]
    np.log(t, out=ratio)
    ratio *= k - 0.8
    ratio += 0.8 * np.log(u)
    np.exp(ratio, out=ratio)

    valid = (m >= 0) & (n > 0) & within(theta, 0, 1)
    settle(inputs, out, valid, (m <= 5) & within(n, 0.8, 1) & within(k, 0.22, 0.4))


def rig(inputs: Doubles, out: Doubles) -> None:
    t_wall, t_adiabatic, t_reference_wall, t_reference, t_gas, loss, reference_loss = inputs
    ratio, _ = out

    # Each property at Tr over its value at T0. With Pr = mu cp / lambda, their factor is cp^0.43 mu^-0.37 lambda^0.57.
    ratio[:] = 0
    properties = AIR_CP, AIR_MU, AIR_LAMBDA
    for term, at_gas, exponent in zip(air(t_reference, *properties), air(t_gas, *properties), (0.43, -0.37, 0.57)):
        term /= at_gas
        np.log(term, out=term)
        term *= exponent
        ratio += term
    np.exp(ratio, out=ratio)
    rise, reference_rise = t_wall - t_adiabatic, t_reference_wall - t_reference
    ratio *= (1 - loss) * reference_rise
    ratio /= (1 - reference_loss) * rise

    valid = positive(t_adiabatic, t_reference, t_gas, rise, reference_rise)
    valid &= (loss >= 0) & (loss < 1) & (reference_loss >= 0) & (reference_loss < 1)
    settle(inputs, out, valid, within(t_reference, 250, 2000) & within(t_gas, 250, 2000))


def mist(inputs: Doubles, out: Doubles) -> None:
    re, moisture, droplet, tube, pressure, t, density = inputs
    sink, flux_ratio, beta, beta_max, nu, htc, _ = out

    liquid_share = moisture * pressure / (R * t * density)
    np.sqrt(12 * liquid_share, out=sink)
    sink /= droplet
    half_bd = 0.5 * sink * tube
    re_01 = np.exp(0.1 * np.log(re))
    re_09 = re / re_01
    np.divide(i1e(half_bd), i0e(half_bd), out=flux_ratio)
    flux_ratio *= (re_01 - 0.76) * half_bd * (2 * 43.47)
    flux_ratio /= re_09
    np.multiply(re_01, 1 / 0.76, out=beta_max)
    np.divide(1 + flux_ratio, 1 + flux_ratio / beta_max, out=beta)
    np.divide(0.023 * re_09 * beta, re_01, out=nu)
    np.divide(nu, tube, out=htc)
    conductivity, viscosity = air(t, AIR_LAMBDA, AIR_MU)
    htc *= conductivity
    mach = re * viscosity * np.sqrt(t * (R / 1.4)) / (pressure * tube)

    valid = (re >= 1) & (moisture >= 0) & positive(droplet, tube, pressure, t, density)
    in_range = within(droplet, 20e-6, 100e-6) & (re >= 1e4) & within(t, 250, 2000)
    in_range &= (droplet <= 0.1 * tube) & (liquid_share <= 0.01) & (mach <= 0.5)
    settle(inputs, out, valid, in_range)


@dataclass(frozen=True)
class Model:
    kernel: Callable[[Doubles, Doubles], None]
    inputs: dict[str, tuple[float, float]]  # Each with the bounds of its ordinary random values.
    outputs: tuple[str, ...]


MODELS = {
    "duct": Model(
        duct,
        {"gas_flow": (0.1, 2), "coolant_fraction": (0.1, 0.4), "throat_diameter": (0.015, 0.025),
         "diameter": (0.032, 0.06), "lip_thickness": (0, 0.003), "vane_angle": (0, 60), "gas_temperature": (2000, 3400),
         "gas_gamma": (1.15, 1.3), "gas_constant": (300, 400), "gas_cp": (1800, 2400),
         "coolant_temperature": (250, 500), "coolant_gamma": (1.3, 1.45), "coolant_constant": (260, 300),
         "coolant_cp": (900, 1100), "viscosity": (7e-5, 1e-4)},
        ("velocity_ratio", "q_ratio", "re", "slot_width", "lip_ratio", "swirl", "best_vane_angle", "best_swirl",
         "mixed_temperature")),
    "film": Model(
        film,
        {"q_ratio": (5, 40), "re": (1e5, 1e6), "x_over_b": (0, 100), "swirl": (0, 0.15), "lip_ratio": (0, 2),
         "lip_loss_l0": (0.1, 0.3), "lip_loss_l1": (0.1, 0.15), "lip_loss_l2": (0.1, 0.15)},
        ("l0_over_b", "l1_over_d", "l2_over_b", "eta")),
    "slot": Model(
        slot,
        {"distance": (0, 0.1), "height": (0.003, 0.005), "gas_mass_flux": (40, 60), "blowing_ratio": (1, 1.7),
         "pressure": (1e5, 3e5), "gas_temperature": (700, 1400), "coolant_temperature": (300, 450),
         "turbulence": (0, 0.35), "mixing_factor": (0.1, 0.4), "lip_ratio": (0.2, 1), "eta_limit": (0.4, 0.9),
         "gas_constant": (280, 295), "coolant_constant": (280, 295)},
        ("eta", "theta", "wall_temperature", "cooled_length", "x_over_b", "re", "velocity_ratio", "temperature_ratio",
         "gas_mach")),
    "wall": Model(
        wall,
        {"eta": (0, 1), "mixed_temperature": (1500, 2700), "coolant_temperature": (250, 700),
         "gas_temperature": (2700, 3400)},
        ("temperature", "theta")),
    "curtain": Model(
        curtain,
        {"velocity_ratio": (0, 5), "temperature_ratio": (0.8, 1), "theta": (0, 1), "exponent": (0.22, 0.4)},
        ("edge_velocity_ratio", "edge_temperature_ratio", "htc_ratio")),
    "rig": Model(
        rig,
        {"wall_temperature": (350, 450), "adiabatic_temperature": (290, 340), "reference_wall_temperature": (350, 450),
         "reference_temperature": (280, 340), "gas_temperature": (280, 400), "loss": (0, 0.1),
         "reference_loss": (0, 0.1)},
        ("htc_ratio",)),
    "mist": Model(
        mist,
        {"re": (1e4, 1e6), "moisture": (0, 1), "droplet_diameter": (20e-6, 100e-6), "tube_diameter": (0.005, 0.1),
         "pressure": (1e5, 3e6), "temperature": (280, 450), "liquid_density": (880, 1000)},
        ("sink", "flux_ratio", "beta", "beta_max", "nu", "htc")),
}


def make_cases(model: Model, count: int) -> Doubles:
    """Draw ordinary cases, then disturb one in eight."""
    random = np.random.default_rng(0)
    cases: Doubles = np.stack([random.uniform(low, high, count) for low, high in model.inputs.values()])
    scattered = np.flatnonzero(random.random(count) < 0.11)
    cases[:, scattered] *= np.exp(random.normal(0, 0.8, (len(cases), len(scattered))))
    spoilt = np.flatnonzero(random.random(count) < 0.015)
    cases[random.integers(len(cases), size=len(spoilt)), spoilt] = random.choice([-1, np.nan, np.inf], len(spoilt))
    return cases


def keep_freed_memory() -> None:
    """Stop glibc returning freed temporaries to the system: faulting them in again costs more than the maths."""
    libc = ctypes.CDLL(None)
    if hasattr(libc, "mallopt"):
        m_trim_threshold, m_mmap_threshold = -1, -3
        libc.mallopt(m_trim_threshold, 1 << 30)
        libc.mallopt(m_mmap_threshold, 1 << 24)


def evaluate(model: Model, inputs: Doubles, out: Doubles) -> float:
    """Fill `out` and return the seconds that took."""
    start = time.perf_counter()
    with np.errstate(all="ignore"):
        for first in range(0, inputs.shape[1], CHUNK):
            model.kernel(inputs[:, first:first + CHUNK], out[:, first:first + CHUNK])
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description="Time a closed-form model in NumPy.")
    parser.add_argument("model", choices=MODELS)
    parser.add_argument("input", type=Path, metavar="INPUT.f64")
    action = parser.add_mutually_exclusive_group(required=True)
    action.add_argument("output", type=Path, metavar="OUTPUT.f64", nargs="?")
    action.add_argument("--make", type=int, metavar="N", help="write N seeded random cases to INPUT.f64")
    arguments = parser.parse_args()
    model = MODELS[arguments.model]

    if arguments.make is not None:
        make_cases(model, arguments.make).astype("<f8", copy=False).tofile(arguments.input)
        return

    if arguments.input.stat().st_size % (8 * len(model.inputs)):
        parser.error(f"{arguments.input} does not hold {len(model.inputs)} equal columns of doubles")
    inputs = np.fromfile(arguments.input, "<f8").reshape(len(model.inputs), -1)
    out = np.empty((len(model.outputs) + 1, inputs.shape[1]), "<f8")
    keep_freed_memory()
    evaluate(model, inputs, out)
    seconds = statistics.median(evaluate(model, inputs, out) for _ in range(TIMED_CALLS))
    out.tofile(arguments.output)
    print(f"{seconds:.9f}")


if __name__ == "__main__":
    main()
