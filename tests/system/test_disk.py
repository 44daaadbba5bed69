"""A disk that really fills, and one that cannot be written: small tmpfs mounts, which need root."""

import subprocess

from harness import SweepTest, contents


class DiskTest(SweepTest):
    def setUp(self) -> None:
        super().setUp()
        self.disk = self.scratch / "disk"
        self.disk.mkdir()
        needed = sum(part.stat().st_size for part in self.folder.glob("plain/*/*.parquet"))
        mount = ["mount", "-t", "tmpfs", "-o", f"size={needed // 2}", "tmpfs", str(self.disk)]
        if subprocess.run(mount, check=False).returncode:
            self.skipTest("a tmpfs cannot be mounted here")
        self.addCleanup(subprocess.check_call, ["umount", self.disk])
        self.target = self.disk / "run"

    def run_study(self, *args: str, code: int) -> str:
        return self.sweep("run", self.study, "-o", self.target, "--set", self.setting, *args, code=code)

    def remount(self, options: str) -> None:
        subprocess.check_call(["mount", "-o", f"remount,{options}", self.disk])

    def test_a_full_disk_leaves_a_run_that_resumes_to_the_same_bytes(self) -> None:
        self.assertIn("not enough disk space", self.run_study(code=1))
        self.assertFalse(self.target.exists())

        self.assertRegex(self.run_study("--no-space-check", "--threads", "1", code=1), "disk is full.*--resume")
        parts = {name: digest for name, digest in contents(self.target).items() if name != "manifest.json"}
        self.assertTrue(parts)
        self.assertLessEqual(parts.items(), self.plain.items())

        self.remount("size=50m")
        self.run_study("--resume", code=0)
        self.assertEqual(self.plain, contents(self.target))

    def test_a_read_only_disk_is_explained_and_can_still_be_verified(self) -> None:
        self.remount("size=50m")
        self.run_study(code=0)
        self.remount("ro")
        self.assertIn("Read-only file system", self.run_study("--overwrite", code=1))
        self.assertIn("whole", self.sweep("verify", self.target))
