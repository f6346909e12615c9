"""ESLint and tsc find the faults of a new file, and none of an exempt one."""

import shutil
import subprocess

import pytest

MODULE = "src/web/assets/new.js"
SCRIPT = "src/report/assets/plan/new.js"


@pytest.fixture
def check(root, tmp_path):
    """`check({name: text})` checks a copy of the pages with those files added, or removed for None."""
    for folder in ("src/web/assets", "src/report/assets"):
        shutil.copytree(root / folder, tmp_path / folder)
    subprocess.run(["git", "init", "--quiet", tmp_path], check=True)

    def run(files):
        for name, text in files.items():
            (tmp_path / name).unlink() if text is None else (tmp_path / name).write_text(text)
        return subprocess.run([root / ".ci/javascript/check.py", tmp_path], capture_output=True, text=True)

    return run


def test_good_files_may_use_exempt_ones(check):
    result = check({
        MODULE: 'import { field } from "./controls.js";\nimport { html } from "./drawing.js";\n'
                'import { state } from "./state.js";\n'
                '/** @param {string} key */\n'
                'export const row = (key) => html("p", {}, field(state.opened?.text ?? "", [key]));\n',
        SCRIPT: '/** @param {number} count */\nfunction drawRows(count) {\n'
                '  replace(byId("rows"), range(count), plan.routes.length);\n}\n'})
    assert result.returncode == 0, result.stderr


def test_eslint_alone_can_fail(check):
    result = check({MODULE: "export const same = Date.now() == 1;\n"})
    assert result.returncode == 1 and "eqeqeq" in result.stderr and "error TS" not in result.stderr


def test_tsc_alone_can_fail_and_names_only_the_new_files(check):
    result = check({
        MODULE: 'import { absent } from "./state.js";\nexport const twice = (value) => 2 * value + absent;\n'
                'export const page = html("p");\n',
        SCRIPT: '/** @type {number} */\nconst rowCount = "three";\nconst clamp = 1;\nmisspelt(rowCount);\n'})
    assert result.returncode == 1
    findings = result.stderr.splitlines()
    assert all(line.startswith((MODULE, SCRIPT)) for line in findings), findings
    for file, words in [(MODULE, "no exported member 'absent'"), (MODULE, "Cannot find name 'html'"),
                        (MODULE, "'value' implicitly has an 'any' type"),
                        (SCRIPT, "'string' is not assignable"), (SCRIPT, "redeclare block-scoped variable 'clamp'"),
                        (SCRIPT, "Cannot find name 'misspelt'")]:
        assert any(line.startswith(file) and words in line for line in findings), (words, findings)


def test_a_file_that_is_gone_loses_its_exemption(check):
    result = check({"src/web/assets/today.js": None})
    assert result.returncode == 1 and "today.js is gone" in result.stderr
