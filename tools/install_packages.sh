#!/usr/bin/env bash
# Usage: install_packages.sh SECTION...
# Installs what is missing from those sections of packages.txt.
set -euo pipefail
list=$(dirname "${BASH_SOURCE[0]}")/../packages.txt

wanted=()
section=
while read -r line; do
    case $line in
    '' | '#'*) ;;
    '['*']') section=${line:1:-1} ;;
    *) [[ " $* " != *" $section "* ]] || wanted+=("$line") ;;
    esac
done <"$list"

if ! command -v dpkg-query >/dev/null; then
    echo "This is no Debian system, so packages are left to you. Debian's names: ${wanted[*]}" >&2
    exit 0
fi

missing=()
for package in "${wanted[@]}"; do
    state=$(dpkg-query --show --showformat='${db:Status-Status} ' "$package" 2>/dev/null) || true
    [[ " $state" == *" installed "* ]] || missing+=("$package")
done
((${#missing[@]})) || exit 0

install=(apt-get install -y --no-install-recommends "${missing[@]}")
as_root=()
if ((EUID != 0)); then
    as_root=(sudo)
    # sudo may ask for a password only if somebody is there to type it.
    if ! command -v sudo >/dev/null || ! { sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; }; }; then
        echo "These packages are missing: ${missing[*]}" >&2
        echo "Run this as root, then try again:" >&2
        echo "  apt-get update && ${install[*]}" >&2
        exit 4
    fi
fi
echo "Installing the missing packages: ${missing[*]}"
"${as_root[@]}" apt-get -qq update
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive "${install[@]}" -qq
