"""The caller's values as arrays of doubles."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._messages import StudyError

Doubles = NDArray[np.float64]

_DOUBLE = np.dtype(np.float64)
_REAL_KINDS = "biuf"


def as_doubles(name: str, value: Any) -> Doubles:
    """An array of doubles is taken as it is, whatever its strides. A missing value becomes NaN."""
    if isinstance(value, float):
        return np.array(value)
    if type(value) is np.ndarray and value.dtype == _DOUBLE and value.flags.aligned:
        return value
    if isinstance(value, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(value), np.nan, as_doubles(name, value.data))
    if value is None:
        raise StudyError(f"'{name}' is None. Give numbers, or leave it out.")

    try:
        array = np.asarray(value.to_numpy(_DOUBLE, na_value=np.nan) if _is_nullable(value) else value)
        if array.dtype.kind == "O":
            array = _from_objects(array)
    except (TypeError, ValueError, OverflowError) as error:
        raise StudyError(f"'{name}' must be real numbers: {error}") from error
    if array.dtype.kind not in _REAL_KINDS:
        kind = "text" if array.dtype.kind in "SUT" else array.dtype.name
        raise StudyError(f"'{name}' must be real numbers, in SI units and degrees, and not {kind}.")
    return array.astype(_DOUBLE, copy=not array.flags.aligned)


def _is_nullable(value: Any) -> bool:
    """Whether it has one of pandas' own numeric types, which NumPy would turn into objects one by one."""
    dtype = getattr(value, "dtype", None)
    return hasattr(dtype, "na_value") and getattr(dtype, "kind") in _REAL_KINDS


def _from_objects(array: NDArray[Any]) -> Doubles:
    """NumPy's own conversion would read text as numbers, and stumble over pandas' NA."""

    def as_float(item: object) -> float:
        if isinstance(item, (numbers.Real, Decimal, np.bool_)):
            return float(item)
        if item is None or type(item).__name__ == "NAType":
            return np.nan
        raise TypeError(f"it holds a {type(item).__name__}.")

    return np.array([as_float(item) for item in array.flat], dtype=_DOUBLE).reshape(array.shape)


def broadcast_shape(names: Iterable[str], arrays: Sequence[Doubles]) -> tuple[int, ...]:
    shapes = {array.shape for array in arrays if array.ndim > 0}
    if len(shapes) <= 1:
        return shapes.pop() if shapes else ()
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        listed = ", ".join(f"{name} {array.shape}" for name, array in zip(names, arrays) if array.ndim > 0)
        raise StudyError(f"the inputs' shapes cannot be broadcast together: {listed}.") from None


def address_of(array: NDArray[Any]) -> int:
    return array.ctypes.data
