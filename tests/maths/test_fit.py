import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import curve_fit

import sir
from sir import display

SPAIN = {"active": sir.dataset("spain").between(last="2020-04-05"), "N": 46_660_000, "I0": 1}


def solved(t, beta, gamma, N, I0):
    def slopes(_, y):
        return -beta * y[0] * y[1] / N, beta * y[0] * y[1] / N - gamma * y[1]

    return solve_ivp(slopes, (0, t[-1]), [N - I0, I0], "DOP853", t, rtol=1e-11, atol=1e-11).y


def observed(run, kind):
    return {"active": run.I, "cumulative": run.N - run.S, "daily": run.contagions[1:], "removed": run.recoveries[1:]}[
        kind
    ]


@pytest.mark.parametrize("kind", ["active", "cumulative", "daily", "removed"])
@pytest.mark.parametrize(
    ("beta", "gamma", "N", "I0", "days"),
    [(0.3, 0.1, 1e5, 5, 100), (1.7, 0.45, 763, 3, 14), (0.09, 0.05, 4e7, 200, 400), (0.9, 0.07, 5000, 1, 60)],
)
def test_recovers_known_parameters(kind, beta, gamma, N, I0, days):
    run = sir.continuous(beta=beta, gamma=gamma, N=N, I0=I0, days=days)
    fit = sir.fit(**{kind: observed(run, kind)}, N=N)
    assert (fit.beta, fit.gamma, fit.I0) == pytest.approx((beta, gamma, I0), rel=1e-4)
    assert not fit.warnings


@pytest.mark.parametrize("free", ["beta", "gamma", "I0", "N"])
def test_any_parameter_can_be_the_only_one_estimated(free):
    truth = {"beta": 0.4, "gamma": 0.15, "I0": 4, "N": 20_000}
    fit = sir.fit(active=sir.continuous(**truth, days=80).I, **{**truth, free: None})
    assert getattr(fit, free) == pytest.approx(truth[free], rel=1e-5)
    assert set(fit.intervals) - {"R0"} == {free}


@pytest.mark.parametrize("kind", ["active", "cumulative"])
def test_beta_changes_on_a_date(kind):
    run = sir.continuous(beta=0.4, gamma=0.1, N=1e6, I0=10, days=70, FI=[(26, 70, 0.2)])
    cases = sir.Cases(np.datetime64("2021-01-01") + run.t, observed(run, kind))
    fit = sir.fit(**{kind: cases}, N=1e6, gamma=0.1, change="2021-01-26")
    assert (fit.beta, fit.beta_after, fit.I0) == pytest.approx((0.4, 0.08, 10), rel=1e-4)


def test_missing_days_and_weekly_counts_keep_their_true_times():
    run = sir.continuous(beta=0.3, gamma=0.1, N=1e5, I0=5, days=98)
    kept = np.flatnonzero(run.t % 7 < 5)[1:]
    for data in (
        {"daily": run.contagions[kept], "t": kept},
        {"daily": run.contagions[1:].reshape(-1, 7).sum(axis=1), "t": run.t[7::7]},
        {"active": run.I[kept], "t": kept},
    ):
        fit = sir.fit(**data, N=1e5)
        assert (fit.beta, fit.gamma) == pytest.approx((0.3, 0.1), rel=1e-4)


def test_a_cumulative_series_may_begin_in_mid_epidemic():
    run = sir.continuous(beta=0.3, gamma=0.1, N=1e5, I0=5, days=100)
    fit = sir.fit(cumulative=(run.N - run.S)[40:], N=1e5)
    assert (fit.beta, fit.gamma, fit.I0) == pytest.approx((0.3, 0.1, run.I[40]), rel=1e-4)


def test_intervals_cover_the_truth_about_as_often_as_they_claim():
    truth, chance = sir.continuous(beta=0.9, gamma=0.3, N=1000, I0=5, days=25).I, np.random.default_rng(1)
    fits = [sir.fit(active=truth + chance.normal(0, 10, 26), N=1000, I0=5) for _ in range(100)]
    assert 88 <= sum(fit.intervals["R0"][0] < 3 < fit.intervals["R0"][1] for fit in fits) <= 99


def test_the_school_agrees_with_the_syllabus_and_scipy():
    school = sir.dataset("school")
    fit = sir.fit(active=school, N=763, I0=3)
    assert (fit.beta, fit.gamma, fit.rss) == pytest.approx((1.699799, 0.4468659, 3874.357), rel=2e-6)
    best, covariance = curve_fit(lambda t, b, g: solved(t, b, g, 763, 3)[1], school.t, school.values, [1.5, 0.5])
    margins = 2.178813 * np.sqrt(np.diag(covariance))  # Student's t with 12 degrees of freedom
    assert np.ravel([fit.intervals["beta"], fit.intervals["gamma"]]) == pytest.approx(
        np.ravel([best - margins, best + margins], "F"), rel=1e-4
    )
    assert fit.residuals == pytest.approx(school.values - solved(school.t, *best, 763, 3)[1], abs=0.01)
    assert not fit.warnings


