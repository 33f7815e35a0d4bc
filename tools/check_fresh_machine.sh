#!/usr/bin/env bash
# Usage: check_fresh_machine.sh [ARGUMENT of run_all.sh...]
# Proves packages.txt: runs both README commands on a clone of HEAD in a minimal Debian 12 root.
# It needs root and debootstrap, and takes packages from where this machine does.
set -euo pipefail
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
root=$(mktemp -d)
trap 'rm -rf --one-file-system "$root"' EXIT
chmod 755 "$root"

# shellcheck disable=SC2016
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Codename: bookworm' 'Origin: Debian' | sed -n 1p)
debootstrap --variant=minbase --include=ca-certificates bookworm "$root" "$mirror" >/dev/null
git clone --quiet "$checkout" "$root/otbench"

# The mount lives in a namespace of its own, and ends with it.
inside() {
    # shellcheck disable=SC2016
    unshare --mount sh -c 'mount -t proc proc "$0/proc" && exec chroot "$0" "$@"' "$root" \
        env -i PATH=/usr/sbin:/usr/bin HOME=/root "$@"
}
inside /otbench/run_all.sh "$@"
inside /otbench/run_all.sh test
[[ -z $(git -C "$root/otbench" status --porcelain) ]] || {
    echo "the commands changed the checkout" >&2
    exit 1
}
echo "Both commands work on a fresh machine."
