#!/usr/bin/env bash
# The report renders in a real browser, and users' names stay text in everything that it writes.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

command -v chromium >/dev/null || skip "chromium is not installed"
# shellcheck disable=SC2016
name='=<script>document.title="ran"</script> `touch '$scratch'/ran` $(touch ran) \input{x}_% @m '"'"
jq -n --arg name "$name" '{summary: $name, repeats: 1, cases: [{name: $name, eps: [10, 1],
    generate: "random-graph n={n}", sweep: {n: [8, 16]}, solvers: ["default", "ammc"]}]}' >suite.json
jq -n --arg name "$name" '{name: $name, problem: "mmc", command: ["false"]}' >plugin.json
expect 0 bench suite.json --plugin plugin.json --out "out $name"
cd "out $name"
[[ -z $(find "$scratch" -name ran -type f) ]] || fail "a name ran as a command"
has results/bench-suite.csv "\"'=<script>"
has tables/bench-suite.tex '\textbackslash{}input\{x\}\_\%'
has tables/bench-suite.md '\<script\>'
has plots/bench-suite-scaling.svg '&lt;script'
cp report.html "$scratch/report.html"
cd "$scratch"

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync "--user-data-dir=$scratch/profile")
((EUID != 0)) || flags+=(--no-sandbox)
# The added script lists each picture's width once the page has loaded.
echo '<script>onload = () => document.body.dataset.widths = [...document.images].map(i => i.naturalWidth)</script>' >>report.html
chromium "${flags[@]}" --dump-dom "file://$scratch/report.html" >dom.html 2>chromium.log
has dom.html '<title>otbench report</title>'
has dom.html '&lt;script&gt;document.title'
grep -qE 'data-widths="[1-9][0-9]*,[1-9][0-9]*,[1-9][0-9]*"' dom.html || fail "the three pictures did not load"
! grep -qE '(src|href)="(https?:|[a-z]+/)' report.html || fail "the page needs other files"
