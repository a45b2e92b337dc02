import numpy as np
import pytest

import sir

GOOD = {"beta": 0.5, "gamma": 0.25, "N": 1000, "I0": 1, "days": 30}


@pytest.mark.parametrize("solver", [sir.daily, sir.continuous])
@pytest.mark.parametrize(
    ("change", "name", "rule", "value"),
    [
        ({"beta": -0.5}, "beta", "mayor o igual que 0", "-0.5"),
        ({"beta": (0, 5)}, "beta", "un número", "(0, 5)"),
        ({"beta": "0.5"}, "beta", "un número", "'0.5'"),
        ({"beta": True}, "beta", "un número", "True"),
        ({"gamma": np.float64("nan")}, "gamma", "finito", "nan"),
        ({"gamma": 10**400}, "gamma", "finito", "1000"),
        ({"N": 0}, "N", "mayor que 0", "0"),
        ({"I0": 2000}, "I0", "menor o igual que `N` (1000)", "2000"),
        ({"days": 2.5}, "days", "entero entre 1 y 100000", "2.5"),
        ({"days": 10**9}, "days", "entero entre 1 y 100000", "1000000000"),
        ({"FI": 0.5}, "FI", "lista de fases", "0.5"),
        ({"FI": (50, 80, 0.1)}, "FI", "lista de fases", "(50, 80, 0.1)"),
        ({"FI": [(20, 10, 0.5)]}, "FI: último día", "entre 20 y", "10"),
        ({"FI": [(1, 10, -1)]}, "FI: factor", "mayor o igual que 0", "-1"),
        ({"FI": [(1, 10, 0.5), (10, 20, 0.2)]}, "FI", "el día 10 está en dos", "(10, 20, 0.2)"),
        ({"initial": {"X": 1}}, "initial", "claves entre `I`, `R`", "{'X': 1}"),
        ({"initial": {"R": 1000}}, "initial", "como mucho `N`", "{'R': 1000}"),
        ({"model": "SIR"}, "model", "un modelo", "'SIR'"),
        ({"betta": 3}, "betta", "Los suyos son: `beta`, `gamma`", "3"),
    ],
)
def test_a_bad_parameter_gets_its_name_the_rule_and_the_value(solver, change, name, rule, value):
    with pytest.raises(ValueError) as error:
        solver(**GOOD | change)
    message = str(error.value)
    assert f"`{name}`" in message
    assert rule in message
    assert value in message.partition("se recibió")[2]


def test_a_missing_parameter_is_named():
    with pytest.raises(ValueError, match="Falta el valor de `gamma`"):
        sir.daily(beta=1, N=10, days=3)


def test_messages_follow_the_language():
    sir.set_language("gl")
    with pytest.raises(ValueError, match=r"`beta` debe ser maior ou igual ca 0; recibiuse -1\."):
        sir.daily(**GOOD | {"beta": -1})


@pytest.mark.parametrize("solver", [sir.daily, sir.continuous])
def test_a_negative_rate_is_refused(solver):
    with pytest.raises(ValueError, match=r"`-k \* I` debe dar un número finito, mayor o igual que 0"):
        solver(model=sir.Model(("S", "I", "-k * I")), k=1, N=10, days=3)


def test_some_people_may_start_immune():
    run = sir.continuous(**GOOD, initial={"R": 600})
    assert (run.S[0], run.I[0], run.R[0]) == (399, 1, 600)
    assert run.indicators().peak_day == 0
