"""One model on arrays."""

from __future__ import annotations

import functools
import os
from collections.abc import Iterable

from numpy.typing import ArrayLike

from . import _trees
from ._engine import Engine, current
from ._function import FUNCTIONS_KEPT, Columns, Function, Names, chosen
from ._messages import StudyError, warn

_SOURCE = "evaluate"

_Settings = tuple[tuple[str, str], ...]


def evaluate(
    model: str, /, *, columns: Iterable[str] | None = None, **inputs: ArrayLike | os.PathLike[str]
) -> Columns:
    """Computes one model for arrays of inputs, which are broadcast against each other.

        evaluate("film", q_ratio=[10, 20], re=1e5, x_over_b=30)["film_eta"]

    Numbers are in SI units and degrees. A text is read as in a study: an option, or a quantity such as "5 atm".
    The result has the model's outputs, with NaN for null, and its status as integers. An invalid number gives status
    2. `columns` keeps only those outputs and the status.
    """
    if not isinstance(model, str):
        raise StudyError(f"{_SOURCE}: the first argument must be a model's name, such as 'film'.")
    engine = current()
    options = _options(engine, model)
    fixed = [name for name, value in inputs.items() if name in options or isinstance(value, (str, os.PathLike))]
    settings = tuple((name, _trees.to_json(inputs.pop(name), _SOURCE, name)) for name in fixed)
    key = (engine, model, tuple(inputs), settings, chosen(columns))
    function = _kept_function(*key)
    if function is None:
        function = _function(*key)
    warn(function.handle.reply["notes"])
    return function(inputs)


@functools.lru_cache(FUNCTIONS_KEPT)
def _options(engine: Engine, model: str) -> frozenset[str]:
    return frozenset(engine.ask("options", model=model)["names"])


@functools.lru_cache(FUNCTIONS_KEPT)
def _kept_function(
    engine: Engine, model: str, inputs: Names, settings: _Settings, columns: Names | None
) -> Function | None:
    """None if it reads a file, which may have changed by the next call."""
    function = _function(engine, model, inputs, settings, columns)
    return None if function.handle.reply["reads_files"] else function


def _function(engine: Engine, model: str, inputs: Names, settings: _Settings, columns: Names | None) -> Function:
    changes = [{"key": key, "json": value} for key, value in settings]
    return Function(engine.create("model_function", model=model, inputs=inputs, set=changes, columns=columns))
