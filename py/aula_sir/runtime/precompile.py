"""Run inside Pyodide, whose Python is not the build's: turns the sources under /tree into bytecode."""

import importlib.util
import py_compile
import warnings
from pathlib import Path

TREE = Path("/tree")

if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for source in sorted(TREE.rglob("*.py")):
        # Pupils may read sir with `inspect`, so it keeps its sources.
        readable = "/site-packages/sir/" in str(source)
        target = importlib.util.cache_from_source(str(source)) if readable else f"{source}c"
        mode = py_compile.PycInvalidationMode.UNCHECKED_HASH
        py_compile.compile(str(source), target, f"/{source.relative_to(TREE)}", doraise=True, invalidation_mode=mode)
        if not readable:
            source.unlink()
