#!/bin/sh
# Usage: scripts/require-packages.sh PURPOSE...
# Installs the Debian packages that packages.txt lists for those purposes, if any are missing.
set -eu

wanted=$(awk -v purposes=" $* " 'index(purposes, " " $1 " ") && NF == 2 { print $2 }' \
  "$(dirname "$0")/../packages.txt" | sort -u)

if ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian, so nothing is installed for you. You need the equivalents of:" $wanted
  exit 0
fi

# A package that provides the wanted one will do. Otherwise apt would remove another source's Node.js to install npm.
present=$(dpkg-query --show --showformat='${db:Status-Status} ${Package} ${Provides}\n' |
  sed -n 's/^installed //p' | tr -s ', ' '\n')
missing=
for package in $wanted; do
  echo "$present" | grep -qxF -- "$package" || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

echo "These Debian packages are missing, and will now be installed with apt-get:$missing"
as_root=
if [ "$(id -u)" -ne 0 ]; then
  if ! command -v sudo >/dev/null; then
    echo "That needs root, and there is no sudo. Run this as root, then try again:" >&2
    echo "  apt-get update && apt-get install --no-install-recommends$missing" >&2
    exit 1
  fi
  as_root=sudo
fi
# An unrelated source that is out of reach should not stop the installation.
$as_root apt-get update -qq || echo "The package lists could not all be updated; trying with those at hand."
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends \
  -o DPkg::Lock::Timeout=300 $missing
