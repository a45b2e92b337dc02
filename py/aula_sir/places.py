"""Where the sources and the per-user cache are."""

import hashlib
import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

PACKAGES = Path(__file__).resolve().parent.parent
_INSTALLED = PACKAGES / "aula_sir" / "project"
PROJECT = _INSTALLED if _INSTALLED.is_dir() else PACKAGES.parent
SITE_SOURCES = PROJECT / "site"


def cache() -> Path:
    if chosen := os.environ.get("AULA_SIR_CACHE"):
        return Path(chosen).resolve()
    usual = Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache")
    return Path(os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME") or usual).resolve() / "aula-sir"


def fingerprint(parts: Iterable[Path | str | bytes]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        content = part.name.encode() + part.read_bytes() if isinstance(part, Path) else part
        digest.update(hashlib.sha256(content.encode() if isinstance(content, str) else content).digest())
    return digest.hexdigest()[:12]


def content_hash(path: Path) -> str:
    """The start of its SHA-256, which a browser can check."""
    return hashlib.sha256(path.read_bytes()).hexdigest()[:16]


def files_under(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)


def cached(name: str, inputs: Iterable[Path | str | bytes], make: Callable[[Path], None]) -> Path:
    """The folder that `make` fills from these inputs. It appears whole or not at all, even if two builds race."""
    folder = cache() / f"{name}-{fingerprint(inputs)}"
    if not folder.is_dir():
        folder.parent.mkdir(parents=True, exist_ok=True)
        draft = Path(tempfile.mkdtemp(prefix="draft-", dir=folder.parent))
        try:
            make(draft)
            try:
                draft.rename(folder)
            except OSError:
                if not folder.is_dir():
                    raise
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    return folder
