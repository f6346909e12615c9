"""Fixtures for the tests of the Python package, which pytest.ini finds in build/python."""

import subprocess
import sys
from pathlib import Path

import milkrun
import pytest


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).resolve().parents[2] / "examples"


@pytest.fixture(scope="session")
def toy(examples):
    return milkrun.read_instance(examples / "toy.json")


@pytest.fixture(scope="session")
def plan(examples, toy):
    return milkrun.read_plan(examples / "toy.plan.json", toy)


@pytest.fixture
def package_path(monkeypatch):
    """Lets a new interpreter import the package under test."""
    monkeypatch.setenv("PYTHONPATH", str(Path(milkrun.__file__).parents[1]))


@pytest.fixture
def command(package_path):
    program = [sys.executable, "-m", "milkrun"]
    return lambda *words: subprocess.run([*program, *words], capture_output=True, text=True)
