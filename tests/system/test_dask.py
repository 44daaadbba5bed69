"""The Dask launcher on a loopback cluster."""

import importlib.util
import os
import pickle
import signal
import subprocess
import sys
from pathlib import Path
from types import ModuleType
from unittest import mock

from distributed import Client, LocalCluster
from harness import ROOT, SWEEP, SweepTest, contents, wait_until

LAUNCHER = ROOT / "python/sweep_dask.py"

# Minutes of work, in parts that store next to nothing.
ENDLESS = """
[output]
where = "film_eta < 0"

[film]
q_ratio = { from = 5, to = 300, count = 10000 }
re = { from = 1e5, to = 1e6, count = 10000 }
x_over_b = { from = 0, to = 100, count = 300 }
"""


def import_launcher() -> ModuleType:
    """Imports it without a change to sys.path, which the workers would inherit."""
    spec = importlib.util.spec_from_file_location("sweep_dask", LAUNCHER)
    assert spec is not None and spec.loader is not None
    module = importlib.util.module_from_spec(spec)
    sys.modules[spec.name] = module
    spec.loader.exec_module(module)
    return module


sweep_dask = import_launcher()


def shard_processes(folder: Path) -> list[int]:
    """The processes that compute a shard into this folder."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            words = (process / "cmdline").read_bytes().split(b"\0")
        except OSError:
            continue
        if b"--shard" in words and bytes(folder) in words:
            found.append(int(process.name))
    return found


class DaskTest(SweepTest):
    cluster: LocalCluster

    @classmethod
    def setUpClass(cls) -> None:
        cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0")
        cls.cluster = cls.enterClassContext(cluster)

    def command(self, shards: int) -> list[str]:
        command = [sys.executable, str(LAUNCHER), str(self.study), "-o", str(self.target), "--shards", str(shards)]
        return command + ["--scheduler", self.cluster.scheduler_address, "--sweep", SWEEP, "--set", self.setting]

    def start_endless_run(self) -> "subprocess.Popen[bytes]":
        self.study.write_text(ENDLESS)
        self.addCleanup(self.kill_shards)
        launcher = self.enterContext(subprocess.Popen(self.command(shards=2), stderr=subprocess.DEVNULL))
        self.addCleanup(launcher.kill)
        wait_until(lambda: shard_processes(self.target) and (self.target / "manifest.json").exists())
        return launcher

    def kill_shards(self) -> None:
        for process in shard_processes(self.target):
            os.kill(process, signal.SIGKILL)

    def test_the_command_gives_the_plain_run_and_mends_it(self) -> None:
        command = self.command(shards=3)
        self.assertIn("400,000 rows", subprocess.check_output(command, cwd=self.scratch, encoding="utf-8"))
        self.assertEqual(self.plain, contents(self.target))

        (self.target / "cases/part-00002.parquet").write_bytes(b"damaged")
        subprocess.check_output(command, cwd=self.scratch)
        self.assertEqual(self.plain, contents(self.target))

    def test_a_bad_study_raises_its_message(self) -> None:
        with Client(self.cluster) as client, self.assertRaises(sweep_dask.SweepError) as raised:
            sweep_dask.run(client, str(self.study), str(self.target), 2, ["film.swril=1"], SWEEP)
        self.assertEqual(2, raised.exception.code)
        self.assertIn("Did you mean 'swirl'?", str(raised.exception))
        self.assertFalse(self.target.exists())

    def test_workers_need_not_have_the_module(self) -> None:
        with Client(self.cluster) as client, mock.patch.object(client, "submit", wraps=client.submit) as submit:
            self.assertEqual({None}, set(client.run(importlib.util.find_spec, "sweep_dask").values()))
            sweep_dask.run(client, str(self.study), str(self.target), 2, [self.setting], SWEEP)
        self.assertEqual(self.plain, contents(self.target))

        # Dask may fall back on cloudpickle, but the task must not count on that.
        worker = "import pickle, sys; task, *args = pickle.load(sys.stdin.buffer); sys.exit(task(*args).returncode)"
        subprocess.run([sys.executable, "-I", "-c", worker], input=pickle.dumps(submit.call_args.args), check=True)

    def test_a_failed_shard_is_tried_again(self) -> None:
        flaky = self.scratch / "flaky"
        flaky.write_text(f'#!/bin/sh\nmkdir "$0.failed" 2>/dev/null && exit 1\nexec "{SWEEP}" "$@"\n')
        flaky.chmod(0o755)
        with Client(self.cluster) as client:
            sweep_dask.run(client, str(self.study), str(self.target), 1, [self.setting], str(flaky))
        self.assertTrue((self.scratch / "flaky.failed").exists())
        self.assertEqual(self.plain, contents(self.target))

    def test_an_interrupt_ends_the_shards(self) -> None:
        launcher = self.start_endless_run()
        launcher.send_signal(signal.SIGINT)
        self.assertEqual(130, launcher.wait(timeout=30))
        wait_until(lambda: not shard_processes(self.target), seconds=15)

    def test_the_death_of_the_client_ends_the_shards(self) -> None:
        self.start_endless_run().kill()
        wait_until(lambda: not shard_processes(self.target), seconds=15)

    def test_the_death_of_a_worker_ends_its_shard(self) -> None:
        launcher = self.start_endless_run()
        shards = set(shard_processes(self.target))
        with Client(self.cluster) as client:
            for worker in client.run(os.getpid).values():
                os.kill(worker, signal.SIGKILL)
            launcher.kill()
            wait_until(lambda: shards.isdisjoint(shard_processes(self.target)), seconds=15)
            client.wait_for_workers(2)
