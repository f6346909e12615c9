"""Every `build/milkrun` command in the docs, and every example in the help, runs as printed.

A page's commands run in order, in a copy of the repository's root. A comment after a command changes that:
`# exits 3` expects that code; `# slow`, `# until Ctrl-C` and `# needs ...` only have their options checked
against the help.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
CODE = re.compile(r"^ *```(\w*)\n(.*?)^ *```|`(build/milkrun [^`]+)`", re.MULTILINE | re.DOTALL)
# Besides the program, only steps that prepare its files are run: nothing that builds, installs or fetches.
RUNNABLE = re.compile(r"(time +)?(\.\./)*build/milkrun |(cd|cp|mkdir|echo|printf|sed) ")


def commands_of(page):
    commands = []
    for language, block, inline in CODE.findall(page.read_text()):
        if inline and not re.search(r"\b[A-Z]{3,}\b|\.\.\.", inline):  # Not a synopsis.
            commands.append(inline.replace("\n", " "))
        elif language in ("", "sh", "bash", "console") and "build/milkrun " in block:
            lines = (line.strip().removeprefix("$ ") for line in block.replace("\\\n", " ").splitlines())
            commands += filter(RUNNABLE.match, lines)
    return commands


PAGES = [page for page in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("examples/**/*.md")])
         if commands_of(page)]


@pytest.fixture
def checkout(milkrun, tmp_path):
    shutil.copytree(ROOT, tmp_path, dirs_exist_ok=True, ignore=shutil.ignore_patterns(".*", "build*", "src"))
    (tmp_path / "build").mkdir()
    (tmp_path / "build/milkrun").symlink_to(milkrun.path)
    return tmp_path


def require_known_options(milkrun, command):
    words = command.split("#")[0].split("|")[0].split("milkrun ", 1)[1].split()
    known = set(re.findall(r"--[\w-]+", milkrun(words[0], "--help").stdout))
    assert {word.split("=")[0] for word in words if word.startswith("--")} <= known, command


def run_in_order(milkrun, commands, folder):
    environment = {**os.environ, "PATH": f"{folder / 'build'}:{os.environ['PATH']}"}
    printed = ""
    for command in commands:
        if command.startswith("cd "):
            folder = folder / command.split()[1]
        elif re.search(r"# *(slow|needs|until)", command):
            require_known_options(milkrun, command)
        else:
            expected = re.search(r"# *exits (\d)", command)
            result = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder, env=environment,
                                    capture_output=True, text=True, errors="replace", timeout=120)
            assert result.returncode == (int(expected[1]) if expected else 0), f"{command}\n{result.stderr}"
            printed += result.stdout
    return printed


@pytest.mark.parametrize("page", PAGES, ids=[str(page.relative_to(ROOT)) for page in PAGES])
def test_the_commands_of_a_page_run(milkrun, checkout, page):
    printed = run_in_order(milkrun, commands_of(page), checkout).splitlines()
    if page.stem in ("tutorial", "policies"):
        shown = "".join(block for language, block, _ in CODE.findall(page.read_text()) if language == "text")
        assert shown and [line for line in shown.splitlines() if line not in printed] == []


def test_links_lead_to_a_page_and_a_heading():
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("[be]*s/*.md")]:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
                assert anchor in [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings], page.name


def test_the_cpp_page_names_every_function_and_its_program_compiles(tmp_path):
    page = (ROOT / "docs/cpp.md").read_text()
    headers = "".join(file.read_text() for file in ROOT.glob("include/milkrun/*.hpp"))
    functions = re.findall(r"^\w[\w:<>]* (\w+)\(", headers, re.MULTILINE)
    assert len(functions) > 10 and [name for name in functions if f"`{name}(" not in page] == []
    (tmp_path / "main.cpp").write_text(re.search(r"```cpp\n(.*?)```", page, re.DOTALL)[1])
    subprocess.run(["c++", "-std=c++20", "-fsyntax-only", f"-I{ROOT}/include", tmp_path / "main.cpp"], check=True)


def test_the_examples_in_the_help_run(milkrun, checkout):
    helps = [milkrun(command, "--help").stdout for command in milkrun.commands()]
    examples = [line for text in helps for line in re.findall(r"^    (milkrun .*)", text, re.MULTILINE)]
    assert len(examples) >= len(helps)
    run_in_order(milkrun, [line + " # until Ctrl-C" * (" serve " in line) for line in examples], checkout)


def test_the_commands_page_names_every_command_and_option(milkrun):
    page = (ROOT / "docs/commands.md").read_text()
    for command in milkrun.commands():
        options = re.findall(r"^  (?:-\w, )?(--[\w-]+)", milkrun(command, "--help").stdout, re.MULTILINE)
        assert [name for name in (f"`{command}", *options) if name not in page] == [], command


def keys_of(value):
    if isinstance(value, dict):
        return set(value).union(*(keys_of(item) for key, item in value.items() if key != "trips"))
    return set().union(*map(keys_of, value)) if isinstance(value, list) else set()


def test_the_results_page_names_every_field(milkrun, examples):
    toy, broken = examples / "toy.json", (examples / "eemshaven-1.json", examples / "eemshaven-1.plan.json")
    documents = [milkrun.json("solve", toy, "--method", "line-search"), milkrun.json("solve", code=2),
                 milkrun.json("simulate", *broken, "--cycles", 100, code=3), milkrun.json("init", "new"),
                 *(milkrun.json(command, examples / "stations/instance.json")
                   for command in ("check", "fit", "matrix-request"))]
    page = (ROOT / "docs/results.md").read_text()
    assert [key for key in keys_of(documents) if f"`{key}`" not in page] == []
