"""Builds the wheel: the Python files, and the native engine from the repository around this folder.

SWEEP_PUBLISHED names a folder that `dotnet publish` has filled, which is then taken as it is.
SWEEP_ISAS, such as avx2+baseline, limits the instruction sets that are built otherwise.
"""

from __future__ import annotations

import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NoReturn

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
SDK = 10
ELSEWHERE = "Or install a wheel that was built on another machine, which needs none."


def refuse(reason: str) -> NoReturn:
    sys.exit(f"error: cannot build sweepengine: {reason}")


def version() -> str:
    properties = ROOT / "Directory.Build.props"
    if not properties.exists():
        refuse("it needs the whole repository, and not only python/. Use 'pip wheel python/' in a clone.")
    return str(re.findall(r"<Version>(.+)</Version>", properties.read_text(encoding="utf-8"))[0])


def find_sdk() -> str:
    dotnet = shutil.which("dotnet") or shutil.which("dotnet", path=os.environ.get("DOTNET_ROOT", ""))
    listed = subprocess.run([dotnet, "--list-sdks"], capture_output=True, text=True).stdout if dotnet else ""
    if dotnet is None or not any(int(major) >= SDK for major in re.findall(r"^(\d+)\.", listed, re.MULTILINE)):
        found = "there is no 'dotnet' on the PATH" if dotnet is None else f"'{dotnet}' does not have it"
        refuse(f"it needs the .NET {SDK} SDK (https://dotnet.microsoft.com/download), and {found}. {ELSEWHERE}")
    return dotnet


def find_compiler() -> str:
    compiler = shutil.which("gcc") or shutil.which("clang")
    if compiler is None:
        refuse(f"it needs a C compiler: gcc or clang (on Debian, install gcc and libc6-dev). {ELSEWHERE}")
    return compiler


def run(*command: str | Path, **variables: str) -> None:
    if subprocess.run(command, cwd=ROOT, env={**os.environ, **variables}).returncode != 0:
        refuse(f"'{' '.join(map(str, command[:2]))}' failed, for the reason above.")


def publish(dotnet: str, folder: Path) -> None:
    isas = [f"-p:SweepIsas={os.environ['SWEEP_ISAS']}"] if os.environ.get("SWEEP_ISAS") else []

    # pip waits for every process that holds its pipes, as a build server would.
    options = ["-c", "Release", "-v", "quiet", "--nologo", "--disable-build-servers", *isas]

    # Checks of style take time, and a newer SDK's must not stop an install. A variable reaches the nested builds too.
    run(dotnet, "publish", ROOT / "src/SweepEngine.Cli", "-o", folder, *options, RunAnalyzers="false")


def copy_engine(published: Path, target: Path) -> None:
    libraries = list(published.glob("libsweep-*.so"))
    if not libraries:
        refuse(f"'{published}' does not hold the native build. See docs/install.md.")
    for file in [*libraries, published / "libsweepisa.so", published / "sweep"]:
        shutil.copy(file, target)

    # The wheel's tag is this machine's, so the engine must run here.
    done = subprocess.run([target / "sweep", "--version"], capture_output=True, text=True)
    if done.stdout.split() != ["sweep", version()]:
        refuse(f"the engine in '{published}' is not a working sweep {version()}: {done.stdout}{done.stderr}")


def build_native(target: Path) -> None:
    if (sys.platform, platform.machine()) != ("linux", "x86_64"):
        refuse("the native engine is for Linux on x86-64 only. docs/install.md has ways to get the sweep command.")
    published = os.environ.get("SWEEP_PUBLISHED")
    dotnet = None if published else find_sdk()
    compiler = find_compiler()

    shutil.rmtree(target, ignore_errors=True)
    target.mkdir(parents=True)
    run(compiler, "-O2", "-shared", "-fPIC", HERE / "stream.c", "-o", target / "libsweepstream.so")
    with tempfile.TemporaryDirectory() as scratch:
        if dotnet is not None:
            publish(dotnet, Path(scratch))
        copy_engine(Path(published or scratch), target)


class PlatformDistribution(Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


class BuildWithEngine(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        packages = HERE / "src" if self.editable_mode else Path(self.build_lib).resolve()
        build_native(packages / "sweepengine/native")


class PlatformWheel(bdist_wheel):  # type: ignore[misc]
    def get_tag(self) -> tuple[str, str, str]:
        """Any Python 3 can load the engine. It needs only the C library, in this machine's version or a later one."""
        library, release = platform.libc_ver()
        has_baseline = any(Path(self.bdist_dir).rglob("libsweep-baseline.so"))
        if library != "glibc" or not has_baseline:
            return "py3", "none", "linux_x86_64"
        major, minor = release.split(".")[:2]
        return "py3", "none", f"manylinux_{major}_{minor}_x86_64"


setup(
    version=version(),
    distclass=PlatformDistribution,
    cmdclass={"build_py": BuildWithEngine, "bdist_wheel": PlatformWheel},
)
