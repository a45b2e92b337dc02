"""Numbers in prose and in tasks come from Python: `{{ cell("pico").run.I.max() | 0 }}`."""

import math
import re
import runpy
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np

import sir
from aula_sir.problem import Problem
from sir import display
from sir.language import THIN_SPACE, format_number

_FACT = re.compile(r"\{\{ (.+?)(?: \| (\d+))? \}\}")


class Facts:
    """Expressions see `sir`, `np`, `math`, `cell(name)`, and the names in the page's facts file if it has one."""

    def __init__(self, file: Path) -> None:
        self.cells: dict[str, SimpleNamespace] = {}
        self._names: dict[str, Any] = {"sir": sir, "np": np, "math": math, "cell": self.cells.__getitem__}
        if file.is_file():
            with display.listening(lambda _: None):
                self._names = runpy.run_path(str(file)) | self._names

    def value(self, expression: str) -> Any:
        try:
            with display.listening(lambda _: None):
                return eval(expression.strip(), self._names)
        except Exception as error:
            raise Problem(f"`{expression}` failed: {type(error).__name__}: {error}") from None

    def number(self, expression: str) -> float:
        value = self.value(expression)
        if not isinstance(value, int | float | np.number) or not math.isfinite(value):
            raise Problem(f"`{expression}` is {value!r}, not a finite number")
        return float(value)

    def fill(self, text: str) -> str:
        """Also keeps "100 000" and "8 %" from breaking across lines."""
        text = _FACT.sub(lambda m: format_number(self.number(m[1]), int(m[2]) if m[2] else None), text)
        return re.sub(r"(?<=\d) (?=\d{3}\b)", THIN_SPACE, re.sub(r"(?<=\d) %(?! \d)", "\u00a0%", text))
