"""The native library: loading it, also after a fork, and calling its C functions."""

from __future__ import annotations

import ctypes
import json
import os
import shutil
import tempfile
import threading
from pathlib import Path
from typing import IO, Any

from ._messages import RunError, StudyError, TooLarge, error_of

NATIVE = Path(__file__).resolve().parent / "native"

Reply = dict[str, Any]

_ERRORS = {"study": StudyError, "run": RunError, "memory": TooLarge}


class Engine:
    """One copy of the library. Every call releases the GIL."""

    def __init__(self, library: ctypes.CDLL) -> None:
        self._process = os.getpid()
        self._library = library
        library.sweep_ask.argtypes = [ctypes.c_char_p]
        library.sweep_ask.restype = ctypes.c_void_p
        library.sweep_evaluate.argtypes = [ctypes.c_int64, ctypes.c_int64, ctypes.c_char_p]
        library.sweep_evaluate.restype = ctypes.c_void_p
        library.sweep_free.argtypes = [ctypes.c_void_p]
        library.sweep_free.restype = None
        library.sweep_release.argtypes = [ctypes.c_int64]
        library.sweep_release.restype = None

    def ask(self, request: str, **fields: object) -> Reply:
        """Makes one of the requests of Requests.cs. A field may be a Handle."""
        text = json.dumps({"ask": request, **fields}, ensure_ascii=False, default=_number_of)
        try:
            encoded = text.encode()
        except UnicodeEncodeError as error:
            near = text[max(0, error.start - 20):error.end + 20]
            raise StudyError(f"a name or a text is not valid Unicode, in {ascii(near)}.") from None
        return self._read(self._library.sweep_ask(encoded))

    def create(self, request: str, **fields: object) -> Handle:
        """Makes a request whose reply is a new object."""
        return Handle(self, self.ask(request, **fields))

    def evaluate(self, function: int, job: int, arrays: bytes) -> None:
        failure = self._library.sweep_evaluate(function, job, arrays)
        if failure is not None:
            self._read(failure)

    def release(self, handle: int) -> None:
        # A child drops the objects of its parent's other threads even before it is told of the fork.
        if os.getpid() == self._process:
            self._library.sweep_release(handle)

    def _read(self, address: int) -> Reply:
        try:
            reply: Reply = json.loads(ctypes.string_at(address))
        finally:
            self._library.sweep_free(address)
        if "error" in reply:
            raise _ERRORS[reply["error"]](reply["message"])
        return reply


class Handle:
    """An object in the engine, which lives as long as this does, and what the engine said of it."""

    def __init__(self, engine: Engine, reply: Reply) -> None:
        self.engine = engine
        self.reply = reply
        self.number: int = reply["handle"]

    def __del__(self) -> None:
        self.engine.release(self.number)


def _number_of(handle: Handle) -> int:
    return handle.number


_engine: Engine | None = None
_loading = threading.Lock()
_copies = 0


def current() -> Engine:
    """This process's engine, which is loaded at its first use."""
    global _engine, _copies
    if _engine is None:
        with _loading:
            if _engine is None:
                path = _choose_library()
                _copies += 1
                _engine = Engine(_load(path))
    return _engine


def _forget_after_fork() -> None:
    """The inherited engine has lost its threads, and would wait for them for ever. A child needs a copy of its own."""
    global _engine, _loading
    _engine = None
    _loading = threading.Lock()


os.register_at_fork(after_in_child=_forget_after_fork)


def _choose_library() -> str:
    """The build for this processor, chosen by the command's own code."""
    choose = _open(str(NATIVE / "libsweepisa.so")).sweep_choose_library
    choose.argtypes = [ctypes.c_char_p, ctypes.c_char_p, ctypes.c_size_t]
    text = ctypes.create_string_buffer(8192)
    code = choose(bytes(NATIVE), text, len(text))
    if code != 0:
        raise error_of(code, text.value.decode(errors="replace"))
    return os.fsdecode(text.value)


def _load(path: str) -> ctypes.CDLL:
    if _copies == 1:
        return _open(path)
    with open(path, "rb") as original, _nameless_file() as copy:
        shutil.copyfileobj(original, copy)
        copy.flush()

        # Given a name that it has seen, the loader would return an ancestor's copy.
        return _open(f"/proc/self/fd/{'./' * _copies}{copy.fileno()}")


def _nameless_file() -> IO[bytes]:
    try:
        return open(os.memfd_create("sweepengine"), "wb")
    except (AttributeError, OSError):
        # Some builds of Python lack the function, and some sandboxes forbid it.
        return tempfile.TemporaryFile()


def _open(path: str) -> ctypes.CDLL:
    try:
        return ctypes.CDLL(path)
    except OSError as error:
        raise RunError(f"cannot load the native engine: {error}") from error
