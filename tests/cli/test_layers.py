"""The check of the layers finds each kind of breach."""

import shutil
import subprocess
import sys

import pytest


@pytest.mark.parametrize("file, line, message", [
    ("simulation/new.cpp", '#include "delivery/tour.hpp"', "may not include delivery/tour.hpp"),
    ("simulation/new.cpp", "double holding = evaluation.cost.holding;", "shares no cost formula"),
    ("simulation/CMakeLists.txt", "milkrun_layer(simulation USES support model delivery)", "shares no cost formula"),
    ("purchasing/new.cpp", "void price(const Instance& instance);", "takes a plant"),
    ("routing/new.cpp", '#include "delivery/scheduler.hpp"', "nothing of cycles"),
    ("report/new.cpp", "auto best = solve(instance);", "draws what it is given"),
    ("cli/new.cpp", "auto run = simulate(instance, plan);", "calls the use cases"),
    ("model/CMakeLists.txt", "milkrun_layer(model USES support search)", "does not come before"),
])
def test_a_breach_is_named(root, tmp_path, file, line, message):
    for folder in ("src", "include"):
        shutil.copytree(root / folder, tmp_path / folder)
    shutil.copy(root / "CMakeLists.txt", tmp_path)
    (tmp_path / "src" / file).write_text(line)
    result = subprocess.run([sys.executable, root / ".ci/layers.py", tmp_path], capture_output=True, text=True)
    assert result.returncode == 1 and message in result.stderr and len(result.stderr.splitlines()) == 1
