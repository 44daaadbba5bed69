"""Runs a study's shards on a Dask cluster.

    python sweep_dask.py STUDY -o DIR --shards 16 --scheduler tcp://HOST:8786 [--set KEY=VALUE]

Every worker must see the sweep command, the study and DIR at the same paths.
Running it again does only what is missing.
"""

import argparse
import os
import subprocess
import sys
from collections.abc import Sequence

from distributed import Client, as_completed


class SweepError(RuntimeError):
    """A shard failed. It carries sweep's exit code and message."""

    def __init__(self, code: int, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return self.message


def _run_shard(command: Sequence[str], shard: str, retries: int) -> str:
    """Runs on a worker. The arguments go to the program as they are, through no shell."""
    for _ in range(retries + 1):
        done = subprocess.run([*command, "--shard", shard], capture_output=True, encoding="utf-8", check=False)
        if done.returncode == 0:
            return done.stdout
        if done.returncode == 2:  # A bad study stays bad.
            break
    raise SweepError(done.returncode, done.stderr.strip() or f"shard {shard} ended with code {done.returncode}")


def run(
    client: Client,
    study: str,
    folder: str,
    shards: int,
    sets: Sequence[str] = (),
    sweep: str = "sweep",
    threads: int = 1,
    retries: int = 1,
) -> str:
    """Runs the study into the folder and returns its closing summary. `threads` is for each shard."""
    if shards < 1:
        raise ValueError("shards must be at least 1")
    program = os.path.abspath(sweep) if os.sep in sweep else sweep
    command = [program, "run", os.path.abspath(study), "-o", os.path.abspath(folder), "--threads", str(threads)]
    command += [f"--set={assignment}" for assignment in sets]
    futures = [client.submit(_run_shard, command, f"{i}/{shards}", retries, pure=False) for i in range(shards)]
    try:
        for future in as_completed(futures):
            future.result()
    finally:
        client.cancel(futures)

    # As the one shard of one, this checks every part and finishes the run if no shard saw that it was the last.
    summary: str = client.submit(_run_shard, command, "0/1", retries, pure=False).result()
    return summary.partition("\n")[2]


def main() -> int:
    parser = argparse.ArgumentParser(description="Run a SweepEngine study on a Dask cluster.")
    parser.add_argument("study")
    parser.add_argument("-o", "--output", required=True, metavar="DIR")
    parser.add_argument("--shards", required=True, type=int)
    parser.add_argument("--scheduler", required=True, metavar="ADDRESS")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--sweep", default="sweep", help="the sweep command on the workers")
    parser.add_argument("--threads", default=1, type=int, help="threads for each shard")
    args = parser.parse_args()
    try:
        with Client(args.scheduler) as client:
            print(run(client, args.study, args.output, args.shards, args.set, args.sweep, args.threads), end="")
    except (SweepError, OSError, ValueError) as error:
        print(error, file=sys.stderr)
        return 2 if isinstance(error, ValueError) or getattr(error, "code", 1) == 2 else 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
