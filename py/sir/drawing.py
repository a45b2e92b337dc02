"""Figures in ordinary Python, where there is no page to draw them: matplotlib does."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter
from numpy.typing import NDArray

from sir.checks import Floats
from sir.display import Data
from sir.language import format_number, say


def draw_chart(chart: Data) -> None:
    _draw_chart(plt.subplots(layout="constrained")[1], chart)
    plt.show()


def draw_crowd(
    day: int, places: Floats, group: NDArray[np.int_], home: NDArray[np.bool_], groups: list[Data], chart: Data
) -> None:
    _, (square, axes) = plt.subplots(1, 2, figsize=(11, 5), layout="constrained")
    if home.any():
        square.scatter(*places[:, home], 130, "none", "s", edgecolors="silver", label=say("En casa", "Na casa"))
    for i, (look, marker) in enumerate(zip(groups, "o^sP", strict=True)):
        if (group == i).any():
            fill = look["color"] if i else "none"
            square.scatter(*places[:, group == i], 30, fill, marker, edgecolors=look["color"], label=look["label"])
    square.set(
        title=say(f"Día {day}", f"Día {day}"), xticks=[], yticks=[], aspect=1, xlim=(-0.03, 1.03), ylim=(1.03, -0.03)
    )
    square.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False)
    _draw_chart(axes, chart)
    plt.show()


def _draw_chart(axes: Axes, chart: Data) -> None:
    for series in chart["series"]:
        _draw_series(axes, series)
    for band in chart["bands"]:
        axes.axvspan(band["from"], band["to"], color="grey", alpha=0.15, label=band["label"])
    for line in chart["hlines"]:
        axes.axhline(line["at"], color="grey", linestyle="--", label=line["label"])
    for line in chart["vlines"]:
        axes.axvline(line["at"], color="grey", linestyle=":", label=line["label"])
    axes.set(title=chart["title"], xlabel=chart["xlabel"], ylabel=chart["ylabel"])
    axes.set_yscale("log" if chart["log"] else "linear")
    axes.set_ylim(top=chart["ymax"])
    scale, unit = (100, " %") if chart["percent"] else (1, "")
    axes.yaxis.set_major_formatter(FuncFormatter(lambda y, _: format_number(y * scale) + unit))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda x, _: _date(x) if chart["dates"] else format_number(x)))
    axes.legend()


def _date(days: float) -> str:
    return f"{np.datetime64(round(days), 'D').item():%d/%m/%y}"


def _draw_series(axes: Axes, series: Data) -> None:
    x, color, label = np.array(series["x"], dtype=float), series["color"], series["label"]
    if series["between"]:
        low, high = np.array(series["between"], dtype=float)
        axes.fill_between(x, low, high, color=color, alpha=0.2)
    for y in np.array(series["y"], dtype=float):
        if series["style"] == "bars":
            axes.bar(x, y, width=0.9 * np.diff(x).min() if len(x) > 1 else 1, color=color, label=label)
        else:
            look = {"dashed": "--", "points": "o"}.get(series["style"], "-")
            axes.plot(x, y, look, color=color, alpha=0.25 if series["style"] == "faint" else 1, label=label)
        label = None


def draw_diagram(diagram: Data) -> None:
    boxes, arrows = diagram["boxes"], diagram["arrows"]
    lanes = max(arrow["lane"] for arrow in arrows)
    _, axes = plt.subplots(figsize=(1.8 * len(boxes), 2 + 0.4 * lanes), layout="constrained")
    axes.set(xlim=(-0.5, len(boxes) - 0.5), ylim=(-1.3, 0.8 + 0.5 * lanes))
    axes.axis("off")
    for x, box in enumerate(boxes):
        frame = {"boxstyle": "round,pad=0.5", "facecolor": "white", "edgecolor": box["color"], "linewidth": 3}
        axes.text(x, 0, box["name"], ha="center", va="center", size=16, bbox=frame)
    for arrow in arrows:
        a, b, height = arrow["from"], arrow["to"], 0.3 + 0.5 * arrow["lane"]
        if a is None or b is None:
            path = [(b - 0.3, -0.9), (b - 0.1, -0.4)] if a is None else [(a + 0.1, -0.4), (a + 0.3, -0.9)]
            label_at = (b - 0.3, -1.2) if a is None else (a + 0.3, -1.2)
        else:
            step = 0.18 if b > a else -0.18
            around = [(a + step / 3, 0.4), (a + step / 3, height), (b - step / 3, height), (b - step / 3, 0.4)]
            path = around if arrow["lane"] else [(a + step, 0), (b - step, 0)]
            label_at = ((a + b) / 2, path[1][1] + 0.1)
        axes.plot(*zip(*path[:-1], strict=True), color="black", linewidth=1)
        axes.annotate("", path[-1], path[-2], arrowprops={"arrowstyle": "->", "shrinkA": 0})
        axes.text(*label_at, arrow["label"], ha="center")
    plt.show()
