"""The Dask launcher on a loopback cluster."""

import subprocess
import sys

import sweep_dask
from distributed import Client, LocalCluster
from harness import ROOT, SWEEP, SweepTest, contents


class DaskTest(SweepTest):
    cluster: LocalCluster

    @classmethod
    def setUpClass(cls) -> None:
        cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0")
        cls.cluster = cls.enterClassContext(cluster)

    def test_the_command_gives_the_plain_run_and_mends_it(self) -> None:
        command = [sys.executable, str(ROOT / "python/sweep_dask.py"), str(self.study), "-o", str(self.target)]
        command += ["--shards", "3", "--scheduler", self.cluster.scheduler_address]
        command += ["--sweep", SWEEP, "--set", self.setting]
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
