"""The quick chart in ordinary Python, where there is no page to draw it: matplotlib does."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter

from sir.display import Data
from sir.language import format_number


def draw_chart(chart: Data) -> None:
    _, axes = plt.subplots(layout="constrained")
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
    plt.show()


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
