"""Both evaluates: their values, and the arrays that they take."""

import json
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import sweepengine as se
from support import CONFIGS, PackageTest, bits

MARCH: dict[str, Any] = {
    "flow": 0.004, "layer_height": 0.01, "inlet_pressure": 1.6e6, "inlet_temperature": 620, "inlet_gap": 0.0008,
}


def eta(q_ratio: Any, x_over_b: Any = 30) -> Any:
    return se.evaluate("film", q_ratio=q_ratio, re=1e5, x_over_b=x_over_b)["film_eta"]


class ModelTest(PackageTest):
    def test_each_model_gives_the_commands_values(self) -> None:
        for model in ["curtain", "deflector", "duct", "evaporation", "film", "mist", "rig", "slot", "wall"]:
            with self.subTest(model):
                study = CONFIGS / f"{model}.toml"
                stated = self.stored(study) | self.constants()
                options: dict[str, Any] = {"steps": 400} if model == "deflector" else {}
                outputs = {column["name"] for column in self.manifest()["columns"] if column["role"] == "output"}
                names = [name for name in stated if name.startswith(f"{model}_")]
                inputs = {name: stated[name] for name in names if name not in outputs and "status" not in name}
                results = se.evaluate(model, **inputs, **options)
                self.assertEqual(outputs | {f"{model}_status"}, set(results))
                self.assert_same({name: stated[name] for name in results}, results)

    def manifest(self) -> Any:
        return json.loads(Path("stored/manifest.json").read_text(encoding="utf-8"))

    def constants(self) -> dict[str, Any]:
        return dict(self.manifest()["constants"])

    def test_options_and_quantities_are_read_as_the_command_reads_them(self) -> None:
        printed = self.printed("eval", "film", "q_ratio=10", "re=1e5", "x_over_b=200", "swirl=5 %", "form=printed")
        results = se.evaluate("film", q_ratio=10, re=1e5, x_over_b=200, swirl="5 %", form="printed")
        self.assert_same({name: np.array(printed[name], float) for name in results}, results)
        self.assertEqual({()}, {values.shape for values in results.values()})

    def test_a_profile_is_read_afresh_at_each_call(self) -> None:
        stored = self.stored(CONFIGS / "blade.toml", "--set=deflector.flow=0.004")
        profile = Path("profile.csv")
        profile.write_text((CONFIGS / "blade-profile.csv").read_text())
        inputs = dict(MARCH, profile=profile, layer=stored["deflector_layer"], htc_scale=1.1, steps=400)
        results = se.evaluate("deflector", **inputs)
        self.assert_same({name: stored[name] for name in results}, results)

        profile.unlink()
        with self.assertRaisesRegex(se.StudyError, "does not exist"):
            se.evaluate("deflector", **inputs)

    def test_an_invalid_value_is_a_status(self) -> None:
        results = se.evaluate("film", q_ratio=[10, 100, -1, np.nan, np.inf], re=1e5, x_over_b=30)
        self.assertEqual([0, 1, 2, 2, 2], results["film_status"].tolist())
        self.assertEqual("i", results["film_status"].dtype.kind)
        self.assertEqual([False, False, True, True, True], np.isnan(results["film_eta"]).tolist())
        self.assertEqual(2, se.evaluate("film", q_ratio=-1, re=1e5, x_over_b=30)["film_status"])

    def test_columns_keeps_those_and_the_status(self) -> None:
        results = se.evaluate("film", q_ratio=10, re=1e5, x_over_b=30, columns=["film_eta"])
        self.assertEqual(["film_eta", "film_status"], list(results))

    def test_every_real_type_gives_the_same(self) -> None:
        plain = np.array([5.0, 12.0, 40.0])
        unaligned = np.frombuffer(b"\0" + plain.tobytes(), offset=1)
        kinds = [plain.astype(dtype) for dtype in ["i1", "u2", "i8", "f2", "f4", "g", ">f8", "O"]]
        series = [pd.Series([5, 12, 40], index=[9, 3, 1], dtype=dtype) for dtype in [None, "Int64", "category"]]
        for values in [*kinds, *series, unaligned, [5, 12.0, Decimal(40)], (5, 12, 40)]:
            self.assertEqual(eta(plain).tolist(), eta(values).tolist(), repr(values))

    def test_a_missing_value_is_a_null(self) -> None:
        masked: Any = np.ma.MaskedArray([10, 20], mask=[False, True])
        for values in [masked, pd.Series([10, None], dtype="Float64"), [10, None]]:
            self.assertEqual([False, True], np.isnan(eta(values)).tolist(), repr(values))

    def test_any_strides_and_shapes_give_what_flat_copies_do(self) -> None:
        random = np.random.default_rng(13)

        def view(shape: list[int]) -> Any:
            shape = [length if random.random() < 0.7 else 1 for length in shape[random.integers(2):]]
            steps = random.choice([1, 1, 2, -1, -2], len(shape))
            order = "F" if random.random() < 0.3 else "C"
            whole = np.array(random.uniform(5, 40, np.abs(steps) * shape), order=order)  # type: ignore[call-overload]
            return whole[tuple(slice(None, None, step) for step in steps)]

        for _ in range(300):
            shape = list(random.choice([1, 2, 3, 7, 40], random.integers(1, 5)))
            q, x = view(shape), view(shape)
            flat = [array.ravel() for array in np.broadcast_arrays(q, x)]
            self.assertEqual(np.broadcast(q, x).shape, eta(q, x).shape)
            self.assertTrue(np.array_equal(bits(eta(*flat)), bits(eta(q, x)).ravel()))

    def test_empty_arrays_give_empty_arrays(self) -> None:
        self.assertEqual((0, 3), eta(np.empty((0, 1)), [1, 2, 3]).shape)

    def test_bad_input_is_named(self) -> None:
        good: dict[str, Any] = {"q_ratio": 10, "re": 1e5, "x_over_b": 30}
        cases: list[tuple[dict[str, Any], str]] = [
            ({"swril": 0}, "Did you mean 'swirl'"),
            ({"film_re": 1e5}, "'re' is given twice"),
            ({"eta": 1}, "an output of the model"),
            ({"re": [1, 2], "x_over_b": [1, 2, 3]}, r"re \(2,\), x_over_b \(3,\)"),
            ({"re": 1j}, "'re' must be real numbers"),
            ({"re": ["1e5"]}, "not text"),
            ({"re": pd.Series(["1e5"])}, "it holds a str"),
            ({"re": np.datetime64("2020")}, "not datetime64"),
            ({"re": [[1], [1, 2]]}, "'re' must be real numbers"),
            ({"re": None}, "'re' is None"),
            ({"re": "5 kg"}, "kg"),
            ({"form": ["printed"]}, "cannot be swept"),
            ({"columns": ["film_etta"]}, "Did you mean 'film_eta'"),
            ({"columns": [1]}, "'columns' must be"),
        ]
        for change, message in cases:
            with self.subTest(change), self.assertRaisesRegex(se.StudyError, message):
                se.evaluate("film", **(good | change))
        with self.assertRaisesRegex(ValueError, "Did you mean 'film'"):
            se.evaluate("flim")
        with self.assertRaisesRegex(se.StudyError, "needs a value for 're'"):
            se.evaluate("film", q_ratio=10, x_over_b=30)

    def test_a_result_that_cannot_fit_is_refused(self) -> None:
        with self.assertRaisesRegex(se.RunError, r"not enough memory: a result of shape \(1000000, 1000000\)"):
            eta(np.ones((10**6, 1)), np.ones(10**6))


