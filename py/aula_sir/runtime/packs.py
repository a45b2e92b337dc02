"""Makes every pack of the runtime, or takes it from the cache where its inputs have not changed."""

import json
import logging
import re
import shutil
import tempfile
import zipfile
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from aula_sir.node import libraries, node
from aula_sir.places import PACKAGES, SITE_SOURCES, cached, files_under
from aula_sir.runtime.contents import FROM_PYPI, LIBRARIES, SELDOM_USED, SITE_PACKAGES, STDLIB, TIERS, UNUSED
from aula_sir.runtime.pack import Pack, write_pack
from aula_sir.runtime.patches import PATCHES, patched
from aula_sir.runtime.wheels import Wheel, fetch

log = logging.getLogger("mkdocs.plugins.aula_sir")

HERE = Path(__file__).parent


def pyodide_folder() -> Path:
    return libraries() / "node_modules" / "pyodide"


def pyodide_lock() -> dict[str, Any]:
    lock: dict[str, Any] = json.loads((pyodide_folder() / "pyodide-lock.json").read_text("utf-8"))
    return lock


def wheels() -> dict[str, Wheel]:
    locked = pyodide_lock()["packages"]
    names = ["numpy", *(name for library in LIBRARIES.values() for name in library.packages)]
    return {name: FROM_PYPI.get(name) or Wheel(locked[name]["file_name"], locked[name]["sha256"]) for name in names}


def packs() -> list[Pack]:
    fetch(list(wheels().values()))
    recipe = [
        *(HERE / f"{name}.py" for name in ("packs", "pack", "contents", "patches", "precompile")),
        pyodide_folder() / "pyodide-lock.json",
    ]
    # What the course imports decides the tiers. The rest of its code does not.
    imports = {
        line for file in _course() for line in re.findall(rb"(?m)^ *(?:import|from) (?!sir|aula)\S+", file.read_bytes())
    }
    makers: list[tuple[str, list[Path | bytes], Callable[[Path], None]]] = [
        ("base", [HERE / "trace.py", *sorted(imports)], _base),
        *((name, [], partial(_library, name)) for name in LIBRARIES),
        ("interpreter", [], _interpreter),
        ("course", [*_course()], _course_pack),
    ]
    with ThreadPoolExecutor(2) as pool:
        folders = [pool.submit(cached, f"pack-{name}", [*recipe, *inputs], make) for name, inputs, make in makers]
    return [Pack(path) for folder in folders for path in sorted(folder.result().glob("*.bin"))]


def _course() -> list[Path]:
    return [*files_under(PACKAGES / "sir"), *files_under(PACKAGES / "aula_kernel")]


def _interpreter(out: Path) -> None:
    def read(name: str) -> dict[str, bytes]:
        return {f"/{name}": patched(name, (pyodide_folder() / name).read_bytes())}

    # Apart, so that the worker parses the one while the other is on its way.
    lock = json.dumps({**pyodide_lock(), "packages": {}}).encode()
    write_pack(out, "loader", read("pyodide.asm.mjs") | {"/pyodide-lock.json": lock})
    write_pack(out, "interpreter", read("pyodide.asm.wasm"))


def _course_pack(out: Path) -> None:
    with _tree([], _course()) as tree:
        write_pack(out, "course", _compiled("the course", tree))


def _library(name: str, out: Path) -> None:
    library = LIBRARIES[name]
    with _tree(library.packages) as tree:
        files = _compiled(name, tree)
    if seldom := {path: files.pop(path) for path in sorted(files) if SELDOM_USED.search(path)}:
        write_pack(out, f"{name}-data", seldom, lazy_files=list(seldom))
    write_pack(out, name, files, modules=library.modules, needs=library.needs)


def _base(out: Path) -> None:
    """The standard library and numpy, in tiers: what starting imports, what lessons usually do, and all the rest."""
    with _tree(["numpy", *LIBRARIES["matplotlib"].packages], _course()) as tree:
        _in_pyodide("trace.py", tree, "Finding the modules that Python starts with")
        traced = [set(names) for names in json.loads((tree / "modules.json").read_text())]
    with _tree(["numpy"]) as tree:
        _unzip(pyodide_folder() / "python_stdlib.zip", tree / STDLIB)
        files = _compiled("the standard library and numpy", tree)
    tiers: list[dict[str, bytes]] = [{} for _ in TIERS]
    for path, content in files.items():
        tiers[sum(_module(path) not in names for names in traced)][path] = content
    for i, (name, tier) in enumerate(zip(TIERS, tiers, strict=True)):
        modules = set(map(_module, tier)) - {""} if i else set()
        outermost = sorted(module for module in modules if module.rpartition(".")[0] not in modules)
        write_pack(out, name, tier, modules=outermost, needs=TIERS[1:i])


def _module(path: str) -> str:
    """The module that a file is; empty if it is data."""
    found = re.fullmatch(rf"/(?:{SITE_PACKAGES}|{STDLIB})/([\w/-]+?)(?:/__init__)?(?:\.pyc|\.cpython-[\w-]+\.so)", path)
    return found[1].replace("/", ".") if found else ""


@contextmanager
def _tree(packages: Iterable[str], own_files: Iterable[Path] = ()) -> Iterator[Path]:
    """A folder laid out like the worker's file system."""
    with tempfile.TemporaryDirectory() as folder:
        target = Path(folder, SITE_PACKAGES)
        for package in packages:
            _unzip(wheels()[package].path, target)
        for file in own_files:
            (target / file.relative_to(PACKAGES)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(file, target / file.relative_to(PACKAGES))
        yield Path(folder)


def _unzip(archive: Path, folder: Path) -> None:
    with zipfile.ZipFile(archive) as contents:
        contents.extractall(folder, [name for name in contents.namelist() if not UNUSED.search(name)])
        for name in PATCHES.keys() & contents.namelist():
            (folder / name).write_bytes(patched(name, contents.read(name)))


def _compiled(what: str, tree: Path) -> dict[str, bytes]:
    _in_pyodide("precompile.py", tree, f"Compiling {what} for the browser")
    return {f"/{path.relative_to(tree).as_posix()}": path.read_bytes() for path in tree.rglob("*") if path.is_file()}


def _in_pyodide(script: str, tree: Path, doing: str) -> None:
    log.info(doing)
    node(SITE_SOURCES / "tools" / "python.mjs", libraries(), HERE / script, tree, doing=doing)
