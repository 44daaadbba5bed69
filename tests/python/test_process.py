"""Living in Python's process: forks, Ctrl-C, progress and memory. Each test has an interpreter of its own."""

import os
import pty
import subprocess
import sys
import textwrap
from pathlib import Path

from support import PackageTest

START = """
import multiprocessing, os, signal, sys, threading, time
import numpy as np
import sweepengine as se
from arrow_c import Reader, byref
from support import CONFIGS, ENDLESS, resident_megabytes

study = se.Study(CONFIGS / "wall-limit.toml")
"""


class ProcessTest(PackageTest):
    def script(self, code: str) -> str:
        return self.python(START + textwrap.dedent(code))

    def test_a_forked_pool_works_while_the_parents_threads_are_in_the_engine(self) -> None:
        self.script("""
            def work(seed):
                fraction = np.linspace(0.1, 0.4, 100_000)
                cooled = study.evaluate(duct_coolant_fraction=fraction, duct_vane_angle=seed)["wall_temperature"]
                film = se.evaluate("film", q_ratio=10, re=1e5, x_over_b=fraction * 200)["film_eta"]
                return cooled.sum(), film.sum(), Reader(study).skip(), study.parts

            def churn():
                while True:
                    se.Study(CONFIGS / "blade.toml").plan()

            expected = [work(seed) for seed in range(8)]
            threading.Thread(target=churn, daemon=True).start()
            with multiprocessing.get_context("fork").Pool(2, maxtasksperchild=1) as pool:
                assert pool.map(work, range(8), chunksize=1) == expected
        """)

    def test_grandchildren_work_and_an_inherited_stream_fails_without_hanging(self) -> None:
        output = self.script("""
            rows = len(study.to_pandas())
            for generation in range(3):
                reader = Reader(study)
                batch = reader.take()
                if os.fork() != 0:
                    assert reader.skip() > 0
                    sys.exit(os.waitstatus_to_exitcode(os.wait()[1]))
                try:
                    reader.skip()
                except OSError as error:
                    print(error, flush=True)
                batch.release(byref(batch))
                assert len(study.to_pandas()) == rows
        """)
        self.assertEqual(3, output.count("this stream was opened before a fork"))

    def test_ctrl_c_stops_each_long_call_and_the_engine_goes_on(self) -> None:
        self.script("""
            import pandas

            endless = se.Study(ENDLESS)
            march = se.Study(CONFIGS / "vane.toml", set={"deflector.steps": 90_000})
            scenarios = se.Study(CONFIGS / "tolerances.toml", set={"reduce.count": 1 << 22})
            calls = [
                lambda: endless.run("run"),
                lambda: endless.run("run", resume=True),
                lambda: march.evaluate(deflector_flow=np.full(10**6, 0.004)),
                lambda: scenarios.evaluate(bore=0.03, duct_coolant_fraction=np.full(999, 0.3), duct_vane_angle=0),
                endless.to_pandas,
                scenarios.to_pandas,
                lambda: scenarios.sensitivity("hot"),
                march.optimize,
                Reader(endless).skip,
            ]
            for number, call in enumerate(calls):
                threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
                try:
                    call()
                    sys.exit(f"call {number} was not interrupted")
                except KeyboardInterrupt:
                    pass
                for thread in threading.enumerate()[1:]:
                    thread.join(20)
                    assert not thread.is_alive(), number
            assert len(study.to_pandas()) == 262_144
        """)

    def test_many_calls_and_dropped_streams_take_no_more_memory(self) -> None:
        self.script("""
            def growth(work, times):
                for _ in range(times // 2):
                    work()
                before = resident_megabytes()
                for _ in range(times):
                    work()
                return resident_megabytes() - before

            def point():
                study.evaluate(duct_coolant_fraction=0.3, duct_vane_angle=45)

            def drop_half_way():
                reader = Reader(se.Study(CONFIGS / "film-grid.toml"))
                reader.fields()
                for _ in range(3):
                    assert reader.skip() > 0

            # A leak of 32 bytes a call, or of one column of each stream, would exceed these.
            assert (grown := growth(point, 100_000)) < 3, grown
            assert (grown := growth(drop_half_way, 150)) < 60, grown
        """)

    def test_a_stream_is_read_in_flat_memory(self) -> None:
        self.script("""
            reader = Reader(se.Study(CONFIGS / "film-grid.toml"))
            rows = sum(reader.skip() for _ in range(10))
            before = resident_megabytes()
            while batch := reader.skip():
                rows += batch
                assert resident_megabytes() < before + 50
            assert rows == 20_000_000, rows
        """)

    def test_a_long_run_shows_progress_only_to_a_person(self) -> None:
        run = START + textwrap.dedent("""
            threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT]).start()
            try:
                se.Study(ENDLESS).run("run", overwrite=True)
            except KeyboardInterrupt:
                pass
        """)
        to_output = "import sys, types\nsys.stderr = sys.stdout\n"
        kernel = "types.SimpleNamespace(kernel=None)"
        notebook = f"sys.modules['IPython'] = types.SimpleNamespace(get_ipython=lambda: {kernel})\n"
        self.assertEqual("", self.python(to_output + run))
        self.assertIn("cases/s", self.python(to_output + notebook + run))

        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        environment = {**os.environ, "PYTHONPATH": str(Path(__file__).parent)}
        subprocess.run([sys.executable, "-c", run], stderr=terminal, env=environment, check=True, timeout=100)
        os.set_blocking(screen, False)
        self.assertRegex(os.read(screen, 4096).decode(), r"(?s)^\r.*\[[#-]+\] .*cases/s.*\r +\r$")
