import numpy as np
import pytest

import sir

COVID = {"beta": 2.5 * 0.08, "gamma": 1 / 14, "N": 100_000, "I0": 1, "days": 365}


@pytest.mark.parametrize(
    ("beta", "DM", "FI", "expected", "days"),
    [
        (0.2, 14, None, [92950.25, 92950.24, 7049.75, 28229.57, 2643.97, 2016.40], (99, 91)),
        (0.25, 14, None, [96981.75, 96981.75, 3018.25, 36791.88, 3884.58, 2627.99], (75, 68)),
        (0.3, 24, None, [99951.76, 99951.60, 48.24, 60524.63, 6105.40, 2521.86], (57, 50)),
        (1.71, 8, None, [100000, 100000, 0, 86194.51, 34267.95, 10774.31], (13, 12)),
        (0.3, 9, None, [92278.29, 92278.29, 7721.71, 27202.86, 3857.35, 3022.54], (69, 63)),
        (0.29, 7, None, [81312.71, 81312.71, 18687.29, 16423.62, 2649.55, 2346.23], (82, 77)),
        (0.2, 14, [(50, 80, 0.1)], [92848.14, 92848.00, 7151.86, 27840.19, 2600.07, 1988.58], (144, 136)),
    ],
    ids=["covid", "sars", "smallpox", "measles", "ebola", "influenza", "confinement"],
)
def test_reference_values(beta, DM, FI, expected, days):
    x = sir.daily(**COVID | {"beta": beta, "gamma": 1 / DM}, FI=FI).indicators()
    found = [x.total_infected, x.total_recovered, x.never_infected, x.peak, x.most_contagions, x.most_recoveries]
    assert found == pytest.approx(expected, abs=0.006)
    assert (x.peak_day, x.most_contagions_day) == days


def test_reproduction_numbers_and_doubling_time():
    run = sir.daily(**COVID)
    assert run.indicators().R0 == pytest.approx(2.8)
    assert run.indicators().doubling_time == pytest.approx(5.73, abs=0.005)
    assert np.argmax(run.Rr < 1) == 99
    assert sir.continuous(**COVID).indicators().doubling_time == pytest.approx(np.log(2) / (0.2 - 1 / 14), rel=1e-4)
    assert sir.daily(**COVID | {"beta": 0.01}).indicators().doubling_time == np.inf


def test_infected_fall_exactly_when_Rr_is_under_one():
    run = sir.daily(**COVID, FI=[(50, 80, 0.1)])
    np.testing.assert_array_equal(np.diff(run.I) < 0, run.Rr[:-1] < 1)


def test_a_measure_acts_on_its_first_and_last_day():
    run = sir.daily(**COVID, FI=[(50, 80, 0)])
    assert list(np.flatnonzero(run.contagions == 0)) == [0, *range(50, 81)]


def test_the_reader_is_told_when_the_limit_acts(capsys):
    assert sir.daily(**COVID).limited == []
    assert capsys.readouterr().err == ""
    assert sir.daily(**COVID | {"beta": 1.71, "gamma": 1 / 8}).limited == [13]
    assert "El día 13" in capsys.readouterr().err


def test_shorter_steps_converge_to_the_continuous_model():
    case = {"beta": 0.667, "gamma": 0.167, "N": 1000, "days": 40}
    exact = sir.continuous(**case).I
    coarse, fine = (np.abs(sir.daily(**case, steps=steps).I - exact).max() for steps in (50, 100))
    assert coarse / fine == pytest.approx(2, rel=0.02)
