"""A study's rows, as frames and as an Arrow stream, against the command's Parquet."""

import pickle
import shutil
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import sweepengine as se
from arrow_c import Reader
from distributed import Client, LocalCluster
from duck import query
from support import CONFIGS, ENDLESS, PackageTest

TWO_FILMS = """
[film]
q_ratio = { from = 5, to = 300, count = 30 }
re = 1e5
x_over_b = [0, 30, 60]

[second]
model = "film"
q_ratio = "= film_q_ratio"
re = [2e5, 4e5]
x_over_b = 20
"""


class RowsTest(PackageTest):
    def check(self, path: Path, changes: dict[str, str]) -> None:
        sets = [f"--set={key}={value}" for key, value in changes.items()]
        stored = self.stored(path, *sets)
        study = se.Study(path, set=changes)
        streamed = query("FROM study", study)
        self.assert_same(stored, streamed)
        self.assertEqual([array.dtype for array in stored.values()], [array.dtype for array in streamed.values()])

        frame = study.to_pandas()
        self.assert_same(stored, frame)
        parts = [study.to_pandas(part=part, threads=1) for part in range(study.parts)]
        pd.testing.assert_frame_equal(frame, pd.concat(parts, ignore_index=True), check_exact=True)
        self.assertEqual(self.printed("plan", path, *sets)["parts"], len(parts))

    def test_the_rows_are_the_commands(self) -> None:
        Path("two.toml").write_text(TWO_FILMS)
        studies: list[tuple[Path, dict[str, str]]] = [
            (self.mixed_study(), {}),
            (self.mixed_study(), {"output.where": "serial > 30 or margin == 1"}),
            (self.mixed_study(), {"output.where": "serial < 0"}),
            (Path("two.toml"), {}),
            (CONFIGS / "card.toml", {"deflector.htc": "1500", "deflector.flow": "[0.003, 0.004, 0.005]"}),
            (CONFIGS / "liner.toml", {}),
            (CONFIGS / "blade.toml", {}),
            (CONFIGS / "least-coolant.toml", {"sampling.count": "200000"}),
            (CONFIGS / "tolerances.toml", {"reduce.count": "32"}),
            (CONFIGS / "vane.toml", {"deflector.flow.count": "50"}),
        ]
        for path, changes in studies:
            with self.subTest(path.name, changes=changes):
                self.check(path, changes)

    def test_types_and_units(self) -> None:
        study = se.Study(self.mixed_study())
        fields = Reader(study).fields()
        frame = study.to_pandas()
        expected = {
            "case_id": ("l", "int64", ""),
            "label": ("u", "object", ""),
            "serial": ("l", "int64", ""),
            "batch": ("l", "float64", ""),
            "deflector_flow": ("g", "float64", "kg/s"),
            "deflector_failed_node": ("i", "float64", ""),
            "deflector_status": ("i", "int32", ""),
        }
        for name, (arrow, dtype, unit) in expected.items():
            self.assertEqual((arrow, {"unit": unit} if unit else {}), fields[name], name)
            self.assertEqual((dtype, unit), (frame[name].dtype, frame.attrs["units"][name]), name)
        for name in ["label", "batch", "deflector_failed_node", "deflector_heat"]:
            self.assertTrue(0 < frame[name].isna().sum() < len(frame), name)

    def test_a_study_that_stores_no_rows_still_has_them(self) -> None:
        study = se.Study(CONFIGS / "film.toml", set={"output.rows": False})
        self.assert_same(self.stored(CONFIGS / "film.toml"), study.to_pandas())

    def test_a_frame_that_cannot_fit_is_refused_but_its_rows_stream(self) -> None:
        for output in [{}, {"where": "film_eta > 0"}]:
            study = se.Study(ENDLESS | {"output": output})
            with self.assertRaisesRegex(MemoryError, "not enough memory: a frame of .* rows needs about .*to_dask"):
                study.to_pandas()
            self.assertGreater(Reader(study).skip(), 0)

    def test_a_bad_part_and_a_study_without_cases_are_refused(self) -> None:
        study = se.Study(CONFIGS / "wall-limit.toml")
        parts: list[Any] = [-1, 4, 1.0, "0", True]
        for part in parts:
            with self.assertRaisesRegex(se.StudyError, "'part' must be a whole number from 0 to 3"):
                study.to_pandas(part=part)
        continuous = se.Study(CONFIGS / "vane.toml")
        for method in ["to_pandas", "to_dask", "__arrow_c_stream__"]:
            with self.assertRaisesRegex(se.StudyError, "a continuous range has no cases"):
                getattr(continuous, method)()

    def test_a_study_pickles_with_each_kind_of_table(self) -> None:
        self.sweep("run", CONFIGS / "wall-limit.toml", "-o", "data/run", "--set=sampling.count=70000")
        shutil.copy(CONFIGS / "blade.toml", "data")
        shutil.copy(CONFIGS / "blade-profile.csv", "data")
        for name, table in [("folder", "run/cases"), ("file", "run/best.parquet")]:
            Path(f"data/{name}.toml").write_text(f'cases.file = "{table}"\nlet.twice = "= 2 * wall_temperature"')
        paths = [Path(f"data/{name}.toml") for name in ["blade", "folder", "file"]]
        stored = [self.stored(path) for path in paths]
        studies = [se.Study(path) for path in paths]

        shutil.rmtree("data")
        for rows, study in zip(stored, studies):
            self.assert_same(rows, pickle.loads(pickle.dumps(study)).to_pandas())

    def test_dask_workers_need_none_of_the_files(self) -> None:
        path = self.mixed_study()
        stored = self.stored(path, "--set=output.where=serial < 3")
        study = se.Study(path, set={"output.where": "serial < 3"})
        path.unlink()
        Path("mixed.parquet").unlink()

        lazy = study.to_dask()
        self.assertEqual(study.parts, lazy.npartitions)
        self.assertGreater(study.parts, 1)
        address = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
        with LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **address) as cluster, Client(cluster):
            frame = lazy.compute()
            most = lazy.groupby("serial")["deflector_heat"].max().compute().max()
        self.assert_same(stored, frame)
        self.assertEqual(list(lazy.dtypes), list(frame.dtypes))
        self.assertEqual(np.nanmax(stored["deflector_heat"]), most)
