"""The engine's errors and notes, as Python's exceptions and warnings."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Iterable

_BAD_INPUT = 2


class StudyError(ValueError):
    """A study, one of its files or an argument is wrong. Nothing has been written."""


class RunError(RuntimeError):
    """A sound study could not be finished: the disk is full, say. A run's finished parts are kept."""


class TooLarge(RunError, MemoryError):
    """A result does not fit in memory."""


def error_of(exit_code: int, message: str) -> Exception:
    return StudyError(message) if exit_code == _BAD_INPUT else RunError(message)


def warn(messages: Iterable[str]) -> None:
    """Gives each as a warning about the line that called the package."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    for message in messages:
        warnings.warn(message, stacklevel=level)
