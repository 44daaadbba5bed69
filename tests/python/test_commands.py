"""Opening a study, and the methods that are commands."""

import os
import pickle
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import sweepengine as se
from support import CONFIGS, ENDLESS, PackageTest

TUTORIAL = CONFIGS / "wall-limit.toml"


def files_of(run: str) -> dict[str, bytes]:
    return {file.name: file.read_bytes() for file in Path(run).rglob("*.parquet")}


class OpeningTest(PackageTest):
    def test_a_dict_takes_numpys_and_pandas_values(self) -> None:
        Path("plain.toml").write_text("[film]\nx_over_b = [0, 10]\nq_ratio = [5, 0.1]\nre = 1e5\nswirl = [0, 0.125]")
        film = {
            "x_over_b": range(0, 20, 10),
            "q_ratio": np.array([5, 0.1]),
            "re": np.int64(100_000),
            "swirl": pd.Series([0, 0.125], dtype="float32"),
        }
        self.assert_same(self.stored(Path("plain.toml")), se.Study({"film": film}).to_pandas())

    def test_set_takes_what_the_flag_does_and_pythons_values(self) -> None:
        flags = ["--set=film.re=[2e5, 3e5]", "--set=film.lip_ratio={from=0, to=1, count=3}", "--set=film.swirl=5 %"]
        changes = {"film.re": (2e5, 3e5), "film.lip_ratio": {"from": 0, "to": 1, "count": 3}, "film.swirl": "5 %"}
        study = se.Study(CONFIGS / "film.toml", set=changes)
        self.assert_same(self.stored(CONFIGS / "film.toml", *flags), study.to_pandas())

    def test_an_error_has_the_commands_message(self) -> None:
        Path("slip.toml").write_text("[film]\nswril = 0")
        Path("table.toml").write_text('[cases]\nfile = "absent.csv"')
        Path("binary.toml").write_bytes(bytes(range(256)))
        for name in ["slip.toml", "table.toml", "binary.toml", "absent.toml", "."]:
            with self.assertRaises(se.StudyError) as caught:
                se.Study(name)
            self.assertEqual(self.sweep("plan", name, code=2).stderr, f"error: {caught.exception}\n")
            self.assertEqual(caught.exception.args, pickle.loads(pickle.dumps(caught.exception)).args)

    def test_a_bad_dict_is_refused_with_its_key(self) -> None:
        endless: dict[str, Any] = {}
        endless["let"] = endless
        cases: list[tuple[Any, str]] = [
            ({"film": {"swril": 0}}, "^study: film.swril: unknown key"),
            ({"let": {"a": [1, float("nan")]}}, "^study: let.a: "),
            ({"let": {"a": None}}, "^study: let.a: null is not a value"),
            ({"let": {"a": {1, 2}}}, "^study: let.a: a study cannot hold a set"),
            ({"let": {1: 2}}, "a key must be text"),
            ({"name": "\ud800"}, "not valid Unicode"),
            (endless, "nested too deeply"),
            ({}, "nothing to compute"),
            (5, "a file's path or a dict"),
            ("", "is not a path"),
        ]
        for source, message in cases:
            with self.subTest(message), self.assertRaisesRegex(se.StudyError, message):
                se.Study(source)

    def test_a_note_is_a_warning_about_the_callers_line_and_comes_once(self) -> None:
        Path("old.toml").write_bytes("[let]\nt = ['20 °C', '30 °C']".encode("cp1252"))
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            se.Study("old.toml").plan()
        self.assertEqual(self.sweep("plan", "old.toml").stderr, "".join(f"note: {one.message}\n" for one in caught))
        self.assertEqual([__file__], [one.filename for one in caught])


class CommandsTest(PackageTest):
    def test_plan_and_sensitivity_return_what_their_commands_print(self) -> None:
        study = se.Study(TUTORIAL, set={"sampling.count": 1024})
        words = [str(TUTORIAL), "--set=sampling.count=1024"]
        self.assertEqual(self.printed("plan", *words), study.plan())
        self.assertEqual(self.printed("sensitivity", *words, "--of=film_eta"), study.sensitivity("film_eta"))
        with self.assertRaisesRegex(se.StudyError, "Did you mean 'film_eta'"):
            study.sensitivity("film_etta")

    def test_optimize_returns_what_its_command_prints(self) -> None:
        least = CONFIGS / "least-coolant.toml"
        self.assertEqual(self.printed("optimize", least), se.Study(least).optimize("best"))
        self.sweep("verify", "best")
        self.assertEqual(self.printed("optimize", TUTORIAL, "--points=5"), se.Study(TUTORIAL).optimize(points=5))

        nothing = self.printed("optimize", least, "--set=output.where=film_eta > 2", code=1)
        with self.assertWarnsRegex(UserWarning, "nothing is feasible"):
            self.assertEqual(nothing, se.Study(least, set={"output.where": "film_eta > 2"}).optimize())

    def test_run_writes_and_returns_what_its_command_does(self) -> None:
        folder = "--a b='c'"
        printed = self.printed("run", TUTORIAL, f"--output={folder}")
        files = files_of(folder)
        study = se.Study(TUTORIAL)
        with self.assertRaisesRegex(se.StudyError, "--overwrite"):
            study.run(folder)
        self.assertEqual(printed, study.run(Path(folder), overwrite=True))
        self.assertEqual(files, files_of(folder))

        self.sweep("run", TUTORIAL, "-o", "shared", "--shard=0/2")
        study.run("shared", shard=(1, 2), threads=1)
        self.assertEqual(files, files_of("shared"))

    def test_a_failed_run_is_a_run_error(self) -> None:
        huge = se.Study(ENDLESS | {"output": {}})
        with self.assertRaisesRegex(se.RunError, "not enough disk space"):
            huge.run("run")

    def test_overwrite_spares_the_studys_table_after_a_change_of_folder(self) -> None:
        self.sweep("run", CONFIGS / "film.toml", "-o", "run")
        study = se.Study({"cases": {"file": "run/cases"}, "let": {"twice": "= 2 * film_eta"}})
        os.chdir("run")
        with self.assertRaisesRegex(se.StudyError, "which --overwrite would delete"):
            study.run(self.folder / "run", overwrite=True)
