"""Times the installed Python package beside its peers, and checks that their answers agree.

    python bench/python_package.py [POLARS]

POLARS is a folder in which npm has installed nodejs-polars, as bench/compare does in artifacts/compare/polars.
"""

import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import sweepengine as se

ROOT = Path(__file__).resolve().parents[1]
ROUNDS = 7
CASES = 1_000_000
POINTS = 2000
POINT_TARGET = 50e-6


def timed(work: Callable[[], object]) -> Callable[[], float]:
    def seconds() -> float:
        start = time.perf_counter()
        result = work()
        elapsed = time.perf_counter() - start
        del result
        return elapsed

    return seconds


def race(title: str, ours: Callable[[], float], peer: str, theirs: Callable[[], float]) -> None:
    """The two take turns, after a round that is not counted."""
    rounds = [(ours(), theirs()) for _ in range(ROUNDS + 1)][1:]
    ratio = statistics.median(their_time / our_time for our_time, their_time in rounds)
    our_times, their_times = zip(*rounds)
    print(f"{title}: {duration(our_times)}, {peer} {duration(their_times)}, {ratio:.2f} times as fast")


def duration(times: tuple[float, ...]) -> str:
    seconds = statistics.median(times)
    return f"{seconds * 1e6:.1f} µs" if seconds < 1e-3 else f"{seconds * 1e3:.1f} ms"


def plain_eta(q: Any, re: Any, x: Any) -> Any:
    """The film without swirl or lip, and with no checks."""
    l0 = 45.5 * q**-0.39
    l2 = 195 * re**-0.09 - 10.6 * np.log(q)
    return 0.5 ** (np.maximum(x - l0, 0) / (l2 - l0))


def film() -> None:
    random = np.random.default_rng(1)
    q = random.uniform(5, 40, CASES)
    x = random.uniform(0, 100, CASES)
    reynolds: dict[str, Any] = {"an array": random.uniform(1e5, 1e6, CASES), "one value": 1e5}
    for kind, re in reynolds.items():

        def ours() -> Any:
            return se.evaluate("film", q_ratio=q, re=re, x_over_b=x, columns=["film_eta"])["film_eta"]

        np.testing.assert_allclose(ours(), plain_eta(q, re, x), rtol=1e-9)
        race(f"film's η on a million cases, Re {kind}", timed(ours), "NumPy", timed(lambda: plain_eta(q, re, x)))


def point() -> None:
    study = se.Study(ROOT / "configs/wall-limit.toml")

    def each_of_many() -> float:
        start = time.perf_counter()
        for _ in range(POINTS):
            study.evaluate(duct_coolant_fraction=0.3, duct_vane_angle=45.0)
        return (time.perf_counter() - start) / POINTS

    race("one point of the tutorial's chain", each_of_many, "the target", lambda: POINT_TARGET)


def frame(polars: Path) -> None:
    card = ROOT / "configs/card.toml"
    script = shutil.copy(ROOT / "bench/peers/read_frame.mjs", polars)
    with tempfile.TemporaryDirectory() as run:
        subprocess.run([Path(sys.prefix) / "bin/sweep", "run", card, "-o", run], capture_output=True, check=True)
        cases = se.Study(card).to_pandas()
        expected = [*cases.shape, cases["film_eta"].sum()]
        del cases

        def read_by_polars() -> float:
            printed = subprocess.check_output(["node", script, f"{run}/cases/*.parquet"])
            seconds, *found = map(float, printed.split())
            np.testing.assert_allclose(found, expected, rtol=1e-9)
            return seconds

        race("card.toml to a frame", timed(lambda: se.Study(card).to_pandas()), "Polars from Parquet", read_by_polars)


if __name__ == "__main__":
    film()
    point()
    frame(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "artifacts/compare/polars")
