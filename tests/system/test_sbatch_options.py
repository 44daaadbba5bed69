"""What sweep submit passes to sbatch, seen by a stand-in that queues nothing."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from harness import SWEEP

STAND_IN = """
import json, os, sys
variables = [name for name in os.environ if name.startswith("SBATCH_")]
with open("calls", "a") as calls:
    print(json.dumps({"words": sys.argv[1:], "variables": variables, "script": sys.stdin.read()}), file=calls)
if "--dependency=afterok:41" in sys.argv and "--comment=one job only" in sys.argv:
    sys.exit("the limit on jobs is reached")
print("Welcome to the cluster")
print("41;b" if "--clusters=a,b" in sys.argv else "41")
"""

ARRAY = "--array=0-2"
FINISHER = ["--dependency=afterok:41", "--kill-on-invalid-dep=yes"]


class SbatchOptionsTest(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.scratch / "study.toml").write_text("[let]\na = { from = 0, to = 1, count = 400000 }")
        sbatch = self.scratch / "sbatch"
        sbatch.write_text(f"#!{sys.executable} -IS\n{STAND_IN}")
        sbatch.chmod(0o755)
        self.calls = self.scratch / "calls"
        self.submit = [SWEEP, "submit", "study.toml", "-o", "run", "--tasks", "3"]

    def execute(self, command: list[str], **variables: str) -> "subprocess.CompletedProcess[str]":
        self.calls.write_text("")
        shutil.rmtree(self.scratch / "run", ignore_errors=True)
        environment = {**os.environ, "PATH": f"{self.scratch}:{os.environ['PATH']}", **variables}
        return subprocess.run(command, cwd=self.scratch, env=environment, capture_output=True, encoding="utf-8")

    def jobs(self, *options: str, **variables: str) -> list[list[str]]:
        """Each job's options but those that every job has. The script of a dry run must make the same calls."""
        script = self.execute([*self.submit, "--dry-run", *options], **variables).stdout
        self.execute(["sh", "-c", script], **variables)
        scripted = self.calls.read_text()
        self.messages = self.execute([*self.submit, *options], **variables).stderr
        self.assertEqual(self.calls.read_text(), scripted)

        jobs = []
        for call in map(json.loads, scripted.splitlines()):
            self.assertEqual([], call["variables"])
            call["words"].remove("--parsable")
            call["words"].remove("--open-mode=append")
            usual = ("--job-name=sweep", f"--output={self.scratch}")
            jobs.append([word for word in call["words"] if not word.startswith(usual)])
        return jobs

    def test_a_throttle_reaches_the_array_alone(self) -> None:
        expected = [[f"{ARRAY}%2"], FINISHER]
        self.assertEqual(expected, self.jobs("--max-running", "2"))
        self.assertEqual(expected, self.jobs(SBATCH_ARRAY_INX="0-99%2"))
        for words in (["--array=0-99%2"], ["--arr", "0-99%2"], ["-a0-99%2"], ["-Qa", "0-99%2"]):
            self.assertEqual(expected, self.jobs("--", *words, SBATCH_ARRAY_INX="1%7"))
            self.assertIn("--max-running 2", self.messages)

    def test_the_indices_of_an_array_are_left_out_with_a_note(self) -> None:
        self.assertEqual([[ARRAY], FINISHER], self.jobs("--", "--array=0-99"))
        self.assertIn("left out", self.messages)

    def test_the_finisher_follows_the_array_to_its_cluster(self) -> None:
        expected = [[ARRAY, "--clusters=a,b"], [FINISHER[0], "--clusters=b", FINISHER[1]]]
        self.assertEqual(expected, self.jobs(SBATCH_CLUSTERS="a,b"))
        for words in (["-M", "a,b"], ["-Ma,b"], ["--cluster=a,b"]):
            self.assertEqual(expected, self.jobs("--", *words))

    def test_what_delays_the_start_is_for_the_array_alone(self) -> None:
        words = ["-d", "afterok:7", "--ho", "--kill=no"]
        self.assertEqual([[ARRAY, *words], FINISHER], self.jobs("--", *words))
        self.assertIn("still cancels", self.messages)

    def test_only_the_finisher_is_waited_for(self) -> None:
        expected = [[ARRAY], [*FINISHER, "--wait"]]
        self.assertEqual(expected, self.jobs("--", "-W"))
        self.assertEqual(expected, self.jobs(SBATCH_WAIT="1"))
        self.assertIn("without finishing", self.messages)
        self.assertEqual([[ARRAY], FINISHER], self.jobs(SBATCH_WAIT="0"))

    def test_other_options_reach_both_jobs_even_where_their_values_look_like_ours(self) -> None:
        words = ["-J", "-W", "--comment", "--quiet", "-pQa", "--mem", "1G", "--wait-all-nodes=1", "-k", "--site-switch"]
        self.assertEqual([[ARRAY, *words], [*FINISHER, *words]], self.jobs("--", "--quiet", "--pars", *words))

    def test_the_users_own_log_is_taken(self) -> None:
        self.assertEqual([[ARRAY, "--output=x"], [*FINISHER, "--output=x"]], self.jobs(SBATCH_OUTPUT="x"))
        self.assertIn("logs go to mine.log", self.execute([*self.submit, "--", "-omine.log"]).stdout)

    def test_what_would_not_run_the_study_is_refused_before_anything_is_written(self) -> None:
        refusals = {
            "-- --wrap=true": "instead of the study",
            "-- --test": "--dry-run",
            "-- -vV": "--version",
            "-- --exclusive job.sh": "'job.sh' is not an option",
            "-- -n1 : -n2": "':' is not an option",
            "-- --comment": "needs a value",
            "-- -a 0-9%x": "after the %",
            "--max-running 3 -- -a0-9%2": "contradicts",
            "--max-running 0": "from 1 up",
            "--prepare --dry-run": "Leave one out",
        }
        for options, reason in refusals.items():
            done = self.execute([*self.submit, *options.split()])
            self.assertEqual(2, done.returncode, options)
            self.assertIn(reason, done.stderr)
            self.assertEqual("", self.calls.read_text())
            self.assertFalse((self.scratch / "run").exists())

    def test_a_refused_finisher_does_not_hide_that_the_array_is_queued(self) -> None:
        done = self.execute([*self.submit, "--", "--comment=one job only"])
        self.assertEqual(1, done.returncode)
        self.assertRegex(done.stderr, "array 41 is queued.*limit on jobs")
