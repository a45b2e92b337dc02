"""Epidemic models as lists of flows: the library behind the Aula SIR course.

    run = sir.continuous(beta=0.667, gamma=0.167, N=1000, I0=1, days=60)
    run.plot()

Only the names in `__all__` are public; the modules behind them may change.
"""

from sir.cases import Cases, read_cases
from sir.charts import COLORS, Series, plot
from sir.cori import rt
from sir.datasets import dataset
from sir.dots import crowd
from sir.euler import daily
from sir.fitting import fit
from sir.gillespie import stochastic
from sir.language import set_language
from sir.model import SIR, Model
from sir.results import Run
from sir.runge_kutta import continuous
from sir.tables import summary, table
from sir.variants import MSEIR, MSEIS, SEIHR, SEIR, SEIS, SIQR, SIRS, SIRV, SIS

__all__ = [
    "COLORS",
    "MSEIR",
    "MSEIS",
    "SEIHR",
    "SEIR",
    "SEIS",
    "SIQR",
    "SIR",
    "SIRS",
    "SIRV",
    "SIS",
    "Cases",
    "Model",
    "Run",
    "Series",
    "continuous",
    "crowd",
    "daily",
    "dataset",
    "fit",
    "plot",
    "read_cases",
    "rt",
    "set_language",
    "stochastic",
    "summary",
    "table",
]
