#!/usr/bin/env bash
# A report on several runs marks where a case stepped, and the manual's script bisects to it.
# shellcheck source=../support/bench.sh
source "$(dirname "$0")/../support/bench.sh"

command -v git >/dev/null || skip "git is not installed"
export PATH=$build_dir:$PATH GIT_CONFIG_GLOBAL=/dev/null
awk '/^```/ { inside = $0 == "```sh bisect.sh"; next } inside' "$source_dir/docs/benchmarks.md" >bisect.sh
git init -q project
cd project
loop_suite suite.json
commits=()
for work in 100 100 300 300; do
    plugin mine mmc "$(replying "{\"seconds\": ${work}e-7, \"work\": $work, \"answer\": {\"cycle\": [0]}}")"
    git add suite.json graph.csv mine.*
    git -c user.name=test -c user.email=test@example.org commit -q --allow-empty -m "work $work"
    commits+=("$(git rev-parse HEAD)")
    expect 0 bench suite.json --plugin mine.json --out "../run${#commits[@]}" --no-report
    # As if each run were of its own build.
    sed -i "s/\"commit\": \"[^\"]*\"/\"commit\": \"${commits[-1]}\"/" "../run${#commits[@]}"/results/*.json
done
expect 0 report ../run[1-4] --out ../history
[[ $(grep -c ' mine ' stdout) == 1 ]] || fail "$(cat stdout)"
grep -q "mine *${commits[1]:0:7} *${commits[2]:0:7} *work ×3" stdout || fail "$(cat stdout)"
has ../history/plots/history-suite-1.svg "${commits[3]:0:7}"
has ../history/plots/history-suite-1.svg "work ×3"
has ../history/history.html "data:image/png"

cp -r ../run1 ../good
git bisect start HEAD "${commits[0]}" >/dev/null
git bisect run sh ../bisect.sh >../bisect.log 2>&1
has ../bisect.log "${commits[2]} is the first bad commit"
