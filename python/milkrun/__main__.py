"""The milkrun command, which the package carries along."""

import os
import sys
from pathlib import Path


def main() -> None:
    """Become the program, so that signals, streams and the exit code are its own."""
    os.execv(Path(__file__).parent / "bin" / "milkrun", ["milkrun", *sys.argv[1:]])


if __name__ == "__main__":
    main()
