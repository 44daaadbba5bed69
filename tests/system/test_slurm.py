"""sweep submit on a real Slurm. Run under with-slurm."""

import re
import subprocess

from harness import SWEEP, TOOL, SweepTest, contents, wait_until


def queue(*options: str) -> list[str]:
    return subprocess.check_output(["squeue", "--noheader", *options], encoding="utf-8").splitlines()


def job_ids(output: str) -> list[str]:
    return re.findall(r"Submitted job (?:array )?(\d+)", output)


class SlurmTest(SweepTest):
    def submit(self, *args: str, code: int = 0) -> str:
        return self.sweep("submit", self.study, "-o", self.target, "--set", self.setting, *args, code=code)

    def wait_for_queue(self) -> None:
        wait_until(lambda: not queue(), seconds=120)

    def script(self, *args: str) -> bytes:
        command = [SWEEP, "submit", str(self.study), "-o", str(self.target), "--set", self.setting, "--dry-run"]
        return subprocess.check_output([*command, *args])

    def run_script(self, script: bytes) -> "subprocess.CompletedProcess[bytes]":
        return subprocess.run(["sh"], input=script, cwd=self.scratch, capture_output=True)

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

    def test_the_managed_tool_submits_too(self) -> None:
        self.program = TOOL
        self.submit("--tasks", "1", "--wait")
        self.assertEqual(self.plain, contents(self.target))

    def test_the_script_of_a_dry_run_overwrites_and_waits(self) -> None:
        self.sweep("run", self.study, "-o", self.target, "--set", "film.re=1e5")
        other = contents(self.target)
        script = self.script("--tasks", "2", "--overwrite", "--wait")
        self.assertEqual(other, contents(self.target))
        done = self.run_script(script)
        self.assertEqual(0, done.returncode, done.stderr)
        self.assertEqual(self.plain, contents(self.target))

    def test_the_tasks_of_a_script_refuse_a_study_that_was_edited_while_they_waited(self) -> None:
        array = self.run_script(self.script("--tasks", "1", "--", "--hold")).stdout.split()[0]
        self.study.write_text(self.study.read_text().replace("to = 300", "to = 200"))
        subprocess.check_call([b"scontrol", b"release", array])
        self.wait_for_queue()
        self.assertEqual(["manifest.json"], list(contents(self.target)))
        self.assertIn("different study", next(self.target.glob(".sweep/logs/*_0.log")).read_text())

    def test_a_quiet_held_and_throttled_array_has_one_finisher_and_needs_one_release(self) -> None:
        output = self.submit("--tasks", "3", "--", "-QH", "--arr=0-99%1")
        array, finisher = job_ids(output)
        self.assertCountEqual([f"{array}_[0-2%1]", finisher], queue("--format=%i"))
        self.assertIn(f"scontrol release {array}", output)
        subprocess.check_call(["scontrol", "release", array])
        self.wait_for_queue()
        self.assertEqual(self.plain, contents(self.target))

    def test_a_log_keeps_what_an_earlier_attempt_wrote(self) -> None:
        array, _ = job_ids(self.submit("--tasks", "1", "--", "--hold"))
        log = self.target / f".sweep/logs/{array}_0.log"
        log.write_text("the first attempt\n")
        subprocess.check_call(["scontrol", "release", array])
        self.wait_for_queue()
        self.assertRegex(log.read_text(), "^the first attempt\nRan 400,000")

    def test_failed_tasks_fail_a_submission_and_a_script_that_wait(self) -> None:
        # Slurm fails a task whose log it cannot open.
        options = ["--tasks", "2", "--wait", "--", f"--output={self.scratch}/absent/log"]
        self.assertIn("without finishing", self.submit(*options, code=1))
        self.assertNotEqual(0, self.run_script(self.script(*options)).returncode)
        self.wait_for_queue()

    def test_a_refusal_by_sbatch_is_passed_on(self) -> None:
        self.assertIn("invalid partition", self.submit("--tasks", "2", "--", "--partition=absent", code=1))
