#!/usr/bin/python3
"""Runs clang-tidy on every C++ file of the project, or on those below the given paths.

clang-tidy spends nearly all its time in library headers, so the files of a folder are checked as one
unit that includes them all. Files that cannot share a unit, as when two private helpers have the same
name, are split off. Needs a configured build folder, for the compiler's flags.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
# For programs that only another configuration builds, such as the bindings.
EXTRA_FLAGS = [f"-I{ROOT / 'tests'}", "-isystem/usr/include/python3.%d" % sys.version_info.minor]


def project_files(paths: list[str]) -> list[Path]:
    command = ["git", "ls-files", "--cached", "--others", "--exclude-standard", "--", *paths]
    names = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    return [ROOT / name for name in names if name.endswith((".cpp", ".hpp")) and (ROOT / name).exists()]


def compiler_flags() -> list[str]:
    """Every include path and definition that the build uses anywhere."""
    flags = ["-std=c++20"]
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags += [word for word in words if word.startswith(("-I", "-isystem", "-D"))]
    return list(dict.fromkeys(flags + EXTRA_FLAGS))


def units_of(files: list[Path]) -> list[list[Path]]:
    """One unit for each layer or other folder. Headers come along, so that an unused one is seen too."""
    units = defaultdict(list)
    for file in files:
        parts = file.relative_to(ROOT).parts
        text = file.read_text()
        if file.suffix == ".hpp" and "#pragma once" not in text:
            continue  # Compiled once for each instruction set, by the file that includes it.
        includes_itself = "HWY_TARGET_INCLUDE" in text
        units[parts if includes_itself else parts[:2] if parts[0] == "src" else parts[:1]].append(file)
    return sorted(units.values(), key=lambda unit: -sum(file.stat().st_size for file in unit))


def run_on_unit(command: list[str], unit: list[Path], flags: list[str]) -> subprocess.CompletedProcess[str]:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as source:
        source.writelines(f'#include "{file}"\n' for file in unit)
        source.flush()
        words = [source.name if word == "UNIT" else word for word in command] + flags
        return subprocess.run(words, cwd=BUILD, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def compatible_parts(unit: list[Path], flags: list[str]) -> list[list[Path]]:
    """Splits a unit until each part compiles, or is a single file."""
    if len(unit) == 1:
        return [unit]
    result = run_on_unit(["clang++", "-fsyntax-only", "-ferror-limit=0", "-w", "UNIT"], unit, flags)
    if result.returncode == 0:
        return [unit]
    blamed = set(re.findall(r"^(\S[^:\n]*):\d+:\d+: (?:fatal )?error", result.stdout, re.MULTILINE))
    apart = [file for file in unit if str(file) in blamed]
    if not 0 < len(apart) < len(unit):
        apart = unit[len(unit) // 2:]
    rest = [file for file in unit if file not in apart]
    return compatible_parts(rest, flags) + compatible_parts(apart, flags)


def check(unit: list[Path], flags: list[str]) -> bool:
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", "UNIT", "--"]
    results = [run_on_unit(command, part, flags) for part in compatible_parts(unit, flags)]
    for result in results:
        if result.returncode != 0:
            print(result.stdout, flush=True)
    return all(result.returncode == 0 for result in results)


def main() -> int:
    files = project_files(sys.argv[1:])
    if not files:
        sys.exit("No C++ files there. Give paths from the repository's root.")
    flags = compiler_flags()
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed = all(list(pool.map(lambda unit: check(unit, flags), units_of(files))))
    print(f"clang-tidy: {len(files)} files, {'no findings' if passed else 'FAILED'}")
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
