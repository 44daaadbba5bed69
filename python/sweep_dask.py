"""Runs a study's shards on a Dask cluster.

    python sweep_dask.py STUDY -o DIR --shards 16 --scheduler tcp://HOST:8786 [--set KEY=VALUE]

Every worker must see the sweep command, the study and DIR at the same paths.
Running it again does only what is missing.
"""

import argparse
import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from typing import Any

import cloudpickle
from distributed import Client, as_completed, get_worker

_FAILED = 1
_BAD_INPUT = 2
_INTERRUPTED = 130
_POLL_SECONDS = 0.2

# A process that ends sweep when its own input is closed: by a cancelled task, or by the death of the worker.
_WATCHDOG = """
import os, signal, sys
sys.stdin.read()
getattr(os, "killpg", os.kill)(int(sys.argv[1]), signal.SIGTERM)
"""

_Outcome = subprocess.CompletedProcess[str]


class SweepError(RuntimeError):
    """A shard failed. It carries sweep's exit code and message."""

    def __init__(self, code: int, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return self.message


def _shard_runner() -> Callable[[list[str], int], _Outcome]:
    """Makes the function that runs on a worker.

    The worker may lack this module. cloudpickle sends nested functions whole, so these must use none of the module's
    own functions and classes.
    """

    def is_cancelled() -> bool:
        # Dask does not interrupt a running task. It only marks it, also when the client is gone.
        try:
            worker = get_worker()
        except ValueError:
            return False
        task = worker.state.tasks.get(worker.get_current_task())
        return task is None or task.state == "cancelled" or worker.status.name in ("closing", "closed")

    def run_once(command: list[str]) -> _Outcome:
        pipe = subprocess.PIPE
        sweep = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe, encoding="utf-8", start_new_session=True
        )
        watch = [sys.executable, "-I", "-S", "-c", _WATCHDOG, str(sweep.pid)]
        with sweep, subprocess.Popen(watch, stdin=pipe, start_new_session=True) as watchdog:
            while not is_cancelled():
                try:
                    output, errors = sweep.communicate(timeout=_POLL_SECONDS)
                except subprocess.TimeoutExpired:
                    continue
                watchdog.kill()
                return subprocess.CompletedProcess(command, sweep.returncode, output, errors)
        return subprocess.CompletedProcess(command, _INTERRUPTED, "", "the shard was cancelled")

    def run_shard(command: list[str], retries: int) -> _Outcome:
        outcome = run_once(command)
        for _ in range(retries):
            if outcome.returncode in (0, _BAD_INPUT) or is_cancelled():
                break
            outcome = run_once(command)
        return outcome

    return run_shard


class _ShardTask:
    """Runs one shard. Whichever pickler sends it, it arrives as a function that needs nothing of this module."""

    def __call__(self, command: list[str], retries: int) -> _Outcome:
        return _shard_runner()(command, retries)

    def __reduce__(self) -> tuple[Any, ...]:
        return cloudpickle.loads, (cloudpickle.dumps(_shard_runner()),)


def _run_shards(client: Client, command: list[str], shards: int, retries: int) -> str:
    """Runs every shard, and returns the output of the last to end. A failure or an interrupt cancels the others."""
    commands = [[*command, "--shard", f"{index}/{shards}"] for index in range(shards)]
    futures = [client.submit(_ShardTask(), shard, retries, pure=False) for shard in commands]
    try:
        for future in as_completed(futures):
            outcome: _Outcome = future.result()
            if outcome.returncode != 0:
                silent = f"shard {outcome.args[-1]} ended with code {outcome.returncode}"
                raise SweepError(outcome.returncode, outcome.stderr.strip() or silent)
    finally:
        if client.status == "running":
            client.cancel(futures)
    return outcome.stdout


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
    _run_shards(client, command, shards, retries)

    # As the one shard of one, this checks every part and finishes the run if no shard saw that it was the last.
    summary = _run_shards(client, command, 1, retries)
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
        bad_study = isinstance(error, SweepError) and error.code == _BAD_INPUT
        return _BAD_INPUT if bad_study or isinstance(error, ValueError) else _FAILED
    except KeyboardInterrupt:
        print("Interrupted. The finished parts are kept, and running again goes on from them.", file=sys.stderr)
        return _INTERRUPTED
    return 0


if __name__ == "__main__":
    sys.exit(main())
