"""A study's rows as a pandas frame. The engine writes straight into the frame's arrays."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _memory
from ._arrays import address_of
from ._engine import Handle
from ._waiting import wait_for

if TYPE_CHECKING:
    import pandas

_Arrays = list[NDArray[Any]]

_ADVICE = (
    "Keep less with 'where' or 'columns' in [output], or take the rows in pieces: "
    "with to_pandas(part=k), to_dask(), the Arrow stream or run()."
)


class Frames:
    """Makes the frames of one study."""

    def __init__(self, study: Handle) -> None:
        self._study = study
        self._engine = study.engine
        layout = self._engine.ask("layout", study=study)
        self.part_sizes: list[int] = layout["part_sizes"]
        self._has_where: bool = layout["has_where"]
        self._units = {column["name"]: column["unit"] for column in layout["columns"]}
        self._dtypes = [np.dtype(column["dtype"]) for column in layout["columns"]]
        self._row_size = sum(dtype.itemsize for dtype in self._dtypes)

        # The engine gives a text as its index. The last entry is for the nulls.
        self._texts = {
            column["name"]: np.array([*column["texts"], None], dtype=object)
            for column in layout["columns"]
            if column["texts"] is not None
        }

    def empty(self) -> pandas.DataFrame:
        return self._frame(self._allocate(0))

    def compute(self, part: int | None, threads: int | None) -> pandas.DataFrame:
        cases = sum(self.part_sizes) if part is None else self.part_sizes[part]
        which = {"study": self._study, "part": part, "threads": threads}
        if not self._has_where:
            _memory.require(self._engine, cases * self._row_size, f"a frame of {cases:,} rows", _ADVICE)
            return self._frame(wait_for(self._engine, lambda job: self._fill(job, which, cases)))
        if part is None and not _memory.fits(self._engine, cases * self._row_size):
            rows = wait_for(self._engine, lambda job: self._engine.ask("estimate", study=self._study, job=job))["rows"]
            _memory.require(self._engine, rows * self._row_size, f"a frame of some {rows:,.0f} rows", _ADVICE)
        return self._frame(wait_for(self._engine, lambda job: self._collect(job, which)))

    def _allocate(self, rows: int) -> _Arrays:
        return [np.empty(rows, dtype) for dtype in self._dtypes]

    def _fill(self, job: Handle, which: dict[str, Any], rows: int) -> _Arrays:
        arrays = self._allocate(rows)
        self._engine.ask("fill", job=job, addresses=[address_of(array) for array in arrays], **which)
        return arrays

    def _collect(self, job: Handle, which: dict[str, Any]) -> _Arrays:
        """Under `where` the number of rows is known only at the end, so the arrays grow. A large one is not copied."""
        room = _memory.available(self._engine)
        reader = self._engine.create("reader", **which)
        arrays = self._allocate(0)
        while more := self._engine.ask("next", reader=reader, job=job)["rows"]:
            rows = len(arrays[0])
            size = (rows + more) * self._row_size
            if size > room:
                raise _memory.too_large(size, room, f"just the first {rows + more:,} rows of the frame", _ADVICE)
            for array in arrays:
                array.resize(rows + more, refcheck=False)
            self._engine.ask("copy", reader=reader, addresses=[address_of(array[rows:]) for array in arrays])
        return arrays

    def _frame(self, arrays: _Arrays) -> pandas.DataFrame:
        import pandas

        columns = dict(zip(self._units, arrays))
        for name, texts in self._texts.items():
            columns[name] = texts[np.nan_to_num(columns[name], copy=False, nan=-1).astype(np.intp)]
        frame = pandas.DataFrame(columns, copy=False)
        frame.attrs["units"] = dict(self._units)
        return frame
