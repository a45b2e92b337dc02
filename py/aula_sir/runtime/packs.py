"""Makes the packs: each one file that the worker unpacks into its file system."""

import gzip
import json
import logging
import shutil
import struct
import tempfile
import zipfile
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from aula_sir.node import libraries, node
from aula_sir.places import PACKAGES, SITE_SOURCES, cached, content_hash, files_under, fingerprint
from aula_sir.runtime.contents import FROM_PYPI, LIBRARIES, SELDOM_USED, SITE_PACKAGES, STDLIB, UNUSED, Library
from aula_sir.runtime.wheels import Wheel, fetch

log = logging.getLogger("mkdocs.plugins.aula_sir")

PRECOMPILE = Path(__file__).with_name("precompile.py")
RECIPE = [Path(__file__), Path(__file__).with_name("contents.py"), PRECOMPILE]


@dataclass(frozen=True)
class Pack:
    name: str
    path: Path
    lazy_files: list[str]

    @property
    def address(self) -> str:
        return f"runtime/{self.path.name}"

    def for_page(self) -> dict[str, Any]:
        library = LIBRARIES.get(self.name, Library(()))
        return {
            "file": self.address,
            "hash": content_hash(self.path),
            "size": self.path.stat().st_size,
            "modules": library.modules,
            "lazyFiles": self.lazy_files,
        }


def pyodide_folder() -> Path:
    return libraries() / "node_modules" / "pyodide"


def pyodide_lock() -> dict[str, Any]:
    lock: dict[str, Any] = json.loads((pyodide_folder() / "pyodide-lock.json").read_text("utf-8"))
    return lock


def wheels() -> dict[str, Wheel]:
    locked = pyodide_lock()["packages"]
    return {
        name: FROM_PYPI.get(name) or Wheel(locked[name]["file_name"], locked[name]["sha256"])
        for library in LIBRARIES.values()
        for name in library.packages
    }


def packs() -> list[Pack]:
    """Every pack, from the cache where its inputs have not changed."""
    known = wheels()
    fetch(list(known.values()))
    course = [*files_under(PACKAGES / "sir"), *files_under(PACKAGES / "aula_kernel")]
    recipes: dict[str, tuple[Callable[[Path], None], list[Path | str]]] = {
        "interpreter": (_interpreter, []),
        "stdlib": (lambda tree: _unzip(pyodide_folder() / "python_stdlib.zip", tree / STDLIB), []),
        "course": (partial(_course, course), [*course]),
    }
    for name, library in LIBRARIES.items():
        own = [known[package] for package in library.packages]
        recipes[name] = (partial(_library, own), [wheel.sha256 for wheel in own])
    shared = [*RECIPE, pyodide_folder() / "pyodide-lock.json"]

    def folder_of(name: str) -> Path:
        fill, inputs = recipes[name]
        return cached(f"pack-{name}", [*shared, *inputs], partial(_make, name, fill))

    with ThreadPoolExecutor(2) as pool:
        paths = [path for folder in pool.map(folder_of, recipes) for path in sorted(folder.glob("*.bin"))]
    return [Pack(path.name.split(".")[0], path, json.loads(path.with_suffix(".json").read_text())) for path in paths]


def _interpreter(tree: Path) -> None:
    for name in ("pyodide.asm.wasm", "pyodide.asm.mjs"):
        shutil.copy(pyodide_folder() / name, tree)
    (tree / "pyodide-lock.json").write_text(json.dumps({**pyodide_lock(), "packages": {}}))


def _course(files: list[Path], tree: Path) -> None:
    for file in files:
        target = tree / SITE_PACKAGES / file.relative_to(PACKAGES)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(file, target)


def _library(own: list[Wheel], tree: Path) -> None:
    for wheel in own:
        _unzip(wheel.path, tree / SITE_PACKAGES)


def _unzip(archive: Path, folder: Path) -> None:
    with zipfile.ZipFile(archive) as contents:
        contents.extractall(folder, [name for name in contents.namelist() if not UNUSED.search(name)])


def _make(name: str, fill: Callable[[Path], None], out: Path) -> None:
    log.info("Compiling %s for the browser", name)
    with tempfile.TemporaryDirectory() as folder:
        tree = Path(folder)
        fill(tree)
        if any(tree.rglob("*.py")):
            node(SITE_SOURCES / "tools" / "precompile.mjs", libraries(), PRECOMPILE, tree, doing=f"Compiling {name}")
        files = {
            f"/{path.relative_to(tree).as_posix()}": path.read_bytes() for path in tree.rglob("*") if path.is_file()
        }
    seldom = {path: files.pop(path) for path in sorted(files) if SELDOM_USED.search(path)}
    _write(out, name, files, [])
    if seldom:
        _write(out, f"{name}-data", seldom, list(seldom))


def _write(out: Path, name: str, files: Mapping[str, bytes], lazy_files: list[str]) -> None:
    """The format is described in site/src/python/unpack.ts."""
    paths = sorted(files)
    index = json.dumps([[path, len(files[path])] for path in paths]).encode()
    content = gzip.compress(b"".join([struct.pack("<I", len(index)), index, *(files[p] for p in paths)]), 7, mtime=0)
    # Not ".gz": some hosts would unzip it on the way.
    path = out / f"{name}.{fingerprint([content])}.bin"
    path.write_bytes(content)
    path.with_suffix(".json").write_text(json.dumps(lazy_files))
