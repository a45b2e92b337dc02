"""What the lessons say in words about the model."""

import itertools
import math

import numpy as np
import pytest

import sir


def covid(beta=0.2, **options):
    return sir.daily(beta=beta, gamma=1 / 14, N=100_000, days=365, **options)


@pytest.mark.parametrize(("plan", "most"), [([(73, 138, 0.55)], 35), ([(77, 109, 0.5), (110, 138, 0.65)], 27.9)])
def test_the_challenge_can_be_won(plan, most):
    run = covid(FI=plan)
    assert run.I.max() <= 10_000
    assert (1 - run.FI).sum() < most


def test_a_week_before_it_overflows_the_hospital_is_half_empty():
    infected = covid().I
    assert 4000 < infected[np.argmax(infected > 10_000) - 7] < 5500


def test_doubling_every_six_days():
    assert covid().I[30] > 30
    assert covid().I[60] > 1000


def test_two_steps_a_day_are_enough_for_measles():
    limited = [sir.daily(beta=1.71, gamma=1 / 8, N=100_000, days=30, steps=steps).limited for steps in (1, 2)]
    assert (limited[0][0], limited[1]) == (13, [])


def test_halving_the_step_halves_eulers_error():
    given = {"beta": 0.667, "gamma": 0.167, "N": 1000, "days": 40}
    four, eight = (abs(sir.daily(**given, steps=n).I - sir.continuous(**given).I).max() for n in (4, 8))
    assert four / eight == pytest.approx(2, rel=0.05)


@pytest.mark.parametrize("seed", range(20))
def test_the_theorems_hold(seed):
    random = np.random.default_rng(seed)
    beta, gamma, N = random.uniform(0.05, 0.99), random.uniform(0.05, 0.99), 100_000
    run = sir.daily(beta=beta, gamma=gamma, N=N, days=3000)
    rising = np.diff(run.I) > 0
    assert not (~rising[:-1] & rising[1:]).any(), "one peak at most"
    assert run.R[1:] == pytest.approx(gamma * np.cumsum(run.I[:-1]))
    n = int(np.flatnonzero(beta * run.I / N > 0.5).max(initial=-1)) + 1
    assert run.S[-1] >= run.S[n] * math.exp(-2 * beta / gamma * (1 - run.R[n] / N))


def test_wherever_the_threshold_sliders_stand_the_peak_is_the_first_day_at_or_under_one():
    for kappa, D in itertools.product(np.arange(2, 41) / 10, range(2, 21)):
        run = sir.daily(beta=0.1 * kappa, gamma=1 / D, N=100_000, I0=1000, days=300)
        assert run.I.argmax() == np.flatnonzero(0.1 * kappa * D * run.S / 100_000 <= 1)[0]


def test_the_worst_setting_of_the_second_theorem_spares_less_than_one_person():
    assert 0 < sir.daily(beta=0.95, gamma=1 / 20, N=100_000, days=300).S[-1] < 0.01
