"""What the tests of an installed sweep share.

SWEEP names the command, which in CI is the native build. TOOL names the managed one, from the tool package.
"""

import hashlib
import os
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path

SWEEP = os.environ.get("SWEEP", "sweep")
TOOL = os.environ.get("TOOL", SWEEP)
ROOT = Path(__file__).resolve().parents[2]
STUDY = """
[film]
q_ratio = { from = 5, to = 300, count = 40 }
re = { from = 1e5, to = 1e6, count = 100, scale = "log" }
x_over_b = { from = 0, to = 100, count = 100 }

[objective]
maximize = ["film_eta", "film_x_over_b"]
"""

# Every way that a shell or Slurm might take a name for something else.
AWKWARD = "a b 'c' \"d\" $HOME $(touch pwned) `touch pwned` %j;&"


def contents(run: Path) -> dict[str, str]:
    """The SHA-256 of every file of a run that a user sees."""
    files = (file for file in run.rglob("*") if file.is_file() and ".sweep" not in file.parts)
    return {str(file.relative_to(run)): hashlib.sha256(file.read_bytes()).hexdigest() for file in files}


def wait_until(condition: Callable[[], object], seconds: float = 60) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError(f"the condition was not met in {seconds} s")
        time.sleep(0.05)


class SweepTest(unittest.TestCase):
    """A folder with an awkward name, a study in it, and that study's plain run to compare with."""

    program = SWEEP

    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.folder = self.scratch / AWKWARD
        self.folder.mkdir()
        self.study = self.folder / "study.toml"
        self.study.write_text(STUDY)
        self.setting = f"name={AWKWARD}\nEND_OF_SWEEP_SCRIPT\ntouch pwned\nlast line"
        self.target = self.folder / "run"
        self.sweep("run", self.study, "-o", self.folder / "plain", "--set", self.setting)
        self.plain = contents(self.folder / "plain")

    def tearDown(self) -> None:
        self.assertEqual([], list(self.scratch.rglob("pwned")))

    def sweep(self, *args: str | Path, code: int = 0) -> str:
        command = [self.program, *args]
        done = subprocess.run(command, cwd=self.scratch, capture_output=True, encoding="utf-8", timeout=200)
        self.assertEqual(code, done.returncode, done.stderr)
        return done.stdout + done.stderr
