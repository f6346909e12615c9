"""Builds the Python package's two binaries, the module and the program, with the project's CMake."""

import importlib
import importlib.util
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
HINT = """Milkrun is C++, and needs a compiler, CMake and some libraries; the lines above say what failed.
On Debian 12, `scripts/require-packages.sh build wheel` in its source folder installs them all."""


def project_version() -> str:
    return str(re.findall(r"project\(Milkrun VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0])


def cmake_options() -> list[str]:
    options = ["-DMILKRUN_BUILD_PYTHON=ON", "-DMILKRUN_BUILD_TESTS=OFF"]
    options.append(f"-DPython_EXECUTABLE={sys.executable}")
    # An isolated build gets pybind11 from the index. Otherwise CMake finds the system's headers.
    if importlib.util.find_spec("pybind11"):
        options.append(f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}")
    return options + shlex.split(os.environ.get("CMAKE_ARGS", ""))


def cmake(*arguments: str | Path) -> None:
    try:
        subprocess.run(["cmake", *arguments], check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"{error}\n{HINT}")


class CMakeBuild(build_ext):
    def build_extension(self, extension: Extension) -> None:
        build = ROOT / "build-wheel"
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
        # Each pip run has an environment of its own, whose paths must not linger in CMake's cache.
        cmake("--fresh", "-S", ROOT, "-B", build, *cmake_options())
        cmake("--build", build, "--parallel", jobs, "--target", "milkrun_python")
        module = Path(self.get_ext_fullpath(extension.name))
        (module.parent / "bin").mkdir(parents=True, exist_ok=True)
        shutil.copy(build / "python" / "milkrun" / module.name, module)
        shutil.copy(build / "milkrun", module.parent / "bin")
        # Debian's setuptools leaves it out, and newer ones deprecate the setting that would add it.
        shutil.copy(ROOT / "NOTICE", module.parent)


setup(
    version=project_version(),
    license="MIT",
    package_dir={"": "python"},
    packages=["milkrun"],
    package_data={"milkrun": ["py.typed", "*.pyi"]},
    include_package_data=False,
    ext_modules=[Extension("milkrun._core", sources=[])],
    cmdclass={"build_ext": CMakeBuild},
    options={"build": {"build_base": "build-wheel/setuptools"}},
)
