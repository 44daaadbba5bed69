"""Long calls. Python sees a Ctrl-C only between calls, so another thread makes the call while this one waits."""

from __future__ import annotations

import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from ._engine import Engine, Handle
from ._messages import RunError, StudyError

_Result = TypeVar("_Result")

_SECONDS_BETWEEN_LOOKS = 0.1
_SECONDS_BEFORE_PROGRESS = 0.3

# A call that has not stopped by then, as while it reads a large table, is left to end by itself.
_SECONDS_TO_STOP = 2


def wait_for(engine: Engine, call: Callable[[Handle], _Result], show_progress: bool = False) -> _Result:
    """`call` gets the job that stops it. It must itself keep alive all the memory that it gives to the engine."""
    job = engine.create("job")
    outcome: Future[_Result] = Future()
    ended = threading.Event()

    def work() -> None:
        try:
            outcome.set_result(call(job))
        except BaseException as error:
            outcome.set_exception(error)
        ended.set()

    line = _ProgressLine(shown=show_progress and _is_watched())
    try:
        threading.Thread(target=work, name="sweepengine", daemon=True).start()
        while not ended.wait(_SECONDS_BETWEEN_LOOKS):
            line.update(job)
    except BaseException:
        engine.ask("cancel", job=job)
        ended.wait(_SECONDS_TO_STOP)
        raise
    finally:
        line.wipe()

    # The other thread's frames say nothing about an error that the engine has explained.
    failure = outcome.exception()
    if isinstance(failure, (StudyError, RunError)):
        raise failure.with_traceback(None)
    return outcome.result()


def _is_watched() -> bool:
    """Whether standard error goes to a terminal or a notebook."""
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    in_notebook = hasattr(shell, "kernel") or "ipykernel" in sys.modules
    return in_notebook or (hasattr(sys.stderr, "isatty") and sys.stderr.isatty())


class _ProgressLine:
    """The command's progress bar. Terminals and notebooks both draw over a line after a carriage return."""

    def __init__(self, shown: bool) -> None:
        self._shown = shown
        self._start = time.monotonic()
        self._width = 0

    def update(self, job: Handle) -> None:
        if self._shown and time.monotonic() - self._start > _SECONDS_BEFORE_PROGRESS:
            line = job.engine.ask("progress", job=job)["line"].ljust(self._width)
            self._width = len(line)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    def wipe(self) -> None:
        if self._width > 0:
            print(f"\r{' ' * (self._width + len('^C'))}\r", end="", file=sys.stderr, flush=True)
