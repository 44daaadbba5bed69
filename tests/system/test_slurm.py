"""sweep submit on a real Slurm. Run under with-slurm."""

import subprocess
import time

from harness import SWEEP, SweepTest, contents


class SlurmTest(SweepTest):
    def submit(self, *args: str, code: int = 0) -> str:
        return self.sweep("submit", self.study, "-o", self.target, "--set", self.setting, *args, code=code)

    def wait_for_queue(self) -> None:
        deadline = time.monotonic() + 120
        while subprocess.check_output(["squeue", "--noheader"]):
            self.assertLess(time.monotonic(), deadline, "the queue did not empty")
            time.sleep(0.2)

    def test_an_array_gives_the_plain_run_and_submitting_again_does_only_what_is_missing(self) -> None:
        self.assertIn("3 tasks for 7 parts", self.submit("--tasks", "3", "--wait", "--", "--time=5"))
        self.assertEqual(self.plain, contents(self.target))
        self.assertEqual(4, len(list((self.target / ".sweep/logs").iterdir())))
        self.assertIn("nothing was submitted", self.submit("--tasks", "3"))

        kept = self.target / "cases/part-00001.parquet"
        written = kept.stat().st_mtime_ns
        (self.target / "cases/part-00004.parquet").unlink()
        self.assertIn("1 task for 1 part", self.submit("--tasks", "3"))
        self.wait_for_queue()
        self.assertEqual(self.plain, contents(self.target))
        self.assertEqual(written, kept.stat().st_mtime_ns)

    def test_the_script_of_a_dry_run_works_as_it_stands(self) -> None:
        command = [SWEEP, "submit", str(self.study), "-o", str(self.target), "--set", self.setting, "--tasks", "2"]
        script = subprocess.check_output([*command, "--dry-run"])
        self.assertFalse(self.target.exists())
        subprocess.run(["bash", "-e"], input=script, cwd=self.scratch, check=True, stdout=subprocess.DEVNULL)
        self.wait_for_queue()
        self.assertEqual(self.plain, contents(self.target))

    def test_failed_tasks_fail_a_submission_that_waits(self) -> None:
        # The runtime cannot start with so small a heap.
        broken = "--export=ALL,DOTNET_GCHeapHardLimit=0x1000"
        self.assertIn("without finishing", self.submit("--tasks", "2", "--wait", "--", broken, code=1))
        self.wait_for_queue()

    def test_a_refusal_by_sbatch_is_passed_on(self) -> None:
        self.assertIn("invalid partition", self.submit("--tasks", "2", "--", "--partition=absent", code=1))
