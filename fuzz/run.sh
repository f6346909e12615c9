#!/bin/sh
# Usage: fuzz/run.sh SECONDS [READER...]
# Builds the fuzzers in build-fuzz/ and runs each, or those named, for that long. It stops at the first
# fault, and leaves the input that caused it in build-fuzz/.
set -eu
cd "$(dirname "$0")/.."
seconds=$1
shift
[ $# -gt 0 ] || set -- $(ls fuzz/seeds)
scripts/require-packages.sh build lint
CXX=clang++ cmake -S . -B build-fuzz -G Ninja --log-level=WARNING -DMILKRUN_BUILD_FUZZER=ON \
  -DMILKRUN_BUILD_TESTS=OFF -DMILKRUN_SANITIZE=fuzzer-no-link,address,undefined
cmake --build build-fuzz --target fuzzers
for reader; do
  mkdir -p "build-fuzz/corpus/$reader"
  "build-fuzz/fuzz/fuzz_$reader" -max_total_time="$seconds" -max_len=4096 -timeout=10 -print_funcs=0 \
    -artifact_prefix="build-fuzz/$reader-" "build-fuzz/corpus/$reader" "fuzz/seeds/$reader"
done
