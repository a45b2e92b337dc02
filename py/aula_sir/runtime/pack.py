"""A pack: one file that the worker unpacks into its file system. Its format is in site/src/python/unpack.ts."""

import gzip
import json
import struct
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from aula_sir.places import content_hash, fingerprint


@dataclass(frozen=True)
class Pack:
    path: Path

    @property
    def name(self) -> str:
        return self.path.name.partition(".")[0]

    @property
    def address(self) -> str:
        return f"runtime/{self.path.name}"

    def for_page(self) -> dict[str, Any]:
        about: dict[str, Any] = json.loads(self.path.with_suffix(".json").read_text())
        return {"file": self.address, "hash": content_hash(self.path), "size": self.path.stat().st_size, **about}


def write_pack(
    out: Path,
    name: str,
    files: Mapping[str, bytes],
    *,
    modules: Sequence[str] = (),
    lazy_files: Sequence[str] = (),
    needs: Sequence[str] = (),
) -> None:
    """Importing one of `modules`, or opening one of `lazy_files`, fetches the pack and those that it `needs`."""
    paths = sorted(files)
    index = json.dumps([[path, len(files[path])] for path in paths]).encode()
    content = gzip.compress(b"".join([struct.pack("<I", len(index)), index, *(files[p] for p in paths)]), 7, mtime=0)
    # Not ".gz": some hosts would unzip it on the way.
    path = out / f"{name}.{fingerprint([content])}.bin"
    path.write_bytes(content)
    path.with_suffix(".json").write_text(json.dumps({"modules": modules, "lazyFiles": lazy_files, "needs": needs}))
