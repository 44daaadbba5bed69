"""The packages as a stranger gets them: the tool outside any checkout, and the library in a program of its own.

FEED names a folder with the packages.
"""

import json
import os
import re
import shutil
import subprocess

from harness import ROOT, TOOL, SweepTest


class PackageTest(SweepTest):
    program = TOOL

    def test_the_tool_alone_runs_the_main_job(self) -> None:
        self.assertRegex(self.sweep("--version"), r"^sweep \d+\.\d+\.\d+\n$")
        self.sweep("new", "card")
        self.sweep("run", "card.toml", "-o", "runs/card")
        self.assertEqual(2_000_000, json.loads((self.scratch / "runs/card/manifest.json").read_text())["rows"])
        self.sweep("verify", "runs/card")
        self.sweep("report", "runs/card")

    def test_the_program_in_the_library_guide_builds_on_the_package_and_prints_what_the_guide_says(self) -> None:
        guide = (ROOT / "docs/library.md").read_text()
        program = self.scratch / "program"
        program.mkdir()
        shutil.copy(ROOT / "tests/system/Program.csproj.in", program / "Program.csproj")
        (program / "Program.cs").write_text("\n".join(re.findall(r"```csharp\n(.*?)```", guide, re.DOTALL)))

        # A package cache of its own, so that an earlier build of the same version is never taken.
        command = ["dotnet", "run", f"-p:RestoreAdditionalProjectSources={os.environ['FEED']}"]
        environment = {**os.environ, "NUGET_PACKAGES": str(self.scratch / "packages")}
        done = subprocess.run(command, cwd=program, env=environment, capture_output=True, encoding="utf-8")
        self.assertEqual(0, done.returncode, done.stdout + done.stderr)
        self.assertEqual(re.findall(r"```text\n(.*?)```", guide, re.DOTALL), [done.stdout])
        self.assertEqual(2, len(list(self.scratch.glob("packages/sweepengine*/*/lib/net10.0/SweepEngine*.xml"))))
