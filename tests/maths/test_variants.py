import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import sir

N = 10_000
b, g, s, e, a, r, w, v, m, d = 0.6, 0.2, 0.3, 0.1, 0.07, 0.09, 0.02, 0.004, 0.003, 0.05
NAMES = ["beta", "gamma", "sigma", "eta", "alpha", "rho", "omega", "nu", "mu", "delta"]
VALUES = dict(zip(NAMES, (b, g, s, e, a, r, w, v, m, d), strict=True))

# Each model's equations and R₀, written out without its flows.
EQUATIONS = {
    "SIS": (lambda S, I: [-b * S * I / N + g * I, b * S * I / N - g * I], b / g),
    "SEIS": (lambda S, E, I: [-b * S * I / N + g * I, b * S * I / N - s * E, s * E - g * I], b / g),
    "SIRS": (lambda S, I, R: [-b * S * I / N + w * R, b * S * I / N - g * I, g * I - w * R], b / g),
    "SEIR": (lambda S, E, I, R: [-b * S * I / N, b * S * I / N - s * E, s * E - g * I, g * I], b / g),
    "SIRV": (lambda S, I, R, V: [-b * S * I / N - v * S, b * S * I / N - g * I, g * I, v * S], b / g),
    "SIQR": (lambda S, I, Q, R: [-b * S * I / N, b * S * I / N - (g + e) * I, e * I - g * Q, g * (I + Q)], b / (g + e)),
    "SEIHR": (
        lambda S, E, I, H, R: [
            -b * S * I / N,
            b * S * I / N - s * E,
            s * E - g * I,
            a * g * I - r * H,
            (1 - a) * g * I + r * H,
        ],
        b / g,
    ),
    "MSEIS": (
        lambda M, S, E, I: [
            m * N - (d + m) * M,
            d * M - b * S * I / N + g * I - m * S,
            b * S * I / N - (s + m) * E,
            s * E - (g + m) * I,
        ],
        b * s / (s + m) / (g + m),
    ),
    "MSEIR": (
        lambda M, S, E, I, R: [
            m * N - (d + m) * M,
            d * M - b * S * I / N - m * S,
            b * S * I / N - (s + m) * E,
            s * E - (g + m) * I,
            g * I - m * R,
        ],
        b * s / (s + m) / (g + m),
    ),
}
every_variant = pytest.mark.parametrize("name", EQUATIONS)


def simulate(name, solver=sir.continuous, **changes):
    model = getattr(sir, name)
    parameters = {key: VALUES[key] for key in model.parameters}
    return solver(model=model, **{"N": N, "I0": 10, "days": 150} | parameters | changes)


def states(run, name):
    return np.array([getattr(run, letter) for letter in dict.fromkeys(name)])


def start(name):
    return np.array([{"S": N - 10.0, "I": 10}.get(letter, 0) for letter in dict.fromkeys(name)])


def oracle(name):
    slopes = EQUATIONS[name][0]
    return solve_ivp(lambda _, y: slopes(*y), (0, 150), start(name), "DOP853", range(151), rtol=1e-11, atol=1e-9).y


@every_variant
def test_continuous_agrees_with_scipy(name):
    np.testing.assert_allclose(states(simulate(name), name), oracle(name), rtol=0, atol=1e-6 * N)


@every_variant
def test_daily_follows_the_recurrence(name):
    expected = [start(name)]
    for _ in range(150):
        expected.append(expected[-1] + EQUATIONS[name][0](*expected[-1]))
    np.testing.assert_allclose(states(simulate(name, sir.daily), name).T, expected, rtol=1e-9)


@every_variant
def test_with_many_people_chance_gives_the_equations(name):
    scale = 10**6
    run = simulate(name, sir.stochastic, N=N * scale, I0=10 * scale, seed=1)
    np.testing.assert_allclose(states(run, name) / scale, oracle(name), rtol=0, atol=0.003 * N)


@every_variant
@pytest.mark.parametrize("solver", [sir.continuous, sir.daily, sir.stochastic])
def test_R0_and_measures_on_every_solver(name, solver):
    run = simulate(name, solver, N=500, I0=50, FI=[(3, 6, 0)])
    assert run.indicators().R0 == pytest.approx(EQUATIONS[name][1], rel=1e-10)
    assert run.contagions[3:7].sum() == 0 < run.contagions[1:3].sum()
    tomorrow = np.append(run.FI[1:], 1)
    np.testing.assert_allclose(run.Rr, EQUATIONS[name][1] * tomorrow * run.S / 500, atol=1e-9)


@every_variant
def test_R0_is_the_threshold_and_the_doubling_time_is_the_one_observed(name):
    quiet = {"N": 1e15, "I0": 1, "days": 60} | {key: 0 for key in ("nu", "mu") if key in getattr(sir, name).parameters}
    R0 = simulate(name, **quiet).indicators().R0
    under, over = (simulate(name, **quiet, beta=b / R0 * factor) for factor in (0.98, 1.02))
    assert under.I[60] < under.I[50]
    assert under.indicators().doubling_time == math.inf
    assert over.I[60] > over.I[50]
    for solver in (sir.continuous, sir.daily):
        run = simulate(name, solver, **quiet)
        assert run.indicators().doubling_time == pytest.approx(1 / math.log2(run.I[30] / run.I[29]), rel=1e-4)


@pytest.mark.parametrize("R0", [0.5, 1.5, 4, 15])
def test_SIS_settles_at_one_minus_one_over_R0(R0):
    assert simulate("SIS", beta=R0 * g, days=600).I[-1] / N == pytest.approx(max(0, 1 - 1 / R0), abs=1e-7)


@pytest.mark.parametrize("name", ["SEIS", "SIRS", "MSEIS", "MSEIR"])
def test_an_endemic_disease_leaves_one_over_R0_susceptible(name):
    assert simulate(name, days=6000).S[-1] / N == pytest.approx(1 / EQUATIONS[name][1], rel=1e-4)


@pytest.mark.parametrize("sigma", [0.1, 0.5, 5])
def test_latency_delays_the_peak_and_leaves_the_final_size(sigma):
    late, plain = simulate("SEIR", sigma=sigma, days=900).indicators(), simulate("SIR", days=900).indicators()
    total = brentq(lambda x: (N - 10) * math.exp(-b / g * x / N) + x - N, 11, N)
    assert [late.total_infected, plain.total_infected] == pytest.approx([total, total], rel=1e-6)
    assert late.peak_day > plain.peak_day


@pytest.mark.parametrize("R0", [1.5, 3, 15])
def test_the_vaccination_threshold(R0):
    def grows(share):
        run = simulate("SIRV", beta=R0 * g, nu=0, I0=0.01, initial={"V": share * N})
        assert (run.Rr[0] > 1) == (run.I[1] > run.I[0])
        return run.I[1] > run.I[0]

    assert grows(1 - 1 / R0 - 0.001)
    assert not grows(1 - 1 / R0 + 0.001)


@every_variant
def test_the_totals_add_up(name):
    run = simulate(name)
    found = run.indicators()
    if "M" not in name:
        still_ill = sum(getattr(run, letter)[-1] for letter in "EIQH" if letter in name)
        assert found.total_infected == pytest.approx(found.total_recovered + still_ill)
    if name in ("SEIR", "SIRV", "SIQR", "SEIHR"):
        assert found.total_infected + found.never_infected == pytest.approx(N)
    else:
        assert math.isnan(found.never_infected)
    assert found.peak == run.I.max()
