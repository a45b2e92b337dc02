"""Epidemic models as lists of flows: the library behind the Aula SIR course.

    run = sir.continuous(beta=0.667, gamma=0.167, N=1000, I0=1, days=60)
    run.plot()

Only the names in `__all__` are public; the modules behind them may change.
"""

from sir.charts import COLORS, Series, plot
from sir.euler import daily
from sir.language import set_language
from sir.model import SIR, Model
from sir.results import Run
from sir.runge_kutta import continuous
from sir.tables import summary, table

__all__ = [
    "COLORS",
    "SIR",
    "Model",
    "Run",
    "Series",
    "continuous",
    "daily",
    "plot",
    "set_language",
    "summary",
    "table",
]
