"""A model is a list of flows: who moves from where to where, and how many a day."""

from collections.abc import Callable, Sequence
from functools import cached_property

from sir import display, mistakes
from sir.checks import refuse
from sir.diagram import Diagram
from sir.flows import FUNCTIONS, POPULATION_AND_TIME, checked
from sir.language import say
from sir.notation import Equations, formula, in_one_line
from sir.roles import Roles, find_roles

MOST_FLOWS = 200


class Model:
    """A compartmental model.

        Model(("S", "I", "beta * S * I / N"),
              ("I", "R", "gamma * I"))

    A rate may use the compartments, the population `N` and the time `t`. Any other name in it is a parameter.
    """

    def __init__(self, *flows: tuple[str | None, str | None, str]) -> None:
        if not 0 < len(flows) <= MOST_FLOWS:
            rule = say(f"tener entre 1 y {MOST_FLOWS} flujos", f"ter entre 1 e {MOST_FLOWS} fluxos")
            raise refuse("Model", rule, len(flows))
        self.flows = tuple(checked(flow) for flow in flows)
        ends = [end for flow in self.flows for end in (flow.source, flow.target) if end]
        self.compartments = tuple(dict.fromkeys(ends))
        known = {*self.compartments, *POPULATION_AND_TIME, *FUNCTIONS}
        self.parameters = tuple(dict.fromkeys(n for flow in self.flows for n in flow.names if n not in known))
        mistakes.review(self)

    def __repr__(self) -> str:
        return "Model(" + ", ".join(repr(tuple(flow)) for flow in self.flows) + ")"

    def _ipython_display_(self) -> None:
        """A cell or a notebook that ends in a model shows what it is."""
        self.diagram()
        self.equations()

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
    def _roles(self) -> Roles:
        return find_roles(self.compartments, self.flows)

    @cached_property
    def _changes_with_time(self) -> bool:
        return any("t" in flow.names for flow in self.flows)

    @cached_property
    def _arguments(self) -> tuple[str, ...]:
        return ("t", *self.compartments, "N", *self.parameters)

    @cached_property
    def _rates(self) -> Callable[..., tuple[float, ...]]:
        """`rates(t, *state, N, *parameters)`: how many people a day each flow moves."""
        arguments = ", ".join(self._arguments)
        results = "".join(f"({flow.rate}), " for flow in self.flows)
        function: Callable[..., tuple[float, ...]] = eval(f"lambda {arguments}: ({results})", dict(FUNCTIONS))
        return function


SIR = Model(
    ("S", "I", "beta * S * I / N"),  # contagions
    ("I", "R", "gamma * I"),  # recoveries
)
