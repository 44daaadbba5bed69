"""The sweep command. It lies outside the package, so that it starts without importing NumPy."""

import os
import sys


def main() -> None:
    program = os.path.join(os.path.dirname(__file__), "sweepengine", "native", "sweep")
    os.execv(program, [program, *sys.argv[1:]])
