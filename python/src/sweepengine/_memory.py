"""Refuses a result that cannot fit. Linux would grant the memory, and kill the interpreter when it is used."""

from __future__ import annotations

import re
from pathlib import Path

from ._engine import Engine
from ._messages import TooLarge

# Below this the check would cost more than it could save.
_SURELY_FITS = 64 << 20


def fits(engine: Engine, size: float) -> bool:
    return size <= _SURELY_FITS or size <= available(engine)


def require(engine: Engine, size: float, what: str, advice: str) -> None:
    if not fits(engine, size):
        raise too_large(size, available(engine), what, advice)


def too_large(size: float, room: float, what: str, advice: str) -> TooLarge:
    return TooLarge(f"not enough memory: {what} needs about {_text(size)}, and {_text(room)} is available. {advice}")


def available(engine: Engine) -> int:
    """What the machine has free, within the limit of a container or a cluster's job, which the engine knows."""
    limit: int = engine.ask("memory")["limit"]
    free = re.search(r"MemAvailable: +(\d+) kB", Path("/proc/meminfo").read_text())
    return limit if free is None else min(limit, int(free[1]) * 1024)


def _text(size: float) -> str:
    return f"{size / 1e9:,.1f} GB"
