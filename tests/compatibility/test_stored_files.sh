#!/usr/bin/env bash
# Files that a release stored must open in every later one. Never edit those beside this script: a
# new format version gets a new folder.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

cp -r "$source_dir"/tests/compatibility/version* .
for instance in version*/*/arguments; do
    (
        cd "$(dirname "$instance")"
        read -ra words <arguments
        expect 0 verify "${words[@]}" --solution solution.json --json
        holds ".verified and .status == $(jq .status solution.json)"
    )
done

for results in version*/results; do
    folder=$(dirname "$results")
    expect 0 report "$folder"
    lacks "$folder/claims.csv" "not measured"
    expect 0 compare "$folder" "$folder"
done
