#!/usr/bin/python3
"""Runs ESLint and `tsc --checkJs` on every JavaScript file that exempt.txt does not list.

Both tools come from npm, since Debian's ESLint cannot parse `?.` or `??`. They are installed beside this file when
they are first needed. A folder may be given in place of the repository's root.
"""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent
MODULES = HERE / "node_modules"
REPORT = "src/report/assets/"

# Null is not checked: tsc would take an exempt file's `{ opened: null }` to be null for ever.
TSC_OPTIONS = ("--allowJs --checkJs --noEmit --strict --strictNullChecks false --target es2022 --module es2022 "
               "--moduleResolution bundler --lib es2023,dom,dom.iterable --skipLibCheck --pretty false").split()


def install_tools() -> None:
    lock, installed = HERE / "package-lock.json", MODULES / "installed-lock.json"
    if installed.exists() and installed.read_bytes() == lock.read_bytes():
        return
    if not shutil.which("npm"):
        sys.exit("ESLint and tsc need npm. `scripts/require-packages.sh lint` installs it.")
    subprocess.run(["npm", "ci", "--include=dev"], cwd=HERE, check=True)
    shutil.copy(lock, installed)


def scripts(root: Path) -> list[str]:
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", "*.js", "*.mjs", "*.cjs"]
    names = subprocess.check_output(command, cwd=root, text=True).split("\0")
    return sorted(name for name in names if (root / name).is_file())


def scope_of(file: str) -> tuple[str, ...]:
    """How the paths begin of the scripts whose names a file may use without an import; see `joined_assets`."""
    if not file.startswith(REPORT):
        return ()
    page = file.removeprefix(REPORT).split("/")[0]
    return tuple(f"{REPORT}{folder}/" for folder in sorted({"shared", "map", page}))


def run(tool: str, arguments: list[str], root: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([str(MODULES / ".bin" / tool), *arguments], cwd=root, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT)


def type_faults(root: Path, files: list[str], checked: list[str]) -> Iterator[str]:
    """tsc reads the exempt files for their names and types, and what it finds in them is dropped."""
    for scope in sorted({scope_of(file) for file in checked}):
        own = [file for file in checked if scope_of(file) == scope]
        result = run("tsc", [*TSC_OPTIONS, *(file for file in files if file in own or file.startswith(scope))], root)
        if result.returncode != 0 and "error TS" not in result.stdout:
            yield f"tsc failed with code {result.returncode}: {result.stdout}"
        for finding in re.findall(r"^\S.*(?:\n .*)*", result.stdout, re.MULTILINE):
            file = finding.split("(")[0]
            if file in checked or file not in files:
                yield finding


def faults(root: Path) -> Iterator[str]:
    files = scripts(root)
    exempt = {line for line in (HERE / "exempt.txt").read_text().splitlines() if not line.startswith("#")}
    for gone in sorted(exempt - set(files)):
        yield f"{gone} is gone; take it out of .ci/javascript/exempt.txt"
    checked = [file for file in files if file not in exempt]
    if not checked:
        return
    install_tools()
    result = run("eslint", ["--config", str(HERE / "eslint.config.mjs"), "--max-warnings", "0", *checked], root)
    if result.returncode != 0:
        yield f"ESLint failed with code {result.returncode}: {result.stdout}"
    yield from type_faults(root, files, checked)


if __name__ == "__main__":
    if found := list(dict.fromkeys(faults(Path(sys.argv[1]) if sys.argv[1:] else HERE.parents[1]))):
        sys.exit("\n".join(found))
    print("ESLint and tsc: no findings")
