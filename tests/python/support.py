"""What the tests of the Python package share. They run in an environment that has the wheel installed."""

import json
import os
import subprocess
import sys
import tempfile
import textwrap
import unittest
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from duck import Columns, query
from numpy.typing import ArrayLike

ROOT = Path(__file__).resolve().parents[2]
CONFIGS = ROOT / "configs"
SWEEP = Path(sys.prefix) / "bin/sweep"

# Its table has text, whole numbers and gaps. Some of its marches fail, which gives nulls of each type.
MIXED_TABLE = """
SELECT
    if(n % 5 = 1, NULL, 'Düse ' || repeat('α', n % 9) || n) AS label,
    n AS serial,
    if(n % 7 = 2, NULL, n // 7) AS batch,
    (1 + n) / 1000 AS deflector_flow
FROM range(40) AS numbers(n)
"""
MIXED = """
[cases]
file = "mixed.parquet"

[deflector]
htc = { from = 1000, to = 3000, count = 50 }
wall_temperature = 1100
length = "50 mm"
layer_height = "10 mm"
inlet_pressure = "15 bar"
inlet_temperature = 650
inlet_gap = "0.8 mm"

[let]
margin = { from = 0, to = 1, count = 70 }
"""

# Hours of work, of which no row is kept.
ENDLESS: dict[str, Any] = {
    "film": {
        "q_ratio": {"from": 5, "to": 300, "count": 10000},
        "re": {"from": 1e5, "to": 1e6, "count": 10000},
        "x_over_b": {"from": 0, "to": 100, "count": 3000},
    },
    "output": {"where": "film_eta < 0"},
}


def resident_megabytes() -> float:
    pages = int(Path("/proc/self/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6


def bits(values: ArrayLike) -> Any:
    """Doubles as integers that are equal only for the same bits, or for two NaNs."""
    doubles = np.asarray(values, dtype=np.float64)
    return np.where(np.isnan(doubles), np.nan, doubles).view(np.int64)


class PackageTest(unittest.TestCase):
    """Each test works in an empty folder of its own."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("ignore", UserWarning)

    def mixed_study(self) -> Path:
        query(f"COPY ({MIXED_TABLE}) TO 'mixed.parquet'")
        Path("mixed.toml").write_text(MIXED)
        return Path("mixed.toml")

    def sweep(self, *words: str | Path, code: int = 0) -> "subprocess.CompletedProcess[str]":
        done = subprocess.run([SWEEP, *words], capture_output=True, encoding="utf-8", timeout=100)
        self.assertEqual(code, done.returncode, done.stderr)
        return done

    def printed(self, *words: str | Path, code: int = 0) -> Any:
        return json.loads(self.sweep(*words, "--json", code=code).stdout)

    def stored(self, study: Path, *words: str) -> Columns:
        """The rows that the command writes, as DuckDB reads them."""
        self.sweep("run", study, "-o", "stored", "--overwrite", *words)
        return query("FROM 'stored/cases/*.parquet'")

    def python(self, code: str, **environment: str) -> str:
        """The output of a new interpreter, which must end well and in time."""
        command = [sys.executable, "-c", textwrap.dedent(code)]
        variables = {**os.environ, "PYTHONPATH": str(Path(__file__).parent), **environment}
        done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=100, env=variables)
        self.assertEqual(0, done.returncode, done.stderr)
        return done.stdout

    def assert_same(self, expected: Mapping[str, Any], actual: Any) -> None:
        """The same columns in the same order, and every value the same to the bit."""
        self.assertEqual(list(expected), list(actual))
        for name, values in expected.items():
            if values.dtype == object:
                self.assertEqual(list(values), list(actual[name]), name)
            else:
                self.assertTrue(np.array_equal(bits(values), bits(actual[name])), name)
