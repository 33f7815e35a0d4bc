#!/usr/bin/env bash
# Runs what the manual shows: each page's ```sh blocks, in order, in an empty folder. A block fenced
# as ```LANGUAGE FILE is saved there as FILE first. It also checks links and the list of solvers.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

export PATH=$build_dir:$PATH
for page in "$source_dir"/README.md "$source_dir"/docs/*.md; do
    name=$(basename "$page")
    mkdir "$name"
    if grep -q '^```python ' "$page" && ! /usr/bin/python3 -c 'import numpy' 2>/dev/null; then
        echo "skipped: $name needs python3-numpy"
        continue
    fi
    (
        cd "$name"
        awk '/^```/ { to = to ? "" : $0 == "```sh" ? "../commands" : NF == 2 ? $2 : "/dev/null"; next }
            to { print >to } END { printf "" >"../commands" }' "$page"
        bash -euo pipefail ../commands >../log 2>&1 </dev/null
    ) || fail "$name: $(tail -n 20 log)"
    { grep -oP '\]\(\K(?!https?:)[^)#]+' "$page" || true; } | while read -r link; do
        [[ -e $(dirname "$page")/$link ]] || fail "$name links to $link, which does not exist"
    done
done

"$source_dir/tools/solver_table.sh" "$OTBENCH" | diff "$source_dir/docs/solvers.md" - ||
    fail "docs/solvers.md is out of date; see tools/solver_table.sh"
