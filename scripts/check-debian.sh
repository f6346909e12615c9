#!/bin/bash
# Shows that `make run` and `make test` pass on a bare Debian system, which debootstrap sets up in a folder.
# Usage, as root: scripts/check-debian.sh RELEASE FOLDER [TARGET...]     (default targets: run test)
#
#   scripts/check-debian.sh trixie /tmp/trixie
#
# It checks the last commit, or COMMIT if that is set. The packages come from the mirror that this machine's apt uses,
# or from MIRROR. JOBS and CMAKE_OPTIONS go to make. The folder is kept, so a second run builds only what has changed.
#
# Everything runs in namespaces of its own. Its mounts are never visible outside them, and the kernel ends the mounts
# and the processes however the script stops. The script deletes no folder, and you can remove FOLDER at any time.
set -euo pipefail

fail() { echo "$*" >&2 && exit 2; }
isolated() { unshare --mount --propagation private --pid --kill-child -- "$@"; }

[ $# -ge 2 ] || fail "Usage: $0 RELEASE FOLDER [TARGET...]"
[ "$(id -u)" -eq 0 ] || fail "debootstrap and chroot need root. Run this with sudo."
checkout=$(cd "$(dirname "$0")/.." && pwd)
commit=$(git -C "$checkout" rev-parse --verify "${COMMIT:-HEAD}^{commit}")
release=$1
root=$(realpath --canonicalize-missing "$2")
shift 2
[ $# -gt 0 ] || set -- run test

# The stamp is written last, so neither a half-made system nor a folder of something else is ever entered.
stamp=$root/milkrun-release
if [ ! -e "$stamp" ]; then
  [ -z "$(ls -A "$root" 2>/dev/null)" ] || fail "$root is not empty, and this script did not finish it. Name a new folder."
  "$checkout/scripts/require-packages.sh" debian
  mirror=${MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)}
  [ -n "$mirror" ] || fail "apt knows no Debian mirror. Run apt-get update, or set MIRROR to a mirror's address."
  isolated debootstrap --variant=minbase --include=make "$release" "$root" "$mirror"
  git init --quiet "$root/milkrun"
  echo "$release" >"$stamp"
fi
[ "$(cat "$stamp")" = "$release" ] || fail "$root holds $(cat "$stamp"), not $release. Name another folder."

# git rewrites only the files that differ, which keeps the build incremental.
git -C "$root/milkrun" fetch --quiet "$checkout" "$commit"
git -C "$root/milkrun" checkout --quiet --force --detach "$commit"
cp --dereference --remove-destination /etc/resolv.conf /etc/hosts "$root/etc/"

isolated chroot "$root" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin \
  JOBS="${JOBS:-$(nproc)}" CMAKE_OPTIONS="${CMAKE_OPTIONS:-}" bash -ec '
    mount -t proc proc /proc
    mount -t tmpfs shm /dev/shm
    mount -t devpts -o newinstance,ptmxmode=666 pts /dev/pts
    cd /milkrun
    for target; do make "$target"; done' check "$@"
echo "ok  Debian $(cat "$root/etc/debian_version"), commit ${commit:0:7}: make $*"
