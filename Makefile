# A front for CMake. On Debian each target first installs the packages that it lacks, and says so.
#
#   make          build the program, build/milkrun
#   make run      build it and solve the Emmen case
#   make test     build everything and run all tests
#   make lint     check format, layers, C++, Python and JavaScript
#   make reference  write the C++ reference to build/reference/
#   make install  install under PREFIX (default /usr/local)
#   make package  build a Debian package in build/
#   make clean    remove build/

JOBS ?= $(shell nproc)
PREFIX ?= /usr/local
CMAKE_OPTIONS ?=
# Debian's own Python, which sees Debian's packages, even if another comes first on PATH.
PYTHON ?= /usr/bin/python3
export CMAKE_GENERATOR ?= Ninja

REQUIRE = scripts/require-packages.sh
CONFIGURE = cmake -S . -B build --log-level=WARNING $(CMAKE_OPTIONS)
BUILD = cmake --build build --parallel $(JOBS)
# A first build leaves out the tests, which need more packages. Later ones keep what was chosen.
CONFIGURE_PROGRAM = $(CONFIGURE) $(if $(wildcard build/CMakeCache.txt),,-DMILKRUN_BUILD_TESTS=OFF)

.PHONY: program run configure-tests test lint reference distribution install package clean
.NOTPARALLEL:

program:
	@$(REQUIRE) build
	$(CONFIGURE_PROGRAM)
	$(BUILD) --target milkrun

run: program
	build/milkrun solve examples/emmen.json

configure-tests:
	@$(REQUIRE) build test
	$(CONFIGURE) -DMILKRUN_BUILD_TESTS=ON -DMILKRUN_BUILD_PYTHON=ON

test: configure-tests
	$(BUILD)
	@PYTHON=$(PYTHON) scripts/run-tests.sh

lint: configure-tests
	@$(REQUIRE) lint
	.ci/lint
	.ci/tidy.py

reference:
	@$(REQUIRE) reference
	mkdir -p build
	doxygen docs/Doxyfile

distribution: program
	$(BUILD) --target milkrun_distribution

install: distribution
	cmake --install build --prefix $(PREFIX)

package: distribution
	@$(REQUIRE) deb
	cd build && cpack

clean:
	rm -rf build
