"""Parametric sweeps of hot-wall cooling: arrays in, frames out.

    import sweepengine as se

    se.evaluate("film", q_ratio=[10, 20], re=1e5, x_over_b=30)["film_eta"]
    se.Study("wall-limit.toml").to_pandas()
"""

from ._messages import RunError, StudyError
from ._model import evaluate
from ._study import Study

__all__ = ["RunError", "Study", "StudyError", "evaluate"]

# A traceback then shows the name by which to catch them.
RunError.__module__ = __name__
StudyError.__module__ = __name__