def test_eyam_agrees_with_the_syllabus_and_scipy():
    S, I = sir.dataset("eyam", "S"), sir.dataset("eyam", "I")
    fit = sir.fit(active=I.values, cumulative=261 - S.values, t=I.t, N=261, I0=7)
    both = np.concatenate([S.values, I.values])
    best, _ = curve_fit(lambda _, b, g: solved(I.t, b, g, 261, 7).ravel(), both, both, [4, 3])
    assert (fit.beta, fit.gamma) == pytest.approx((4.627786, 2.847175), rel=2e-6)
    assert (fit.beta, fit.gamma) == pytest.approx(best, rel=1e-5)


@pytest.mark.parametrize(
    ("gamma", "beta", "rss"),
    [
        (1 / 14, 0.2684671, 8.53718e9),
        (1 / 7, 0.3399542, 8.49239e9),
        (0.4013, 0.5987267, 8.24132e9),
        (0.8, 0.9983199, 7.57362e9),
    ],
)
def test_spains_valley(gamma, beta, rss):
    fit = sir.fit(**SPAIN, gamma=gamma)
    assert (fit.beta, fit.rss) == pytest.approx((beta, rss), rel=2e-6)


def test_spain_does_not_determine_both_rates(capsys):
    fit = sir.fit(**SPAIN)
    assert fit.undetermined == ("beta", "gamma", "R0")
    assert "no determinan β, γ, R₀" in capsys.readouterr().err


@pytest.mark.parametrize("seed", range(5))
def test_nor_does_any_noisy_early_growth(seed):
    early = sir.continuous(beta=0.4, gamma=0.2, N=1e7, I0=10, days=25).I
    assert "gamma" in sir.fit(active=np.random.default_rng(seed).poisson(early), N=1e7).undetermined


def test_a_model_that_misses_the_data_says_so():
    waves = 100 + 90 * np.sin(np.arange(100) / 4)
    assert any("no describe" in text for text in sir.fit(daily=waves, N=1e6).warnings)


def test_so_does_a_straight_line_through_the_totals_of_a_wave_that_measures_stopped():
    run = sir.continuous(beta=0.4, gamma=1 / 7, N=2.7e6, I0=5, days=80, FI=[(26, 80, 0.15)])
    known = {"cumulative": 2.7e6 - run.S, "N": 2.7e6, "gamma": 1 / 7}
    assert any("no describe" in text for text in sir.fit(**known).warnings)
    assert sir.fit(**known, change=25).warnings == ()


def test_progress_rises():
    said = []
    with display.listening(said.append):
        sir.fit(**SPAIN)
    shares = [data["share"] for data in said if data["kind"] == "progress"]
    assert 0 < shares[0] < shares[-1] < 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "Di qué cuentan"),
        ({"active": [1, 2, 4]}, "al menos 4 valores"),
        ({"active": [0] * 9}, "algún caso"),
        ({"active": [1, 2, np.nan, 5, 6]}, "finitos"),
        ({"active": [1, 20, 400, 5, 6]}, r"`N`.*400"),
        ({"active": [1, 2, 4, 5, 6], "t": [0, 2, 1, 3, 4]}, "`t`"),
        ({"active": [1, 2, 4, 5, 6], "gamma": -1}, "`gamma`"),
        ({"active": [1, 2, 4, 5, 6], "change": 9}, "entre 0 y 4"),
        ({"active": [1, 2, 4, 5, 6], "beta_after": 0.1}, "`change`"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        sir.fit(**arguments, N=100)


@pytest.mark.parametrize("seed", range(8))
def test_a_short_noisy_series_with_a_change_fits_as_well_as_the_truth(seed):
    N, gamma = 317_462, 0.26

    def slopes(t, y):
        contagions = (1.53 if t < 4 else 0.8) * y[0] * y[1] / N
        return -contagions, contagions - gamma * y[1]

    truth = solve_ivp(slopes, (0, 11), [N - 8, 8], t_eval=np.arange(12), rtol=1e-10, atol=1e-10).y[1]
    data = truth * np.random.default_rng(seed).lognormal(0, 0.08, 12)
    assert sir.fit(active=data, N=N, change=4).rss <= np.sum((data - truth) ** 2)
