"""The few figures that sum up an epidemic."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from sir import tables
from sir.language import say
from sir.model import SIR

if TYPE_CHECKING:
    from sir.results import Run


@dataclass(frozen=True)
class Indicators:
    total_infected: float
    total_recovered: float
    never_infected: float
    peak: float  # most infected at once
    peak_day: int
    most_contagions: float
    most_contagions_day: int
    most_recoveries: float
    most_recoveries_day: int
    R0: float  # in a fully susceptible population, without measures
    doubling_time: float  # of I, at the start and without measures; infinite if I does not grow

    def table(self) -> None:
        rows = [
            (say("Total de infectados", "Total de infectados"), self.total_infected, ""),
            (say("Total de recuperados", "Total de recuperados"), self.total_recovered, ""),
            (say("Nunca infectados", "Nunca infectados"), self.never_infected, ""),
            (say("Máximo de infectados a la vez", "Máximo de infectados á vez"), self.peak, self.peak_day),
            (
                say("Máximo de contagios en un día", "Máximo de contaxios nun día"),
                self.most_contagions,
                self.most_contagions_day,
            ),
            (
                say("Máximo de recuperaciones en un día", "Máximo de recuperacións nun día"),
                self.most_recoveries,
                self.most_recoveries_day,
            ),
            (say("Número básico de reproducción, R₀", "Número básico de reprodución, R₀"), self.R0, ""),
            (
                say("Tiempo de duplicación inicial (días)", "Tempo de duplicación inicial (días)"),
                self.doubling_time,
                "",
            ),
        ]
        headings = (say("Indicador", "Indicador"), say("Valor", "Valor"), say("Día", "Día"))
        tables.table(dict(zip(headings, zip(*rows, strict=True), strict=True)))

    def _ipython_display_(self) -> None:
        """A cell or a notebook that ends in this value shows the table."""
        self.table()


def measure(run: "Run") -> Indicators:
    contagions, recoveries = run.contagions, run.recoveries
    R0, growth = _early_growth(run)
    return Indicators(
        total_infected=float(run.I[0] + contagions.sum()),
        total_recovered=float(recoveries.sum()),
        never_infected=float(run.S[-1]),
        peak=float(run.I.max()),
        peak_day=int(run.I.argmax()),
        most_contagions=float(contagions.max()),
        most_contagions_day=int(contagions.argmax()),
        most_recoveries=float(recoveries.max()),
        most_recoveries_day=int(recoveries.argmax()),
        R0=R0,
        doubling_time=_doubling_time(growth, run._step),
    )


def _early_growth(run: "Run") -> tuple[float, float]:
    """R₀, and the rate a day at which I grows on day 0. Both are NaN for a model other than SIR."""
    if run._scenario.model.flows != SIR.flows:
        return math.nan, math.nan
    beta, gamma = run._scenario.parameters["beta"], run._scenario.parameters["gamma"]
    R0 = beta / gamma if gamma else math.inf if beta else 0.0
    return R0, beta * float(run.S[0]) / run.N - gamma


def _doubling_time(growth: float, step: float) -> float:
    if growth <= 0:
        return math.inf
    # In steps, I is multiplied by 1 + growth·step each time; in continuous time it follows exp(growth·t).
    return math.log(2) / (math.log1p(growth * step) / step if step else growth)
