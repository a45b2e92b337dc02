import matplotlib
import pytest

import sir

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def spanish_by_default():
    sir.set_language("es")
