import numpy as np
import pytest

import sir


@pytest.mark.parametrize("solver", [sir.daily, sir.continuous])
@pytest.mark.parametrize("seed", range(100))
def test_nobody_is_lost_and_no_compartment_is_negative(solver, seed):
    random = np.random.default_rng(seed)
    beta, gamma = (random.choice([0, 1, 1, 1, 1]) * 10 ** random.uniform(-3, 2.5) for _ in range(2))
    N, first = 10 ** random.uniform(0, 10), int(random.integers(0, 50))
    I0 = random.choice([0, 1, N, N * random.random(), N * 1e-9])
    FI = [(first, first + int(random.integers(0, 50)), random.choice([0, random.uniform(0, 3)]))]
    run = solver(beta=beta, gamma=gamma, N=N, I0=I0, days=80, FI=FI)
    assert list(run.t) == list(range(81))
    assert (run.S[0], run.I[0], run.R[0]) == (N - I0, I0, 0)
    assert min(run.S.min(), run.I.min(), run.R.min()) >= 0
    np.testing.assert_allclose(run.S + run.I + run.R, N, rtol=1e-11)
    np.testing.assert_allclose(np.diff(run.I), (run.contagions - run.recoveries)[1:], atol=1e-11 * N)
    assert np.diff(run.S).max() <= 0 <= np.diff(run.R).min()
