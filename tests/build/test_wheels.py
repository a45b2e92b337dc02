import hashlib
import zipfile

import pytest

from aula_sir.problem import Problem
from aula_sir.runtime import wheels
from aula_sir.runtime.wheels import Wheel, fetch
from hosting import Host

WHEEL = Wheel("toy-1-py3-none-any.whl", hashlib.sha256(b"right").hexdigest())


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    """A folder with the wheel, an empty cache, and no source but those that a test adds."""
    folder, nothing = tmp_path / "mirror", tmp_path / "nothing"
    folder.mkdir()
    (folder / WHEEL.file).write_bytes(b"right")
    monkeypatch.setenv("AULA_SIR_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("AULA_SIR_WHEELS", raising=False)
    monkeypatch.setattr(wheels, "_pip_download", lambda *_: None)
    with Host(nothing) as empty:
        monkeypatch.setattr(wheels, "PYODIDE_DISTRIBUTION", empty.url)
        yield folder


def test_from_a_folder_and_then_from_the_cache(mirror, monkeypatch):
    monkeypatch.setenv("AULA_SIR_WHEELS", str(mirror))
    fetch([WHEEL])
    (mirror / WHEEL.file).unlink()
    fetch([WHEEL])
    assert WHEEL.path.read_bytes() == b"right"


def test_from_a_url(mirror, monkeypatch):
    with Host(mirror) as host:
        monkeypatch.setenv("AULA_SIR_WHEELS", host.url)
        fetch([WHEEL])
    assert WHEEL.path.read_bytes() == b"right"


def test_from_inside_the_carrier(mirror, monkeypatch):
    def download(folder, *_):
        folder.mkdir()
        with zipfile.ZipFile(folder / "carrier.whl", "w") as carrier:
            carrier.writestr(wheels.CARRIER_FOLDER + WHEEL.file, b"right")

    monkeypatch.setattr(wheels, "_pip_download", download)
    fetch([WHEEL])
    assert WHEEL.path.read_bytes() == b"right"


def test_pyodides_distribution_is_the_fallback_and_mends_a_damaged_cache(mirror, monkeypatch):
    WHEEL.path.parent.mkdir(parents=True)
    WHEEL.path.write_bytes(b"rig")
    with Host(mirror) as host:
        monkeypatch.setattr(wheels, "PYODIDE_DISTRIBUTION", host.url)
        fetch([WHEEL])
    assert WHEEL.path.read_bytes() == b"right"


def test_wrong_bytes_are_refused_and_not_kept(mirror, monkeypatch):
    (mirror / WHEEL.file).write_bytes(b"wrong")
    monkeypatch.setenv("AULA_SIR_WHEELS", str(mirror))
    with pytest.raises(Problem, match="SHA-256"):
        fetch([WHEEL])
    assert not WHEEL.path.exists()


def test_with_no_source_the_message_says_what_to_do(mirror):
    with pytest.raises(Problem, match=r"Could not get toy.*AULA_SIR_WHEELS"):
        fetch([WHEEL])
