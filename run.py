"""Sets up a virtual environment, then serves the site or runs every check. Needs only Python 3.11 or newer.

python3 run.py serve [--lan] [--port N]     (or any other `aula-sir` command)
python3 run.py test [pytest arguments]
python3 run.py benchmark [--rounds N]
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run(*command: object, cwd: object = None) -> None:
    status = subprocess.call([str(part) for part in command], cwd=str(cwd) if cwd else None)
    if status:
        sys.exit(status)


def install(extras: str) -> None:
    """Install the project, unless nothing it depends on has changed: a later run needs no network."""
    lock = ROOT / "constraints.txt"
    wanted = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes() + lock.read_bytes()).hexdigest()
    stamp = VENV / "installed.txt"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() in (wanted + extras, wanted + "[test]"):
        return
    if not PYTHON.exists():
        print("Making a virtual environment in .venv", flush=True)
        if subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
            PYTHON.unlink(missing_ok=True)  # or the next run would trust a half-made one
            sys.exit("Could not make it. On Debian or Ubuntu, install python3-venv first.")
    run(PYTHON, "-m", "pip", "install", "--constraint", lock.name, "--editable", f".{extras}", cwd=ROOT)
    stamp.write_text(wanted + extras)


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Aula SIR needs Python 3.11 or newer.")
    if not arguments:
        sys.exit(__doc__)
    if script := {"test": "tests/check.py", "benchmark": "benchmark/measure.py"}.get(arguments[0]):
        install("[test]")
        run(PYTHON, ROOT / script, *arguments[1:], cwd=ROOT)
    else:
        install("")
        run(PYTHON, "-m", "aula_sir", *arguments)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
