"""Mistakes that show only in a whole model: misspelt names, and formulas that fail while it runs."""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from sir import display
from sir.checks import refuse
from sir.flows import FUNCTIONS, Flow, wrong_formula
from sir.language import format_number, say
from sir.notation import GREEK

if TYPE_CHECKING:
    from sir.model import Model

# What a formula can raise: 1 / 0, exp(1000), log(0), and comparing the complex number that (-1) ** 0.5 gives.
FORMULA_ERRORS = (ArithmeticError, ValueError, TypeError)


def review(model: "Model") -> None:
    """Refuse what is surely a slip, and remark on what is legal but seldom meant."""
    spelt: dict[str, str] = {}
    for name in model.compartments:
        if (twin := spelt.setdefault(name.lower(), name)) != name:
            raise ValueError(
                say(
                    f"`{twin}` y `{name}` solo se distinguen por las mayúsculas. Si son el mismo compartimento, "
                    "escríbelos igual; si no, cambia uno de los dos nombres.",
                    f"`{twin}` e `{name}` só se distinguen polas maiúsculas. Se son o mesmo compartimento, "
                    "escríbeos igual; se non, cambia un dos dous nomes.",
                )
            )
    for flow in model.flows:
        if flow.source and flow.source not in flow.names:
            _review_source(model, flow, flow.source)
    entered = {flow.target for flow in model.flows}
    for name in model.compartments:
        if name not in entered and name != model._roles.rest and name not in model._roles.susceptible:
            others = [other for other in model.compartments if other != name]
            remark = say(
                f"Ningún flujo llega a `{name}`: solo tendrá a quienes empiecen ahí. Comprueba que cada compartimento "
                "se llama igual en todos los flujos.",
                f"Ningún fluxo chega a `{name}`: só terá os que comecen aí. Comproba que cada compartimento se "
                "chama igual en todos os fluxos.",
            )
            display.note(remark + suggestion(name, others))


def _review_source(model: "Model", flow: Flow, source: str) -> None:
    for name in flow.names:
        meant = [source] if name.lower() == source.lower() else _factors(name, [*model.compartments, *GREEK])
        if source in meant:
            raise wrong_formula(flow.rate, _did_you_mean(name, " * ".join(meant)).strip())
    display.note(
        say(
            f"El flujo `{flow.rate}` sale de `{source}`, pero no depende de `{source}`: sacará a la misma gente haya "
            f"mucha o poca, hasta vaciarlo. Si es una tasa por persona, multiplícala por `{source}`.",
            f"O fluxo `{flow.rate}` sae de `{source}`, pero non depende de `{source}`: sacará a mesma xente haxa "
            f"moita ou pouca, ata baleiralo. Se é unha taxa por persoa, multiplícaa por `{source}`.",
        )
    )


def suggestion(name: str, known: Collection[str]) -> str:
    """A sentence to append, with what `name` may stand for: one of `known`, or a product of them."""
    import difflib

    if factors := _factors(name, known):
        return _did_you_mean(name, " * ".join(factors))
    by_lower_case = {other.lower(): other for other in known}
    close = difflib.get_close_matches(name.lower(), by_lower_case, 1, 0.65)
    return _did_you_mean(name, by_lower_case[close[0]]) if close else ""


def _did_you_mean(name: str, meant: str) -> str:
    return say(
        f" Donde pone `{name}`, ¿querías escribir `{meant}`?", f" Onde pon `{name}`, querías escribir `{meant}`?"
    )


def _factors(name: str, known: Collection[str]) -> list[str]:
    """ "betaSI" as beta, S and I. Empty unless `name` is made of known names alone."""
    factors = []
    while name:
        factors.append(max((word for word in known if name.startswith(word)), key=len, default=""))
        if not factors[-1]:
            return []
        name = name.removeprefix(factors[-1])
    return factors


def failed_at(model: "Model", t: float, state: Sequence[float], constants: Sequence[float]) -> ValueError:
    return failed_with(model, dict(zip(model._arguments, (t, *state, *constants), strict=True)))


def failed_with(model: "Model", values: Mapping[str, Any]) -> ValueError:
    """The error for the first flow that gives no usable number for `values`."""
    for flow in model.flows:
        try:
            result = eval(flow.rate, dict(FUNCTIONS), dict(values))
            if 0 <= result < math.inf:
                continue
            rule = say("dar un número finito, mayor o igual que 0", "dar un número finito, maior ou igual ca 0")
            what = str(refuse(flow.rate, rule, result))
        except FORMULA_ERRORS as error:
            what = f"`{flow.rate}` {_reason(error)}."
        used = ", ".join(f"`{n}` = {format_number(values[n])}" for n in dict.fromkeys(flow.names) if n in values)
        day = math.floor(values["t"]) + 1
        return ValueError(
            what + say(f" Ocurre el día {day}", f" Ocorre o día {day}") + (used and f", con {used}") + "."
        )
    return too_large()


def _reason(error: Exception) -> str:
    if isinstance(error, ZeroDivisionError):
        return say("divide entre cero", "divide entre cero")
    if isinstance(error, OverflowError):
        return say("da un número demasiado grande", "dá un número grande de máis")
    return say(
        "pide la raíz de un número negativo, o el logaritmo de uno que no es positivo",
        "pide a raíz dun número negativo, ou o logaritmo dun que non é positivo",
    )


def too_large() -> ValueError:
    return ValueError(
        say(
            "Los números de la simulación se han hecho demasiado grandes. Reduce las tasas o `days`.",
            "Os números da simulación fixéronse grandes de máis. Reduce as taxas ou `days`.",
        )
    )


def too_fast(parameters: Mapping[str, float], days: int) -> ValueError:
    values = ", ".join(f"`{name}` = {value:g}" for name, value in parameters.items())
    return ValueError(
        say(
            f"Las tasas son demasiado rápidas para simular {days} días ({values}). Reduce las tasas o `days`.",
            f"As taxas son rápidas de máis para simular {days} días ({values}). Reduce as taxas ou `days`.",
        )
    )
