"""Just enough of the Arrow C stream interface to read one batch at a time, and to see a schema's metadata."""

import ctypes
from ctypes import CFUNCTYPE, POINTER, byref, c_char_p, c_int, c_int64, c_void_p
from typing import Any

_Release = CFUNCTYPE(None, c_void_p)
_Getter = CFUNCTYPE(c_int, c_void_p, c_void_p)


class Schema(ctypes.Structure):
    _fields_ = [
        ("format", c_char_p), ("name", c_char_p), ("metadata", c_void_p), ("flags", c_int64), ("n_children", c_int64),
        ("children", POINTER(c_void_p)), ("dictionary", c_void_p), ("release", _Release), ("private_data", c_void_p),
    ]


class Array(ctypes.Structure):
    _fields_ = [("length", c_int64), ("others", c_int64 * 7), ("release", _Release), ("private_data", c_void_p)]


class _Stream(ctypes.Structure):
    _fields_ = [("get_schema", _Getter), ("get_next", _Getter), ("get_last_error", CFUNCTYPE(c_char_p, c_void_p))]


def stream_address(capsule: object) -> int:
    prototype = ctypes.PYFUNCTYPE(c_void_p, ctypes.py_object, c_char_p)
    return int(prototype(("PyCapsule_GetPointer", ctypes.pythonapi))(capsule, b"arrow_array_stream"))


def metadata_at(address: int | None) -> dict[str, str]:
    if address is None:
        return {}
    texts = []
    position = address + 4
    for _ in range(2 * ctypes.c_int32.from_address(address).value):
        length = ctypes.c_int32.from_address(position).value
        texts.append(ctypes.string_at(position + 4, length).decode())
        position += 4 + length
    return dict(zip(texts[::2], texts[1::2]))


class Reader:
    """The stream is released when this is dropped, by its capsule."""

    def __init__(self, study: Any) -> None:
        self._capsule = study.__arrow_c_stream__()
        self._stream = _Stream.from_address(stream_address(self._capsule))

    def fields(self) -> dict[str, tuple[str, dict[str, str]]]:
        """The format and the metadata of each column."""
        schema = Schema()
        self._check(self._stream.get_schema(byref(self._stream), byref(schema)))
        children = [Schema.from_address(schema.children[index]) for index in range(schema.n_children)]
        fields = {child.name.decode(): (child.format.decode(), metadata_at(child.metadata)) for child in children}
        schema.release(byref(schema))
        return fields

    def take(self) -> Array:
        """The next batch, which the caller must release."""
        array = Array()
        self._check(self._stream.get_next(byref(self._stream), byref(array)))
        return array

    def skip(self) -> int:
        """Reads a batch, and returns its length, or 0 at the end."""
        array = self.take()
        if not array.release:
            return 0
        array.release(byref(array))
        return int(array.length)

    def _check(self, code: int) -> None:
        if code != 0:
            raise OSError(code, self._stream.get_last_error(byref(self._stream)).decode())
