#!/bin/bash
# Shows that each way of installing Milkrun gives one that solves an example outside the checkout: the
# Debian package, a C++ program on the installed library, a wheel, and pip from a git URL.
# Usage: scripts/check-installs.sh [deb] [cpp] [wheel] [git]     (default: all)
# All is installed below a temporary folder. The wheel and the git URL are built from the last commit.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
python=${PYTHON:-/usr/bin/python3}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$checkout/examples/toy.json" .
unset PYTHONPATH

# Usage: require_good_plan WAY PLAN
# The paper's own plan for its worked example costs 4580, so a search must do at least as well.
require_good_plan() {
  "$python" - "$@" <<'END'
import json, sys
plan = json.load(open(sys.argv[2]))
assert plan["feasible"] and 0 < plan["cost"]["total"] < 4581, plan["cost"]
print(f"ok  {sys.argv[1]}: solved the worked example at {plan['cost']['total']:.2f}")
END
}

# Shows a step's output only if it fails.
quietly() { "$@" >"$work/log" 2>&1 || { cat "$work/log" && false; }; }

check_deb() {
  quietly make -C "$checkout" package
  local package depends library owner
  package=$(ls -t "$checkout"/build/milkrun_*.deb | head -n 1)
  quietly apt-get install --simulate "$package"
  dpkg-deb --extract "$package" deb
  depends=$(dpkg-deb --field "$package" Depends)
  for library in $(objdump -p deb/usr/bin/milkrun deb/usr/lib/libmilkrun.so | awk '/NEEDED/ { print $2 }' | sort -u); do
    owner=$(dpkg-query --search "*-linux-gnu*/$library" | head -n 1 | cut -d: -f1)
    grep -qwF -- "$owner" <<<"$depends" || { echo "Depends lacks $owner, for $library" && false; }
  done
  ls deb/usr/share/{man/man1/milkrun.1.gz,bash-completion/completions/milkrun,milkrun/schema,doc/milkrun/NOTICE} >/dev/null
  deb/usr/bin/milkrun solve deb/usr/share/milkrun/examples/toy.json --quiet -o deb.json
  require_good_plan "Debian package" deb.json
}

check_cpp() {
  quietly make -C "$checkout" install PREFIX="$work/prefix"
  quietly cmake -S prefix/share/milkrun/examples/cpp -B cpp -DCMAKE_PREFIX_PATH="$work/prefix"
  quietly cmake --build cpp
  quietly cpp/solve toy.json cpp.json
  require_good_plan "C++ program" cpp.json
}

new_venv() { "$python" -m venv --system-site-packages "$1"; }

# Usage: require_working_venv WAY FOLDER
require_working_venv() {
  "$2/bin/milkrun" solve toy.json --quiet -o "$2.json"
  require_good_plan "$1, the command" "$2.json"
  "$2/bin/python" - "$2.json" <<'END'
import importlib.metadata, json, sys, milkrun
package = importlib.metadata.distribution("milkrun")
assert package.metadata["License"] == "MIT" and {"LICENSE", "NOTICE"} <= {file.name for file in package.files}
assert milkrun.__file__.startswith(sys.prefix), milkrun.__file__
result = milkrun.solve(milkrun.read_instance("toy.json"), seed=1)
assert result.cost.total == json.load(open(sys.argv[1]))["cost"]["total"]
END
  echo "ok  $1, the Python package: the same total"
}

check_wheel() {
  git clone --quiet "$checkout" source
  new_venv wheel
  quietly wheel/bin/pip wheel --no-index --no-deps --no-build-isolation --wheel-dir wheels ./source
  rm -rf source
  quietly wheel/bin/pip install --no-index wheels/milkrun-*.whl
  require_working_venv "wheel" wheel
}

check_git() {
  new_venv git
  quietly git/bin/pip install --no-index --no-build-isolation "git+file://$checkout"
  require_working_venv "pip from git" git
}

[ $# -gt 0 ] || set -- deb cpp wheel git
"$checkout/scripts/require-packages.sh" build deb wheel
for way in "$@"; do "check_$way"; done
