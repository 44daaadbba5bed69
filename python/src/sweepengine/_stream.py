"""A study's rows as an Arrow stream, in the capsule that stream.c makes."""

from __future__ import annotations

import ctypes
import functools

from ._engine import NATIVE, Handle

_ArrowArrayStream = ctypes.c_void_p * 5


def capsule(study: Handle) -> object:
    library = _library()
    stream = _ArrowArrayStream()
    interrupted = ctypes.cast(library.sweep_interrupted, ctypes.c_void_p).value
    study.engine.ask("stream", study=study, address=ctypes.addressof(stream), interrupted=interrupted)
    return library.sweep_stream_capsule(stream)


@functools.cache
def _library() -> ctypes.PyDLL:
    library = ctypes.PyDLL(str(NATIVE / "libsweepstream.so"))
    library.sweep_stream_capsule.restype = ctypes.py_object
    return library
