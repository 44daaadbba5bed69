"""DuckDB's C library, as a reader of Parquet files and Arrow streams that we did not write. DUCKDB names it."""

import ctypes
import os
from ctypes import byref, c_char_p, c_uint64, c_void_p
from typing import Any

import numpy as np
from arrow_c import stream_address
from numpy.typing import NDArray

Columns = dict[str, NDArray[Any]]

_NUMBERS = {4: np.int32, 5: np.int64, 11: np.float64}
_TEXT = 17
_TEXT_SIZE = 16
_LONGEST_INLINE_TEXT = 12

_library = ctypes.CDLL(os.environ["DUCKDB"])


class _Result(ctypes.Structure):
    _fields_ = [("opaque", c_void_p * 6)]


def _call(name: str, returns: Any, *arguments: object) -> Any:
    function = getattr(_library, f"duckdb_{name}")
    function.restype = returns
    return function(*arguments)


def query(sql: str, study: Any = None) -> Columns:
    """A column with nulls is given as doubles with NaN. `study` is streamed as the view of that name."""
    database = c_void_p()
    connection = c_void_p()
    result = _Result()
    _call("open", None, None, byref(database))
    _call("connect", None, database, byref(connection))
    try:
        if study is not None:
            capsule = study.__arrow_c_stream__()
            _call("arrow_scan", None, connection, b"study", c_void_p(stream_address(capsule)))
        if _call("query", ctypes.c_int, connection, sql.encode(), byref(result)) != 0:
            raise RuntimeError(_call("result_error", c_char_p, byref(result)).decode())
        return _columns(result)
    finally:
        _call("destroy_result", None, byref(result))
        _call("disconnect", None, byref(connection))
        _call("close", None, byref(database))


def _columns(result: _Result) -> Columns:
    indices = [c_uint64(index) for index in range(_call("column_count", c_uint64, byref(result)))]
    names = [_call("column_name", c_char_p, byref(result), index).decode() for index in indices]
    kinds = [_call("column_type", ctypes.c_int, byref(result), index) for index in indices]
    pieces = [[np.empty(0, _NUMBERS.get(kind, object))] for kind in kinds]
    while chunk := c_void_p(_call("fetch_chunk", c_void_p, result)):
        rows = _call("data_chunk_get_size", c_uint64, chunk)
        for index, kind, column in zip(indices, kinds, pieces):
            column.append(_values(c_void_p(_call("data_chunk_get_vector", c_void_p, chunk, index)), kind, rows))
        _call("destroy_data_chunk", None, byref(chunk))
    return {name: np.concatenate(column) for name, column in zip(names, pieces)}


def _values(vector: c_void_p, kind: int, rows: int) -> NDArray[Any]:
    data = _call("vector_get_data", c_void_p, vector)
    validity = _call("vector_get_validity", c_void_p, vector)
    present = np.ones(rows, bool)
    if validity is not None:
        mask = np.frombuffer(ctypes.string_at(validity, (rows + 7) // 8), np.uint8)
        present = np.unpackbits(mask, count=rows, bitorder="little") == 1
    if kind == _TEXT:
        return np.array([_text(data + row * _TEXT_SIZE) if present[row] else None for row in range(rows)], object)

    dtype = np.dtype(_NUMBERS[kind])
    values = np.frombuffer(ctypes.string_at(data, rows * dtype.itemsize), dtype)
    assert not np.isnan(values[present]).any(), "a NaN stands in place of a null"
    return values if present.all() else np.where(present, values, np.nan)


def _text(address: int) -> str:
    length = ctypes.c_uint32.from_address(address).value
    start = address + 4 if length <= _LONGEST_INLINE_TEXT else c_uint64.from_address(address + 8).value
    return ctypes.string_at(start, length).decode()
