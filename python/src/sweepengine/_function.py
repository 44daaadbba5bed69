"""Calls one of the engine's functions on arrays."""

from __future__ import annotations

import math
import struct
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _memory
from ._arrays import Doubles, address_of, as_doubles, broadcast_shape
from ._engine import Handle
from ._messages import StudyError
from ._waiting import wait_for

Columns = dict[str, NDArray[Any]]
Names = tuple[str, ...]

# How many functions are kept for each study, and for the models.
FUNCTIONS_KEPT = 64

# Up to this many cases the results share a block, as making an array takes longer than computing them.
_FEW_CASES = 256

# A call with less work than this ends within a moment, so it need not watch for Ctrl-C.
_QUICK_WORK = 1 << 22


def chosen(columns: Iterable[str] | None) -> Names | None:
    """The argument `columns`, checked."""
    if columns is None:
        return None
    names = (columns,) if isinstance(columns, str) or not isinstance(columns, Iterable) else tuple(columns)
    if not all(isinstance(name, str) for name in names):
        raise StudyError("'columns' must be a list of the columns' names.")
    return names


class Function:
    """Some columns as a function of others. Threads may share it."""

    def __init__(self, handle: Handle) -> None:
        self.handle = handle
        self._numbers: list[str] = handle.reply["numbers"]
        self._statuses: list[str] = handle.reply["statuses"]
        self._work: float = handle.reply["work"]

    def __call__(self, values: Mapping[str, object]) -> Columns:
        """`values` has the inputs in the order in which they were named to the engine."""
        inputs = [as_doubles(name, value) for name, value in values.items()]
        shape = broadcast_shape(values, inputs)
        cases = math.prod(shape)

        # The layout that ArrayFunction.cs reads.
        words = [len(shape), *shape]
        for array in inputs:
            words += (address_of(array), array.ndim, *array.shape, *array.strides)
        if 0 < cases <= _FEW_CASES:
            results = _in_one_block(self._numbers, shape, np.float64, words)
            results.update(_in_one_block(self._statuses, shape, np.int32, words))
        else:
            results = self._allocate(shape, words)
        arrays = struct.pack(f"{len(words)}q", *words)

        if cases * self._work <= _QUICK_WORK:
            self.handle.engine.evaluate(self.handle.number, 0, arrays)
        else:
            self._evaluate_at_length(arrays, inputs, results)
        return results

    def _allocate(self, shape: tuple[int, ...], addresses: list[int]) -> Columns:
        size = math.prod(shape) * (8 * len(self._numbers) + 4 * len(self._statuses))
        advice = "Check the inputs' shapes, or keep fewer results with columns=[…]."
        _memory.require(self.handle.engine, size, f"a result of shape {shape}", advice)
        results: Columns = {name: np.empty(shape, np.float64) for name in self._numbers}
        results.update({name: np.empty(shape, np.int32) for name in self._statuses})
        addresses += map(address_of, results.values())
        return results

    def _evaluate_at_length(self, arrays: bytes, inputs: list[Doubles], results: Columns) -> None:
        def evaluate(job: Handle) -> object:
            self.handle.engine.evaluate(self.handle.number, job.number, arrays)

            # By naming them, this keeps them alive even if an interrupted caller has gone on.
            return inputs, results

        wait_for(self.handle.engine, evaluate)


def _in_one_block(names: list[str], shape: tuple[int, ...], dtype: type, addresses: list[int]) -> Columns:
    if not names:
        return {}
    block: NDArray[Any] = np.empty((len(names), *shape), dtype)
    start = address_of(block)
    addresses += range(start, start + block.nbytes, block.nbytes // len(names))
    return {name: block[index, ...] for index, name in enumerate(names)}
