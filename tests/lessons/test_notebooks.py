import re

import nbformat
import pytest
from nbclient import NotebookClient

from course import LANGUAGES, LESSONS, widgets


def read(site, language, page):
    notebook = nbformat.read(site / language / f"{page}.ipynb", as_version=4)
    nbformat.validate(notebook)
    return notebook


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("page", [*LESSONS, "laboratorio"])
def test_it_has_the_lessons_code_and_plain_markdown(site, language, page):
    notebook = read(site, language, page)
    code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    cells = [data.get("cell", data) for data in widgets(site, language, page) if data["widget"] in ("cell", "task")]
    assert code[1:] == [cell["code"] for cell in cells if "code" in cell]
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert not re.findall(r"\{\{|\{\.\w|!!!|\?\?\?|\.md\b|\n\n    \w", text)


# The code is the same in both languages, so they take turns.
@pytest.mark.parametrize(("page", "language"), [(p, LANGUAGES[i % 2]) for i, p in enumerate([*LESSONS, "laboratorio"])])
def test_it_runs_in_jupyter_and_draws(site, tmp_path, monkeypatch, page, language):
    for name in ("MPLBACKEND", "MATPLOTLIBRC"):
        monkeypatch.delenv(name, raising=False)
    notebook = NotebookClient(read(site, language, page), resources={"metadata": {"path": str(tmp_path)}}).execute()
    assert any("image/png" in output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", []))
