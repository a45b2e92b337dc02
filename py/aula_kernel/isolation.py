"""Each run starts clean, although the interpreter and its imported modules live on."""

import builtins
import os
import random
import sys
import types
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

STYLE = Path(__file__).with_name("matplotlibrc")
BACKEND = "module://aula_kernel.backend"
# `plt.title = "…"` is a common slip, and would break every later cell.
GUARDED = ("sir", "math", "numpy", "matplotlib.pyplot", "builtins")

_pristine: dict[str, dict[str, object]] = {}


@contextmanager
def clean_slate(seed: int | None) -> Iterator[None]:
    os.environ["MATPLOTLIBRC"] = str(STYLE)
    os.environ["MPLBACKEND"] = BACKEND
    if matplotlib := sys.modules.get("matplotlib"):
        matplotlib.rc_file(STYLE)
        if matplotlib.get_backend() != BACKEND:
            matplotlib.use(BACKEND)
    random.seed(seed)
    _remember()
    depth = sys.getrecursionlimit()
    try:
        with np.printoptions(), np.errstate():
            yield
    finally:
        for name, contents in _pristine.items():
            vars(sys.modules[name]).update(contents)
        sys.setrecursionlimit(depth)
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close("all")


def cell_builtins(seed: int | None, **replaced: object) -> dict[str, object]:
    """Builtins whose `import` notes each module as it arrives, before the cell can change it."""
    seeded = False

    def importing(name: str, *arguments: object, **options: object) -> types.ModuleType:
        nonlocal seeded
        module = builtins.__import__(name, *arguments, **options)  # type: ignore[arg-type]
        _remember()
        if seed is not None and not seeded and name.partition(".")[0] == "numpy":
            seeded = True
            np.random.seed(seed)
        return module

    return {**vars(builtins), "__import__": importing, **replaced}


def _remember() -> None:
    for name in GUARDED:
        if name not in _pristine and name in sys.modules:
            # matplotlib keeps its current backend in private module variables.
            _pristine[name] = {key: value for key, value in vars(sys.modules[name]).items() if key[0] != "_"}
