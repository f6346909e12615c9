"""What all commands share: help, usage errors, the man page and completion."""

import re
import subprocess

import pytest


def test_version_is_that_of_the_build(milkrun, root):
    version = re.search(r"project\(Milkrun VERSION (\S+)", (root / "CMakeLists.txt").read_text())[1]
    assert milkrun("--version").stdout == f"milkrun {version}\n"
    assert f"version: {version}\n" in (root / "CITATION.cff").read_text()


def test_every_command_has_help_with_an_example(milkrun):
    assert {"solve", "evaluate", "simulate", "report"} <= set(milkrun.commands())
    for command in milkrun.commands():
        text = milkrun(command, "--help").stdout
        assert f"    milkrun {command}" in text.split("Examples:")[1]
        assert text == milkrun("help", command).stdout


def test_no_arguments_is_a_usage_error_that_shows_the_commands(milkrun):
    assert "evaluate" in milkrun(code=2).stderr


@pytest.mark.parametrize("words, message", [
    ("slove", 'Did you mean "solve"?'),
    ("solve", "INSTANCE: is missing"),
    ("solve a.json b.json", '"b.json" is one argument too many'),
    ("solve a.json --timelimit 3", "Did you mean --time-limit?"),
    ("solve a.json --method line_search", 'Did you mean "line-search"?'),
    ("solve a.json --time-limit 1,5", '--time-limit: "1,5" is not a number'),
    ("solve a.json --time-limit nan", '"nan" is not a number'),
    ("solve a.json --time-limit -1", "--time-limit: -1 is too small"),
    ("solve a.json --seed 1.5", '"1.5" is not a whole number'),
    ("solve a.json --seed 1 --seed 2", "Give it once"),
    ("solve a.json --threads 99999999999", "is too large"),
    ("solve a.json -o", "--output"),
    ("solve missing.json", "missing.json"),
])
def test_a_mistake_exits_2_with_its_remedy_and_one_json_document(milkrun, words, message):
    result = milkrun(*words.split(), code=2)
    assert message in result.stderr and result.stdout == ""
    error = milkrun.json(*words.split(), code=2)["error"]
    assert message in error["message"] and error["exit_code"] == 2 and error["problems"]


def test_control_characters_never_reach_the_terminal(milkrun):
    assert "\x1b" not in milkrun("solve", "\x1b[2J.json", code=2).stderr


def test_the_man_page_renders_without_warnings_and_has_every_command(milkrun, save):
    page = save("milkrun.1", milkrun("man").stdout)
    shown = subprocess.run(["man", "--warnings", "-l", page], capture_output=True, text=True, check=True)
    assert shown.stderr == ""
    assert all(f"milkrun {command}" in shown.stdout for command in milkrun.commands())


@pytest.mark.parametrize("typed, offered", [
    ("sol", ["solve"]),
    ("solve a.json --time-l", ["--time-limit"]),  # fish 4 also matches within a name, such as --map-tiles.
    ("solve a.json --method li", ["line-search"]),
    ("completion z", ["zsh"]),
])
def test_bash_and_fish_complete(milkrun, save, typed, offered):
    def output_of(*words):
        return subprocess.check_output(words, text=True, cwd=milkrun.folder).splitlines()

    save("script", milkrun("completion", "bash").stdout)
    ask = f'COMP_WORDS=(milkrun {typed}); COMP_CWORD={len(typed.split())}; _milkrun; echo "${{COMPREPLY[@]}}"'
    assert output_of("bash", "-c", f"source ./script; {ask}") == offered
    save("script", milkrun("completion", "fish").stdout)
    lines = output_of("fish", "--no-config", "-c", f"source script; complete -C 'milkrun {typed}'")
    assert [line.split("\t")[0] for line in lines] == offered


def test_fish_offers_choices_that_look_like_its_syntax(milkrun, save):
    script = save("script", milkrun("completion", "fish").stdout)
    ask = f"source {script}; complete -C 'milkrun fit a.json --delimiter '"
    result = subprocess.run(["fish", "--no-config", "-c", ask], capture_output=True, text=True)
    assert result.stderr == ""
    assert {line.split("\t")[0] for line in result.stdout.splitlines()} == {",", ";", "|", "tab", "space"}


def test_zsh_is_given_the_options_of_the_command_being_typed(milkrun, save):
    script = save("_milkrun", milkrun("completion", "zsh").stdout)
    ask = f'_arguments() {{ print -l -- "$@" }}; words=(milkrun solve ""); CURRENT=3; source {script}'
    specifications = subprocess.check_output(["zsh", "-fc", ask], text=True).splitlines()
    assert ":INSTANCE:_files" in specifications and "-o[Write the plan, as JSON]:value:_files" in specifications
