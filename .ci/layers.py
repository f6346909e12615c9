#!/usr/bin/python3
"""Checks what docs/architecture.md promises of the layers, that the public headers include only each other and the
standard library, and that no two headers define a type of one name."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

SOLVING = r"\b(solve|evaluate|simulate|compare|compare_policies|sweep|today|html_report)\("

# What a layer's code may not name, although its includes would allow it.
FORBIDDEN = {
    "purchasing": (r"\b(Instance|InstanceData|Customer|Vehicle)\b", "it takes a plant and its loads"),
    "routing": (r'\b(periods|Schedule|StockTable|Cluster)\b|"delivery/(?!path|roads|tour|within)',
                "it knows nothing of cycles"),
    "simulation": (SOLVING + r"|\.cost\.|\.expected_(excess|slack|overflow)\b", "it shares no cost formula"),
    "output": (SOLVING, "it writes what it is given"),
    "report": (SOLVING, "it draws what it is given"),
    "cli": (SOLVING, "a front calls the use cases in app/"),
    "web": (SOLVING, "a front calls the use cases in app/"),
    "python": (SOLVING, "a front calls the use cases in app/"),
}


def layer_order(root: Path) -> list[str]:
    listed = re.findall(r"set\(MILKRUN_LAYERS ([^)]*)\)", (root / "CMakeLists.txt").read_text())
    return [*listed[0].split(), "web", "cli", "python"]


def declared_uses(root: Path, layer: str) -> set[str]:
    """The layers after USES in its CMakeLists.txt. The bindings may use those of the command line."""
    text = (root / "src" / ("cli" if layer == "python" else layer) / "CMakeLists.txt").read_text()
    return {name for names in re.findall(r"USES ([a-z\s]+)", text) for name in names.split()}


def code_lines(root: Path, folder: str) -> Iterator[tuple[str, str]]:
    """The place and the text of each line, without its comment."""
    for file in sorted((root / folder).rglob("*.[ch]pp")):
        for number, line in enumerate(file.read_text().splitlines(), 1):
            yield f"{file.relative_to(root)}:{number}", re.sub(r"(^|\s)//.*", "", line)


def included(line: str) -> str | None:
    match = re.match(r'\s*#\s*include\s*["<]([^">]+)', line)
    return match[1] if match else None


def layer_faults(root: Path, layer: str, order: list[str]) -> Iterator[str]:
    uses = declared_uses(root, layer)
    for used in sorted(uses - set(order[:order.index(layer)])):
        yield f"src/{layer}/CMakeLists.txt: {layer} may not use {used}, which does not come before it"
    pattern, reason = FORBIDDEN.get(layer, (r"(?!)", ""))
    for place, line in code_lines(root, f"src/{layer}"):
        header = included(line) or ""
        used = header.split("/")[0]
        if used == "..":
            yield f'{place}: write {header} as "layer/file.hpp"'
        elif used in order and used not in {layer, *uses}:
            yield f"{place}: {layer} may not include {header}, as its CMakeLists.txt does not use {used}"
        if match := re.search(pattern, line if header else re.sub(r'"(\\.|[^"\\])*"', '""', line)):
            yield f"{place}: {layer} may not name {match[0]}, as {reason}"


def repeated_types(root: Path) -> Iterator[str]:
    """The linker would merge their inline members without a word."""
    homes: dict[tuple[str, str], Path] = {}
    for file in sorted([*(root / "include").rglob("*.hpp"), *(root / "src").rglob("*.hpp")]):
        namespace = ""
        for line in file.read_text().splitlines():
            if match := re.match(r"namespace (\S+) \{", line):
                namespace = match[1]
            elif match := re.match(r"(?:class|struct|enum class) (\w+)\b[^;]*\{", line):
                if (home := homes.setdefault((namespace, match[1]), file)) != file:
                    yield f"{file.relative_to(root)}: {match[1]} is also defined in {home.relative_to(root)}"


def faults(root: Path) -> Iterator[str]:
    order = layer_order(root)
    for folder in sorted(path for path in (root / "src").iterdir() if path.is_dir()):
        if folder.name in order:
            yield from layer_faults(root, folder.name, order)
        else:
            yield f"src/{folder.name}: is not listed in MILKRUN_LAYERS"
    if extra := declared_uses(root, "simulation") - {"support", "model"}:
        yield f"src/simulation/CMakeLists.txt: may not use {', '.join(sorted(extra))}, as it shares no cost formula"
    for place, line in code_lines(root, "include"):
        if (header := included(line)) and not re.fullmatch(r"[a-z_]+|milkrun/\w+\.hpp", header):
            yield f"{place}: a public header may not include {header}"
    yield from repeated_types(root)


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).resolve().parents[1])) or 0)
