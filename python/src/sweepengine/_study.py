"""The Study class."""

from __future__ import annotations

import ctypes
import functools
import hashlib
import importlib
import numbers
import os
from collections.abc import Iterable, Mapping
from types import ModuleType
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from . import _commands, _stream, _trees
from ._engine import Handle, current
from ._frames import Frames
from ._function import FUNCTIONS_KEPT, Columns, Function, Names, chosen
from ._messages import StudyError, warn
from ._waiting import wait_for

if TYPE_CHECKING:
    import pandas
    from dask.dataframe.core import DataFrame as DaskFrame

_MOST_THREADS = 4096


class Study:
    """A study, from a TOML or JSON file or from a dict with the same keys.

        Study("wall-limit.toml", set={"duct.gas_flow": "2000 kg/h"})
        Study({"film": {"q_ratio": [10, 20], "re": 1e5, "x_over_b": 30}})

    `set` changes keys, as the command's --set does. The study and its tables are read and checked at once, and later
    changes to them do not count. Threads may share a Study, and it pickles with its tables' data.
    """

    def __init__(
        self, source: str | os.PathLike[str] | Mapping[str, Any], set: Mapping[str, Any] | None = None
    ) -> None:
        if not isinstance(set, (Mapping, type(None))):
            raise StudyError("'set' must be a dict, such as {'film.re': 2e5}.")
        fields: dict[str, object] = {"set": _trees.settings(set or {}, "set")}
        if isinstance(source, Mapping):
            self._name = "a dict"
            fields["tree"] = _trees.to_json(source, "study")
        elif isinstance(source, (str, os.PathLike)):
            self._name = repr(os.fsdecode(source))
            fields["path"] = _commands.path_text(source)
        else:
            raise StudyError(f"a study is a file's path or a dict, and not a {type(source).__name__}.")

        engine = current()
        handle = wait_for(engine, lambda _: engine.create("open", **fields))
        snapshot = ctypes.create_string_buffer(handle.reply["size"])
        engine.ask("save", study=handle, address=ctypes.addressof(snapshot), size=len(snapshot))
        self._snapshot = snapshot.raw
        self._opened: _Opened | None = _Opened(handle)
        warn(handle.reply["notes"])

    def __repr__(self) -> str:
        return f"<sweepengine.Study from {self._name}>"

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_opened": None}

    def evaluate(self, /, *, columns: Iterable[str] | None = None, **inputs: ArrayLike) -> Columns:
        """Computes the whole chain for arrays of inputs, which are broadcast against each other.

        Give each axis and range, and any constants to override, under their columns' names, in SI units and degrees.
        The result has the columns, with NaN for null, and the statuses as integers. `columns` keeps only those and the
        statuses. `where` does not apply.
        """
        return self._open().function(tuple(inputs), chosen(columns))(inputs)

    @property
    def parts(self) -> int:
        """The number of parts, which is that of a run."""
        return len(self._open().frames.part_sizes)

    def to_pandas(self, part: int | None = None, *, threads: int | None = None) -> pandas.DataFrame:
        """The rows that a run would store, or those of one part, counted from 0. `attrs["units"]` has the units."""
        _require("pandas", "to_pandas")
        part = _whole_number("part", part, 0, self.parts - 1)
        return self._open().frames.compute(part, _threads(threads))

    def to_dask(self) -> DaskFrame:
        """A lazy frame with a partition for each part. The workers need this package, and none of the study's files."""
        frames = _require("dask.dataframe", "to_dask")
        delayed = _require("dask", "to_dask").delayed

        # As one task of its own, the study travels once to each worker.
        token = hashlib.sha256(self._snapshot).hexdigest()[:32]
        study = delayed(self, name=f"study-{token}", traverse=False)
        read = delayed(_read_part, pure=True)
        parts = [read(study, part, dask_key_name=f"sweep-{token}-{part}") for part in range(self.parts)]
        lazy: DaskFrame = frames.from_delayed(parts, meta=self._open().frames.empty(), verify_meta=False)
        return lazy

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        """The rows in order, for Polars, DuckDB or pyarrow. They are computed as they are read, in their own types."""
        return _stream.capsule(self._open().handle)

    def plan(self) -> dict[str, Any]:
        """The study's axes, columns and size: what `sweep plan --json` prints."""
        return dict(_commands.call(self._open().handle, "plan", {}))

    def run(
        self,
        folder: str | os.PathLike[str],
        *,
        overwrite: bool = False,
        resume: bool = False,
        shard: tuple[int, int] | None = None,
        threads: int | None = None,
        space_check: bool = True,
        quiet: bool = False,
    ) -> dict[str, Any]:
        """Writes the run to a folder as Parquet, and returns what `sweep run --json` prints.

        `shard` is (i, n), with i from 0. Unless `quiet`, a long run shows its progress in a terminal or a notebook.
        """
        options = {
            "output": _commands.path_text(folder),
            "overwrite": bool(overwrite),
            "resume": bool(resume),
            "shard": "/".join(map(str, shard)) if isinstance(shard, (tuple, list)) else shard,
            "threads": _threads(threads),
            "no-space-check": not space_check,
        }
        return dict(_commands.call(self._open().handle, "run", options, show_progress=not quiet))

    def optimize(
        self,
        folder: str | os.PathLike[str] | None = None,
        *,
        overwrite: bool = False,
        points: int | None = None,
        threads: int | None = None,
    ) -> Any:
        """Searches for the best case, and returns what `sweep optimize --json` prints.

        That is a dict of columns, or for several objectives a list of up to `points` of them. If nothing is feasible,
        there is a warning, and the dict has only "nearest" and "missed". With `folder`, it is also stored as a run.
        """
        options = {
            "output": None if folder is None else _commands.path_text(folder),
            "overwrite": bool(overwrite),
            "points": points,
            "threads": _threads(threads),
        }
        return _commands.call(self._open().handle, "optimize", options)

    def sensitivity(self, column: str, *, threads: int | None = None) -> dict[str, Any]:
        """The Sobol indices of a column: what `sweep sensitivity --json` prints."""
        options = {"of": column, "threads": _threads(threads)}
        return dict(_commands.call(self._open().handle, "sensitivity", options))

    def _open(self) -> _Opened:
        """After a fork or a pickle, this process's engine does not have the study yet."""
        engine = current()
        opened = self._opened
        if opened is None or opened.handle.engine is not engine:

            def restore(_: Handle) -> Handle:
                address = ctypes.cast(ctypes.c_char_p(self._snapshot), ctypes.c_void_p).value
                return engine.create("restore", address=address, size=len(self._snapshot))

            opened = self._opened = _Opened(wait_for(engine, restore))
        return opened


