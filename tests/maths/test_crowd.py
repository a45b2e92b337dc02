import base64
import json
import math

import numpy as np
import pytest

import sir

RATES = {"beta": 0.5, "gamma": 0.15}


def mean_of(measure, seeds=12, **options):
    return np.mean([measure(sir.crowd(**RATES | options, seed=seed)) for seed in range(seeds)], axis=0)


def cases(run):
    return run.indicators().total_infected


def unpacked(block):
    """Each person's (caught, cured, vaccinated, home), and a function from a day to everybody's place."""
    people, numbers = (np.frombuffer(base64.b64decode(block[key]), "<u2").astype(int) for key in ("people", "paths"))
    paths = []
    while len(numbers):
        path, numbers = np.split(numbers[1:], [3 * numbers[0]])
        paths.append(path.reshape(-1, 3).T / 0xFFFF)

    def places(day):
        return np.array([[np.interp(day / block["days"], t, axis) for axis in (x, y)] for t, x, y in paths])

    return people.reshape(-1, 4).T, places


def test_a_fast_crowd_follows_SIR_and_a_slow_one_does_not():
    smooth = sir.continuous(**RATES, N=1000, I0=50, days=80)
    assert abs(mean_of(lambda run: run.I, 40, N=1000, I0=50, speed=1) - smooth.I).max() < 0.03 * 1000
    assert mean_of(lambda run: run.I.max(), N=1000, I0=50, speed=0.005) < 0.5 * smooth.I.max()


def test_distancing_and_vaccination_each_cut_the_cases():
    assert mean_of(cases) > 1.2 * mean_of(cases, distancing=0.3) > 5 * mean_of(cases, distancing=0.8)
    assert mean_of(cases, vaccinated=0.8) < 15


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"vaccinated": 1},
        {"distancing": 1},
        {"I0": 0},
        {"I0": 300},
        {"gamma": 0},
        {"beta": 0},
        {"gamma": 5, "days": 1},
    ],
)
def test_the_page_is_sent_the_run_itself(shown, options):
    run = sir.crowd(**RATES | options, seed=1)
    run.show(uniform=True)
    (caught, cured, vaccinated, _), _ = unpacked(shown[0])
    steps = run.t[:, None] * shown[0]["steps"]
    np.testing.assert_array_equal(((caught <= steps) & (steps < cured)).sum(axis=1), run.I)
    np.testing.assert_array_equal(((caught > steps) & (vaccinated == 0)).sum(axis=1), run.S)
    assert set(run.S + run.I + run.R + run.V) == {300}
    assert cases(run) == run.I[-1] + run.R[-1]
    assert [series["y"][0] for series in shown[0]["chart"]["series"][:3]] == [list(y) for y in (run.S, run.I, run.R)]


def test_everybody_is_infected_beside_somebody_infectious(shown):
    sir.crowd(**RATES, distancing=0.2, vaccinated=0.1, seed=1).show()
    (caught, cured, vaccinated, home), places = unpacked(shown[0])
    infected = np.flatnonzero((caught > 0) & (caught < 0xFFFF))
    assert len(infected) > 100
    for person in infected[::4]:
        step = caught[person]
        where = places(step / shown[0]["steps"])
        nearest = np.hypot(*(where[(caught < step) & (step <= cured)] - where[person]).T).min()
        assert nearest < math.sqrt(2 / (math.pi * 300)) + 0.001
    assert (vaccinated.sum(), home.sum(), vaccinated[infected].sum()) == (30, 60, 0)
    np.testing.assert_array_equal((places(0) == places(33.3)).all(axis=1), home == 1)


def test_the_stored_crowd_is_small(shown):
    sir.crowd(**RATES, seed=1).show()
    assert len(json.dumps(shown[0])) < 45_000


def test_a_seed_repeats_a_crowd():
    first, again, other = (list(sir.crowd(**RATES, seed=seed).I) for seed in (1, 1, 2))
    assert first == again != other


def test_ordinary_python_draws_the_day_of_the_peak(figures):
    run = sir.crowd(**RATES, vaccinated=0.1, seed=1)
    run.show()
    square, chart = figures[0].axes
    day = run.I.argmax()
    assert [len(dots.get_offsets()) for dots in square.collections] == [run.S[day], run.I[day], run.R[day], 30]
    np.testing.assert_array_equal(chart.lines[1].get_ydata(), run.I)


@pytest.mark.parametrize(
    "change",
    [{"N": 5000}, {"days": 1000}, {"I0": 301}, {"distancing": 50}, {"vaccinated": -1}, {"speed": "a"}, {"beta": 9}],
)
def test_bad_values_are_refused(change):
    with pytest.raises(ValueError, match=f"`{next(iter(change))}` debe"):
        sir.crowd(**RATES | change)
