"""What dotnet publish does. CLONE names a checkout, and PUBLISH_LOG the output of its native publish."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import ROOT, SWEEP


def method_of(origin: str) -> str:
    """The method in which a warning stands, also where the compiler has made a class of one of its lambdas."""
    return re.sub(r"<>c[^.]*\.<(\w+)>.*", r"\1", origin).split("<")[0]


class PublishTest(unittest.TestCase):
    def test_every_warning_of_the_native_compiler_is_accounted_for(self) -> None:
        log = Path(os.environ["PUBLISH_LOG"]).read_text()
        accounts = (ROOT / "src/SweepEngine.Native/trim-warnings.md").read_text()
        warned = {method_of(origin) for origin in re.findall(r"warning IL\d+: ([^(\s]+)", log)}
        self.assertEqual(set(re.findall(r"^- `(.+)`$", accounts, re.MULTILINE)), warned)
        self.assertNotIn("will always throw", log)

    def test_without_a_linker_the_managed_build_replaces_a_native_one_and_says_so(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory())) / "published"
        shutil.copytree(Path(SWEEP).parent, folder)
        project = Path(os.environ["CLONE"]) / "src/SweepEngine.Cli"
        command = ["dotnet", "publish", str(project), "-c", "Release", "-o", str(folder)]
        done = subprocess.run([*command, "-p:CppCompilerAndLinker=absent"], capture_output=True, encoding="utf-8")
        self.assertEqual(0, done.returncode, done.stdout)
        self.assertIn("No C linker was found", done.stdout)
        self.assertRegex(subprocess.check_output([folder / "sweep", "info"], encoding="utf-8"), "build +managed")
        self.assertEqual([], list(folder.glob("libsweep*")))
