#!/bin/sh
# Runs the C++ tests and the Python ones (command line, browser, package) of a finished build, and
# ends with their counts. `make test` builds first and then calls this.
set -u
cd "$(dirname "$0")/.." || exit
python=${PYTHON:-/usr/bin/python3}
results=$PWD/build/test-results
rm -rf "$results"

status=0
GTEST_OUTPUT="xml:$results/c++/" ctest --test-dir build --parallel "$(nproc)" --output-on-failure \
  --no-tests=error || status=1
"$python" -m pytest --junit-xml="$results/pytest/all.xml" || status=1
"$python" scripts/count_tests.py "$results" || status=1
[ $status -eq 0 ] || echo "FAILED: see above."
exit $status
