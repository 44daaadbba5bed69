"""Python's values as those of a study's tree, in JSON."""

from __future__ import annotations

import json
import math
import numbers
import os
from collections.abc import Mapping, Sequence
from decimal import Decimal

import numpy as np

from ._messages import StudyError

# The engine's own limit is lower. This one stops a dict that holds itself.
_DEEPEST = 64


def to_json(value: object, source: str, key: str = "") -> str:
    """`source` and `key` say where the value stands, for messages."""
    return json.dumps(_plain(value, source, key, depth=0), ensure_ascii=False)


def settings(values: Mapping[str, object], source: str) -> list[dict[str, str]]:
    """Changes to a study, as Setting.cs takes them."""
    return [{"key": _name(key, source), "json": to_json(value, source, key)} for key, value in values.items()]


def _name(key: object, source: str) -> str:
    if not isinstance(key, str):
        raise StudyError(f"{source}: a key must be text, and {key!r} is not.")
    return key


def _plain(value: object, source: str, key: str, depth: int) -> object:
    if isinstance(value, float):
        # JSON has no NaN or infinity. As text they get the engine's message.
        return value if math.isfinite(value) else str(value)
    if value is None or isinstance(value, (str, bool)):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, (numbers.Real, Decimal)):
        return _plain(float(value), source, key, depth)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if depth > _DEEPEST:
        raise StudyError(f"{source}: its dicts and lists are nested too deeply.")
    if isinstance(value, Mapping):
        prefix = f"{key}." if key else ""
        return {_name(name, source): _plain(item, source, f"{prefix}{name}", depth + 1) for name, item in value.items()}
    if isinstance(value, Sequence) and not isinstance(value, (bytes, bytearray)):
        return [_plain(item, source, key, depth + 1) for item in value]
    if hasattr(value, "__array__") and np.asanyarray(value).dtype.kind in "biufOU":
        return _plain(np.asanyarray(value).tolist(), source, key, depth + 1)
    kind = type(value).__name__
    raise StudyError(f"{source}: {key}: a study cannot hold a {kind}. Give a number, a text, a list or a dict.")
