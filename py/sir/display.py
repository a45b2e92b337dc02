"""Where charts, tables and notes go: to whoever listens (a page), or else to matplotlib and the terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Protocol

Data = dict[str, Any]


class Showable(Protocol):
    def as_data(self) -> Data:
        """Plain data with a "kind", fit for JSON."""

    def show_plainly(self) -> None:
        """Show it in ordinary Python."""


_listener: Callable[[Data], None] | None = None


@contextmanager
def listening(listener: Callable[[Data], None]) -> Iterator[None]:
    global _listener
    previous, _listener = _listener, listener
    try:
        yield
    finally:
        _listener = previous


def show(thing: Showable) -> None:
    if _listener:
        _listener(thing.as_data())
    else:
        thing.show_plainly()


@dataclass(frozen=True)
class _Note:
    text: str

    def as_data(self) -> Data:
        return {"kind": "note", "text": self.text}

    def show_plainly(self) -> None:
        print(self.text, file=sys.stderr)


def note(text: str) -> None:
    """Tell the reader something about a result, without stopping."""
    show(_Note(text))


def progress(share: float) -> None:
    """Report how much of a long computation is done, from 0 to 1."""
    if _listener:
        _listener({"kind": "progress", "share": share})
