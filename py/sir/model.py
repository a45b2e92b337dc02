"""A model is a list of flows: who moves from where to where, and how many a day."""

import ast
import keyword
import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from sir import display
from sir.checks import refuse
from sir.diagram import Diagram
from sir.language import say
from sir.notation import Equations, formula, in_one_line

FUNCTIONS: dict[str, Any] = {
    **{name: getattr(math, name) for name in ("exp", "log", "sqrt", "sin", "cos", "pi")},
    "min": min,
    "max": max,
}
POPULATION_AND_TIME = ("N", "t")


class Flow(NamedTuple):
    """People go from `source` to `target` at `rate` a day. None is the outside: births and deaths."""

    source: str | None
    target: str | None
    rate: str

    @property
    def names(self) -> list[str]:
        """The names that the rate uses, in the order written."""
        found = [node for node in ast.walk(ast.parse(self.rate, mode="eval")) if isinstance(node, ast.Name)]
        return [node.id for node in sorted(found, key=lambda node: node.col_offset)]


class Model:
    """A compartmental model.

        Model(("S", "I", "beta * S * I / N"),
              ("I", "R", "gamma * I"))

    A rate may use the compartments, the population `N` and the time `t`. Any other name in it is a parameter.
    """

    def __init__(self, *flows: tuple[str | None, str | None, str]) -> None:
        if not flows:
            raise refuse("Model", say("tener al menos un flujo", "ter polo menos un fluxo"), flows)
        self.flows = tuple(_checked(flow) for flow in flows)
        ends = [end for flow in self.flows for end in (flow.source, flow.target) if end]
        self.compartments = tuple(dict.fromkeys(ends))
        known = {*self.compartments, *POPULATION_AND_TIME, *FUNCTIONS}
        self.parameters = tuple(dict.fromkeys(n for flow in self.flows for n in flow.names if n not in known))

    def __repr__(self) -> str:
        return "Model(" + ", ".join(repr(tuple(flow)) for flow in self.flows) + ")"

    def diagram(self, *, labels: Sequence[str] | None = None) -> None:
        """Draw the compartments and the flows. Each arrow shows its rate, or its text in `labels`."""
        if labels is None:
            labels = [in_one_line(formula(flow.rate)) for flow in self.flows]
        if not isinstance(labels, list | tuple) or len(labels) != len(self.flows):
            count = len(self.flows)
            raise refuse("labels", say(f"ser una lista de {count} textos", f"ser unha lista de {count} textos"), labels)
        display.show(Diagram(self.compartments, self.flows, [str(label) for label in labels]))

    def equations(self, *, shares: bool = False) -> None:
        """Show the differential equations. With `shares`, as they read when N is 1."""
        display.show(Equations(self.compartments, self.flows, shares))

    @cached_property
    def _routes(self) -> list[tuple[int | None, int | None]]:
        """Each flow's two ends, as positions in a state."""
        place: dict[str | None, int] = {name: i for i, name in enumerate(self.compartments)}
        return [(place.get(flow.source), place.get(flow.target)) for flow in self.flows]

    @cached_property
    def _contagions(self) -> list[int]:
        """The flows that take a meeting: their rate depends on their source and on another compartment."""
        return [
            i
            for i, flow in enumerate(self.flows)
            if flow.target and flow.source in flow.names and len(set(flow.names) & set(self.compartments)) > 1
        ]

    @cached_property
    def _rates(self) -> Callable[..., tuple[float, ...]]:
        """`rates(t, *state, N, *parameters)`: how many people a day each flow moves."""
        arguments = ", ".join(["t", *self.compartments, "N", *self.parameters])
        results = "".join(f"({flow.rate}), " for flow in self.flows)
        function: Callable[..., tuple[float, ...]] = eval(f"lambda {arguments}: ({results})", dict(FUNCTIONS))
        return function


def _checked(flow: object) -> Flow:
    name = say("flujo", "fluxo")
    if not isinstance(flow, tuple | list) or len(flow) != 3 or not isinstance(flow[2], str):
        example = '`("I", "R", "gamma * I")`'
        raise refuse(name, say(f"tener la forma {example}", f"ter a forma {example}"), flow)
    source, target, rate = flow
    for end in (source, target):
        if end is not None and not _is_free_name(end):
            rule = say(
                "unir compartimentos con nombres de una sola palabra, distintos de `N` y `t`",
                "unir compartimentos con nomes dunha soa palabra, distintos de `N` e `t`",
            )
            raise refuse(name, rule, end)
    if source == target:
        raise refuse(name, say("unir dos compartimentos distintos", "unir dous compartimentos distintos"), flow)
    try:
        tidy = ast.unparse(ast.parse(rate.strip(), mode="eval"))
    except SyntaxError:
        raise refuse(name, say("tener una fórmula válida", "ter unha fórmula válida"), rate) from None
    return Flow(source, target, tidy)


def _is_free_name(name: object) -> bool:
    return (
        isinstance(name, str)
        and name.isidentifier()
        and not keyword.iskeyword(name)
        and not name.startswith("_")
        and name not in (*POPULATION_AND_TIME, *FUNCTIONS)
    )


SIR = Model(
    ("S", "I", "beta * S * I / N"),  # contagions
    ("I", "R", "gamma * I"),  # recoveries
)
