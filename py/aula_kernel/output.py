"""What a cell shows, capped so that no loop can flood the page."""

import io
from collections.abc import Callable

from sir.display import Data
from sir.language import say

MOST_CHARACTERS = 100_000
MOST_LINES = 2_000
MOST_BLOCKS = 30


class Output:
    """Passes each piece on at once, so that what was printed before an endless loop is seen."""

    def __init__(self, emit: Callable[[Data], None]) -> None:
        self._emit = emit
        self._pending = ""
        self._characters = self._lines = self._blocks = 0
        self._notes: set[str] = set()
        self._percent = -1

    @property
    def full(self) -> bool:
        return self._blocks > MOST_BLOCKS

    def write(self, text: str) -> None:
        if self._characters > MOST_CHARACTERS or self._lines > MOST_LINES:
            return
        fits = "\n".join(text[: MOST_CHARACTERS - self._characters].split("\n")[: MOST_LINES - self._lines + 1])
        self._characters += len(text)
        self._lines += text.count("\n")
        self._pending += fits
        if len(fits) < len(text):
            self.note(
                say(
                    "El programa ha escrito demasiado: solo se muestra el principio.",
                    "O programa escribiu de máis: só se amosa o principio.",
                )
            )
        elif "\n" in text or len(self._pending) > 200:
            self.flush()

    def flush(self) -> None:
        if self._pending:
            text, self._pending = self._pending, ""
            # A lone surrogate is legal in Python and nowhere else.
            self._emit({"kind": "text", "text": text.encode(errors="replace").decode()})

    def note(self, text: str) -> None:
        self.flush()
        if text not in self._notes and len(self._notes) < MOST_BLOCKS:
            self._notes.add(text)
            self._emit({"kind": "note", "text": text[:1000]})

    def show(self, data: Data) -> None:
        if data["kind"] == "note":
            self.note(data["text"])
        elif data["kind"] == "progress":
            self._progress(data)
        else:
            self._block(data)

    def _progress(self, data: Data) -> None:
        if (percent := int(data["share"] * 100)) != self._percent:
            self._percent = percent
            self._emit(data)

    def _block(self, data: Data) -> None:
        self.flush()
        self._blocks += 1
        if not self.full:
            self._emit(data)
        else:
            self.note(
                say(
                    f"Solo se muestran las primeras {MOST_BLOCKS} figuras y tablas.",
                    f"Só se amosan as primeiras {MOST_BLOCKS} figuras e táboas.",
                )
            )


class Stream(io.TextIOBase):
    """Stands in for stdout and stderr."""

    def __init__(self, output: Output) -> None:
        self._output = output

    def write(self, text: str) -> int:
        self._output.write(text)
        return len(text)

    def writable(self) -> bool:
        return True
