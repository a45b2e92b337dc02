import json

import matplotlib.pyplot as plt
import pytest

from sir import display


@pytest.fixture
def shown():
    """What the test shows, as a page would receive it."""
    blocks = []
    with display.listening(lambda data: blocks.append(json.loads(json.dumps(data, allow_nan=False)))):
        yield blocks


@pytest.fixture
def figures(monkeypatch):
    """The figures that the test shows in ordinary Python."""
    drawn = []

    def show():
        drawn.append(plt.gcf())
        drawn[-1].canvas.draw()

    monkeypatch.setattr(plt, "show", show)
    yield drawn
    plt.close("all")
