"""The native build: its choice of an instruction set, and that it does what the managed build does."""

import ctypes
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from collections.abc import Sequence
from pathlib import Path

from harness import ROOT, SWEEP, TOOL, contents

FOLDER = Path(SWEEP).parent
VECTOR_BITS = {"baseline": 128, "avx2": 256, "avx512": 512}

# Smaller than they come, as an emulated processor is slow.
SMALLER = dict.fromkeys(["sampled", "least-coolant", "wall-limit"], ["--set", "sampling.count=4096"])
SMALLER["tolerances"] = ["--set", "reduce.count=64"]
OPTIMISED = {"vane", "curtain-fit"}
BENCHMARKS = {"card", "film-grid", "deflector-grid"}


def own_isa() -> str:
    """The best set of this machine, in the words of its kernel."""
    flags = set(Path("/proc/cpuinfo").read_text().split())
    if {"avx512f", "avx512bw", "avx512cd", "avx512dq", "avx512vl"} <= flags:
        return "avx512"
    return "avx2" if {"avx2", "fma", "bmi2"} <= flags else "baseline"


def on(processor: str) -> list[str]:
    return ["qemu-x86_64", "-cpu", processor, SWEEP]


def capped(isa: str) -> list[str]:
    return ["env", f"SWEEP_ISA={isa}", SWEEP]


class NativeTest(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def execute(self, *command: str | bytes | Path, code: int = 0) -> str:
        done = subprocess.run(command, cwd=self.scratch, capture_output=True, encoding="utf-8", timeout=200)
        self.assertEqual(code, done.returncode, done.stderr)
        return done.stdout if code == 0 else done.stderr

    def assert_uses(self, isa: str, program: Sequence[str | Path]) -> None:
        expected = f"build +native\ninstruction set +{isa}\nvector width +{VECTOR_BITS[isa]} bits\nthreads +[1-9]"
        self.assertRegex(self.execute(*program, "info"), expected)

    def files_of(self, program: list[str], example: str) -> dict[str, str]:
        """Runs or optimises an example, and reports on it."""
        run = self.scratch / "run"
        shutil.rmtree(run, ignore_errors=True)
        command = "optimize" if example in OPTIMISED else "run"
        self.execute(*program, command, ROOT / f"configs/{example}.toml", "-o", run, *SMALLER.get(example, []))
        self.execute(*program, "report", run)
        return contents(run)

    def test_the_best_build_is_taken_up_to_the_cap(self) -> None:
        self.assert_uses(own_isa(), [SWEEP])
        self.assert_uses(own_isa(), capped(""))
        for cap in VECTOR_BITS:
            self.assert_uses(min(cap, own_isa(), key=VECTOR_BITS.__getitem__), capped(cap))
        self.assertIn("SWEEP_ISA: there is no instruction set 'sse'", self.execute(*capped("sse"), "info", code=2))

    def test_an_older_processor_gets_a_build_that_it_can_run(self) -> None:
        self.assert_uses("avx2", ["env", "SWEEP_ISA=avx512", *on("Haswell")])
        for processor in ("Haswell,-fma", "Haswell,-xsave", "SandyBridge", "Nehalem"):
            self.assert_uses("baseline", on(processor))
        self.assertIn("lacks x86-64-v2", self.execute(*on("core2duo"), "info", code=1))

    def test_every_build_writes_the_managed_builds_runs_and_reports(self) -> None:
        examples = {study.stem for study in ROOT.glob("configs/*.toml")} - BENCHMARKS
        for example in sorted(examples):
            expected = self.files_of([TOOL], example)
            for isa in VECTOR_BITS:
                self.assertEqual(expected, self.files_of(capped(isa), example), f"{example} with {isa}")

    def test_older_processors_write_the_same_bytes(self) -> None:
        for example in ("blade", "liner", "sampled"):
            expected = self.files_of([SWEEP], example)
            for processor in ("Haswell", "Nehalem"):
                self.assertEqual(expected, self.files_of(on(processor), example), f"{example} on {processor}")

    def test_the_avx512_build_has_the_kernels_at_512_bits(self) -> None:
        # This can be told also on a machine that cannot run it.
        count = "objdump -d --no-show-raw-insn libsweep-avx512.so | grep -c 'vfmadd.*%zmm'"
        self.assertGreater(int(subprocess.check_output(count, shell=True, cwd=FOLDER)), 500)

    def test_no_command_has_lost_an_option(self) -> None:
        commands = re.findall(r"^sweep ([a-z]+)", self.execute(TOOL, "--help"), re.MULTILINE)
        self.assertIn("info", commands)
        for command in commands:
            self.assertEqual(self.execute(TOOL, command, "--help"), self.execute(SWEEP, command, "--help"))

    def test_an_argument_that_is_not_utf8_is_read_as_the_managed_build_reads_it(self) -> None:
        self.assertEqual(self.execute(TOOL, b"r\xffn", code=2), self.execute(SWEEP, b"r\xffn", code=2))

    def test_a_closed_pipe_does_not_kill_it(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        with open(writer) as closed:
            self.assertEqual(0, subprocess.call([SWEEP, "schema"], stdout=closed))

    def test_it_loads_nothing_but_the_c_library(self) -> None:
        strace = ["env", "-i", "strace", "-f", "-o", "trace", "-e", "trace=openat", "-e", "status=successful"]
        self.execute(*strace, SWEEP, "run", ROOT / "configs/film.toml", "-o", "run")
        loaded = set(re.findall(r"/([\w+-]+)\.(?:so|dll)[.\d]*\"", (self.scratch / "trace").read_text()))
        self.assertEqual({f"libsweep-{own_isa()}"}, loaded - {"libc", "libm", "libdl", "libpthread", "librt"})

    def test_it_finds_its_libraries_through_a_link_and_gives_slurm_its_real_path(self) -> None:
        (self.scratch / "link").symlink_to(SWEEP)
        submit = ["submit", str(ROOT / "configs/film.toml"), "-o", "run", "--tasks", "1", "--dry-run"]
        self.assertIn(f"exec {SWEEP} run", self.execute(self.scratch / "link", *submit))

    def test_a_missing_library_is_passed_over_or_explained(self) -> None:
        copy = shutil.copy(SWEEP, self.scratch)
        self.assertIn("Keep sweep beside its libraries", self.execute(copy, "info", code=1))
        library = self.scratch / "libsweep-baseline.so"
        library.write_text("damaged")
        self.assertIn(library.name, self.execute(copy, "info", code=1))
        shutil.copy(FOLDER / library.name, library)
        self.assert_uses("baseline", [copy])

    def test_python_can_make_the_same_choice(self) -> None:
        choose = ctypes.CDLL(str(FOLDER / "libsweepisa.so")).sweep_choose_library
        path = ctypes.create_string_buffer(4096)
        self.assertEqual(0, choose(bytes(FOLDER), path, ctypes.c_size_t(len(path))))
        self.assertEqual(bytes(FOLDER / f"libsweep-{own_isa()}.so"), path.value)
