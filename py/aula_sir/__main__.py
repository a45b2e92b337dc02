import sys

from aula_sir.cli import main

sys.exit(main())
