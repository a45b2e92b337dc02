import pytest

import sir


@pytest.fixture
def read(tmp_path):
    """Reads text or bytes as a file."""

    def read(content, name="casos.csv", **options):
        file = tmp_path / name
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return sir.read_cases(file, **options)

    return read
