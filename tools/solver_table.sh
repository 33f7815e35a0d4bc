#!/usr/bin/env bash
# Usage: solver_table.sh [--write] OTBENCH
# Prints docs/solvers.md with its list remade from the solver table, or rewrites the page.
set -euo pipefail
page=$(dirname "${BASH_SOURCE[0]}")/../docs/solvers.md

remade=$(
    sed '/^| problem | solver /q' "$page"
    echo '|---|---|---|---|---|'
    "${@: -1}" list solvers --json | jq -r '.[] | select(.problem == .written_for) |
        "| \(.problem) | `\(.name)` | \(.kind) | " +
        (if .default_eps == 0 then "exact" elif .default_eps then "\(.default_eps)" else "not fixed" end) +
        " | \(.summary | gsub("\\|"; "\\|")) |"'
)
if [[ $1 == --write ]]; then
    echo "$remade" >"$page"
else
    echo "$remade"
fi
