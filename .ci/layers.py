#!/usr/bin/python3
"""Checks that includes follow the order of the layers in CMakeLists.txt, that the public headers
include only each other and the standard library, and that no two headers define a type of one name."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def layer_order() -> list[str]:
    listed = re.findall(r"set\(MILKRUN_LAYERS ([^)]*)\)", (ROOT / "CMakeLists.txt").read_text())
    return [*listed[0].split(), "cli", "python"]


def includes(folder: Path) -> Iterator[tuple[Path, str, str]]:
    """The file, the place and the header of each #include."""
    for file in sorted(folder.rglob("*.[ch]pp")):
        for number, line in enumerate(file.read_text().splitlines(), 1):
            if match := re.match(r'\s*#\s*include\s*["<]([^">]+)', line):
                yield file, f"{file.relative_to(ROOT)}:{number}", match[1]


def repeated_types() -> Iterator[str]:
    """The linker would merge their inline members without a word."""
    homes: dict[tuple[str, str], Path] = {}
    for file in sorted([*(ROOT / "include").rglob("*.hpp"), *(ROOT / "src").rglob("*.hpp")]):
        namespace = ""
        for line in file.read_text().splitlines():
            if match := re.match(r"namespace (\S+) \{", line):
                namespace = match[1]
            elif match := re.match(r"(?:class|struct|enum class) (\w+)\b[^;]*\{", line):
                if (home := homes.setdefault((namespace, match[1]), file)) != file:
                    yield f"{file.relative_to(ROOT)}: {match[1]} is also defined in {home.relative_to(ROOT)}"


def faults() -> Iterator[str]:
    order = layer_order()
    for file, place, header in includes(ROOT / "src"):
        layer = file.relative_to(ROOT / "src").parts[0]
        used = header.split("/")[0]
        if layer not in order:
            yield f"{place}: {layer} is not listed in MILKRUN_LAYERS"
        elif used == "..":
            yield f'{place}: write {header} as "layer/file.hpp"'
        elif used in order and order.index(used) > order.index(layer):
            yield f"{place}: {layer} may not include {header}, as {used} comes after it"
    for _, place, header in includes(ROOT / "include"):
        if not re.fullmatch(r"[a-z_]+|milkrun/\w+\.hpp", header):
            yield f"{place}: a public header may not include {header}"
    yield from repeated_types()


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or 0)
