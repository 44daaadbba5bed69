"""The wheel as it is built and installed, and the pages that describe it."""

import os
import pickle
import platform
import re
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path
from unittest import mock

import pandas as pd
import sweepengine as se
from support import CONFIGS, ROOT, PackageTest

PACKAGE = Path(se.__file__).parent


def blocks(page: str, language: str) -> list[str]:
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```$", text, re.MULTILINE | re.DOTALL)


class WheelTest(PackageTest):
    def test_it_is_installed_with_a_true_tag_where_there_is_no_dotnet(self) -> None:
        self.assertTrue(PACKAGE.is_relative_to(sys.prefix), PACKAGE)
        self.assertIsNone(shutil.which("dotnet"))
        self.assertTrue((PACKAGE / "py.typed").exists())
        distribution = metadata.distribution("sweepengine")
        self.assertEqual(f"sweep {distribution.version}\n", self.sweep("--version").stdout)
        glibc = platform.libc_ver()[1].replace(".", "_")
        self.assertIn(f"Tag: py3-none-manylinux_{glibc}_x86_64", distribution.read_text("WHEEL") or "")

        for file in (PACKAGE / "native").iterdir():
            dynamic = subprocess.check_output(["readelf", "--dynamic", file], text=True)
            needed = set(re.findall(r"NEEDED.*\[(.+?)\.so", dynamic))
            self.assertLessEqual(needed, {"libc", "libm", "libdl", "libpthread", "librt", "ld-linux-x86-64"})

    def test_it_needs_only_numpy(self) -> None:
        self.python("""
            import sys
            sys.modules["pandas"] = sys.modules["dask"] = None
            import sweepengine as se
            study = se.Study({"let": {"a": [1, 2], "b": "= 2 * a"}})
            assert study.evaluate(a=4)["b"] == 8
            try:
                study.to_pandas()
                sys.exit("it made a frame")
            except ImportError as error:
                assert "to_pandas needs pandas" in str(error)
        """)

    def test_it_picks_the_instruction_set_as_the_command_does(self) -> None:
        code = """
            import re, sweepengine as se
            try:
                se.evaluate("film", q_ratio=10, re=1e5, x_over_b=30)
                print(*set(re.findall(r"libsweep-(\\w+)", open("/proc/self/maps").read())))
            except se.StudyError as error:
                print(error)
        """
        self.assertRegex(self.sweep("info").stdout, f"instruction set +{self.python(code)}")
        self.assertEqual("baseline\n", self.python(code, SWEEP_ISA="baseline"))
        self.assertIn("there is no instruction set 'sse'", self.python(code, SWEEP_ISA="sse"))

    def test_a_build_without_the_sdk_says_so(self) -> None:
        shutil.copytree(ROOT / "python", "clone/python")
        shutil.copy(ROOT / "Directory.Build.props", "clone")
        command = [sys.executable, "-m", "pip", "wheel", "--no-build-isolation", "--no-deps", "./clone/python"]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", env={"PATH": os.environ["PATH"]})
        self.assertNotEqual(0, done.returncode)
        self.assertIn("it needs the .NET 10 SDK", done.stderr)


class PagesTest(PackageTest):
    def test_the_python_page_prints_what_it_shows(self) -> None:
        code = [block for block in blocks("docs/python.md", "python") if "import duckdb" not in block]
        printed = self.python("\n".join(code), MPLBACKEND="agg", PYTHONWARNINGS="error::UserWarning")
        self.assertEqual("".join(blocks("docs/python.md", "text")), printed)
        self.assertGreater(Path("wall.png").stat().st_size, 10_000)

    def test_the_readmes_lines_run(self) -> None:
        Path("configs").symlink_to(CONFIGS)
        self.python(blocks("README.md", "python")[0] + "assert len(cases) == 2_000_000")

    def test_the_spark_recipes_function_gives_the_rows(self) -> None:
        """Spark is not run. The recipe's function is called as mapInPandas is documented to call it."""
        spark = mock.MagicMock()
        spark.sparkContext.broadcast.side_effect = lambda value: mock.Mock(value=pickle.loads(pickle.dumps(value)))
        Path("study.toml").symlink_to(self.mixed_study())
        recipe = next(block for block in blocks("docs/clusters.md", "python") if "mapInPandas" in block)
        exec(recipe, {"spark": spark})

        compute, schema = spark.range.return_value.mapInPandas.call_args.args
        numbers = pd.DataFrame({"id": range(*spark.range.call_args.args)})
        frame = pd.concat(compute(iter([numbers])))
        self.assert_same(self.stored(Path("study.toml")), frame)
        self.assertEqual(list(frame), re.findall(r"`(\w+)` (?:bigint|int|double|string)\b", schema))