class _Opened:
    """A study in one engine, and what has been worked out for it there."""

    def __init__(self, handle: Handle) -> None:
        self.handle = handle
        self.function = functools.lru_cache(FUNCTIONS_KEPT)(functools.partial(_make_function, handle))
        self._frames: Frames | None = None

    @property
    def frames(self) -> Frames:
        if self._frames is None:
            self._frames = Frames(self.handle)
        return self._frames


def _make_function(study: Handle, inputs: Names, columns: Names | None) -> Function:
    def create(_: Handle) -> Handle:
        return study.engine.create("study_function", study=study, inputs=inputs, columns=columns)

    return Function(wait_for(study.engine, create))


def _read_part(study: Study, part: int) -> pandas.DataFrame:
    """Dask runs a task on each core, so a task takes one."""
    return study.to_pandas(part, threads=1)


def _require(module: str, method: str) -> ModuleType:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        extra = module.partition(".")[0]
        raise ImportError(f"{method} needs {module}, which the extra sweepengine[{extra}] brings: {error}") from error


def _threads(threads: int | None) -> int | None:
    return _whole_number("threads", threads, 1, _MOST_THREADS)


def _whole_number(name: str, value: object, least: int, most: int) -> int | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not least <= int(value) <= most:
        raise StudyError(f"'{name}' must be a whole number from {least} to {most}, and not {value!r}.")
    return int(value)
