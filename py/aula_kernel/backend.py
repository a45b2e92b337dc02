"""A matplotlib backend whose `show` sends each figure to the page."""

import base64
import io
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib._pylab_helpers import Gcf
from matplotlib.axes import Axes
from matplotlib.backend_bases import FigureManagerBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.container import BarContainer
from matplotlib.figure import Figure
from matplotlib.layout_engine import TightLayoutEngine
from matplotlib.ticker import Formatter, PercentFormatter, ScalarFormatter

from sir import display
from sir.display import Data

DOTS_PER_INCH = 150
LONGEST_SIDE = 3000  # pixels
MOST_TABLE_POINTS = 5000


class _Manager(FigureManagerBase):
    def show(self) -> None:
        display.show(_Picture(self.canvas.figure))
        Gcf.destroy(self)

    @classmethod
    def pyplot_show(cls, *, block: bool | None = None) -> None:
        for manager in sorted(Gcf.get_all_fig_managers(), key=lambda manager: manager.num):
            manager.show()


class FigureCanvas(FigureCanvasAgg):
    manager_class = _Manager


@dataclass(frozen=True)
class _Picture:
    figure: Figure

    def as_data(self) -> Data:
        figure = self.figure
        for axes in figure.axes:
            for axis in (axes.xaxis, axes.yaxis, getattr(axes, "zaxis", axes.xaxis)):
                _use_decimal_comma(axis.get_major_formatter())
        inches = figure.get_size_inches()
        dpi = min(DOTS_PER_INCH, LONGEST_SIDE / inches.max())
        if figure.get_layout_engine() is None:
            # Left to savefig, the layout would draw the figure twice.
            figure.set_dpi(dpi)
            TightLayoutEngine().execute(figure)
        png = io.BytesIO()
        # A legend placed outside the axes would otherwise be cut off.
        figure.savefig(png, format="png", dpi=dpi, bbox_inches="tight" if figure.legends else None)
        labels = (text for axes in figure.axes for text in (axes.get_title(), axes.get_ylabel(), axes.get_xlabel()))
        curves = [curve for axes in figure.axes for curve in _curves(axes)]
        return {
            "kind": "image",
            "src": "data:image/png;base64," + base64.b64encode(png.getvalue()).decode(),
            "width": round(inches[0] * 100),
            "height": round(inches[1] * 100),
            "labels": [text for text in (figure.get_suptitle(), *labels) if text],
            "curves": curves if sum(len(curve["x"]) for curve in curves) <= MOST_TABLE_POINTS else [],
        }

    def show_plainly(self) -> None:
        """With no page listening there is no screen either."""


def _use_decimal_comma(formatter: Formatter) -> None:
    """matplotlib's own switch needs a system locale, and the browser has none."""
    if isinstance(formatter, ScalarFormatter | PercentFormatter) and "format_ticks" not in vars(formatter):
        ticks, offset = formatter.format_ticks, formatter.get_offset
        vars(formatter).update(
            format_ticks=lambda values: [_comma(text) for text in ticks(values)],
            get_offset=lambda: _comma(offset()),
        )


def _comma(text: str) -> str:
    return text.replace(".", "{,}" if "$" in text else ",")


def _curves(axes: Axes) -> list[Data]:
    """The numbers behind lines, dots and bars, for readers who cannot see the picture."""
    if axes.name != "rectilinear":
        return []
    found: list[tuple[Any, Any]] = [
        (line.get_label(), line.get_xydata()) for line in axes.lines if line.get_transform() == axes.transData
    ]
    found += [
        (dots.get_label(), dots.get_offsets())
        for dots in axes.collections
        if dots.get_offset_transform() == axes.transData
    ]
    found += [
        (bars.get_label(), [(bar.get_center()[0], bar.get_height()) for bar in bars])
        for bars in axes.containers
        if isinstance(bars, BarContainer) and bars.orientation == "vertical"
    ]
    curves = []
    for label, points in found:
        xy = np.asarray(points, dtype=float).reshape(-1, 2)
        x, y = xy[np.isfinite(xy).all(axis=1)].T.tolist()
        if x:
            name = axes.get_ylabel() or "y" if label.startswith("_") else label
            curves.append({"label": name, "xlabel": axes.get_xlabel() or "x", "x": x, "y": y})
    return curves