class ChainTest(PackageTest):
    def test_the_tutorials_chain_gives_the_commands_values_from_many_threads(self) -> None:
        stored = self.stored(CONFIGS / "wall-limit.toml")
        del stored["case_id"]
        study = se.Study(CONFIGS / "wall-limit.toml")

        def check(rows: slice) -> None:
            results = study.evaluate(**{name: stored[name][rows] for name in list(stored)[:2]})
            self.assert_same({name: stored[name][rows] for name in stored}, {name: results[name] for name in stored})

        with ThreadPoolExecutor(8) as pool:
            list(pool.map(check, [slice(start, None, 4**(start % 9)) for start in range(45)]))

    def test_a_constant_can_be_overridden_and_where_does_not_apply(self) -> None:
        point: dict[str, Any] = {"duct_coolant_fraction": 0.3, "duct_vane_angle": 45, "columns": ["wall_temperature"]}
        changed = se.Study(CONFIGS / "wall-limit.toml", set={"duct.gas_flow": "3600 kg/h"})
        study = se.Study(CONFIGS / "wall-limit.toml", set={"output.where": "wall_temperature < 0"})
        results = study.evaluate(**point, duct_gas_flow=1)
        self.assertEqual(["wall_temperature", "duct_status", "film_status", "wall_status"], list(results))
        self.assert_same(changed.evaluate(**point), results)
        self.assertNotEqual(results["wall_temperature"], study.evaluate(**point)["wall_temperature"])

    def test_designs_are_reduced_over_their_scenarios(self) -> None:
        stored = self.stored(CONFIGS / "tolerances.toml", "--set=reduce.count=64")
        study = se.Study(CONFIGS / "tolerances.toml", set={"reduce.count": 64})
        del stored["case_id"]
        designs = {name: stored[name] for name in ["bore", "duct_coolant_fraction", "duct_vane_angle"]}
        results = study.evaluate(**designs)
        self.assert_same(stored, {name: results[name] for name in stored})

    def test_a_tables_other_columns_need_no_values(self) -> None:
        results = se.Study(self.mixed_study()).evaluate(deflector_flow=0.004, deflector_htc=2000, margin=0)
        self.assertGreater(float(results["deflector_heat"]), 0)

    def test_an_axis_needs_a_value_and_an_output_takes_none(self) -> None:
        study = se.Study(CONFIGS / "wall-limit.toml")
        with self.assertRaisesRegex(se.StudyError, "give a value for duct_vane_angle"):
            study.evaluate(duct_coolant_fraction=0.3)
        with self.assertRaisesRegex(se.StudyError, "the study computes 'film_eta'"):
            study.evaluate(duct_coolant_fraction=0.3, duct_vane_angle=0, film_eta=1)
