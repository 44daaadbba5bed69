"""A disk that fails only when it is flushed, as NFS does over its quota. strace makes fsync fail."""

import subprocess

from harness import SWEEP, SweepTest, contents


class FlushTest(SweepTest):
    def check_failure_of(self, calls: str) -> bool:
        """Fails these calls of fsync, which strace counts in each thread. Returns whether there were any."""
        target = self.folder / f"run {calls}"
        trace = self.scratch / "trace"
        run = ["run", str(self.study), "-o", str(target), "--set", self.setting]
        strace = ["strace", "-f", "--seccomp-bpf", "-o", str(trace), "-e", "trace=fsync"]
        strace += ["-e", f"inject=fsync:error=ENOSPC:when={calls}"]
        done = subprocess.run([*strace, SWEEP, *run], capture_output=True, encoding="utf-8", timeout=200)
        if "(INJECTED)" not in trace.read_text():
            self.assertEqual(0, done.returncode, done.stderr)
            return False

        self.assertEqual(1, done.returncode, done.stderr)
        self.assertIn("disk is full", done.stderr)
        self.assertEqual([], list(target.rglob("_SUCCESS")))
        self.sweep(*run, "--resume")
        self.assertEqual(self.plain, contents(target))
        return True

    def test_a_run_fails_and_resumes_when_every_flush_fails(self) -> None:
        self.assertTrue(self.check_failure_of("1+"))

    def test_a_run_fails_and_resumes_whichever_flush_fails(self) -> None:
        call = 1
        while self.check_failure_of(str(call)):
            call += 1

        # At the least there are the manifest, a part, the folder and the manifest again.
        self.assertGreater(call, 4)
