import matplotlib
import pytest

import sir
from built import built_site

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def spanish_by_default():
    sir.set_language("es")


@pytest.fixture(scope="session")
def site():
    return built_site()
