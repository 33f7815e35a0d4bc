#!/usr/bin/env bash
# Every table that `run`, `bench` and `report` write compiles with pdflatex.
# shellcheck source=../support/bench.sh
source "$(dirname "$0")/../support/bench.sh"

command -v pdflatex >/dev/null || skip "pdflatex is not installed"
# The tables of all experiments come from the reference results. Their figures are not needed.
mkdir -p reference bin
cp -r "$source_dir/results" reference
# shellcheck disable=SC2016
printf '#!/bin/sh\ntouch "$(basename "$3" .gp).$4"\n' >bin/gnuplot
chmod +x bin/gnuplot
PATH=$scratch/bin:$PATH
expect 0 report reference
[[ -s reference/tables/fig1.1.tex ]] || fail "no table of fig1.1"
expect 0 run fig1.1 --scale smoke --out run

# A name with all that LaTeX could trip over, and more rows than fit on a page.
name='[a]* \\ $%&#_{}~^<>| é ß þ ω ≤ ² 中 😀'
echo "{\"name\": \"$name\", \"problem\": \"ot\", \"command\": [\"sh\", \"odd.sh\"], \"eps\": null}" >odd.json
replying '{"answer": {"source": [0], "target": [0], "mass": [1], "odd_key": 1}}' >odd.sh
echo "{\"repeats\": 1, \"warm_up\": false, \"cases\": [{\"name\": \"$name\", \"generate\": \"clouds n={n}\",
    \"sweep\": {\"n\": [$(seq -s, 2 12)]}, \"solvers\": [\"network-simplex\", \"sinkhorn-scaling eps=0.1\"]}]}" >suite.json
expect 0 bench suite.json --plugin odd.json --out race
has race/tables/bench-suite.tex "(continued)"
expect 0 report race race --out history

{
    printf '%s\n' '\documentclass{article}' '\begin{document}'
    printf '\\input{%s}\\clearpage\n' ./*/tables/*.tex
    printf '%s\n' '\end{document}'
} >all.tex
TEXMFVAR=$scratch/fonts pdflatex -interaction=nonstopmode -halt-on-error all.tex >latex.log 2>&1 ||
    fail "$(tail -n 30 latex.log)"
has race/tables/bench-suite-paper.tex 'sinkhorn-scaling \\ eps=0.1'
lacks all.log "Float too large"
lacks all.log "Missing character"

# A long message is broken into lines, so that its table stays on the paper.
loop_suite one.json
plugin wordy mmc "echo '$(printf 'it went badly wrong %.0s' {1..4})'; exit 1"
expect 0 bench one.json --plugin wordy.json --out wordy
printf '%s\n' '\documentclass{article}' '\begin{document}' \
    '\def\makebox[#1]#2{\leavevmode\hbox to 1.1\linewidth{#2\hfil}\kern-0.1\linewidth}' \
    '\input{wordy/tables/bench-one.tex}' '\end{document}' >wide.tex
TEXMFVAR=$scratch/fonts pdflatex -interaction=nonstopmode -halt-on-error wide.tex >latex.log 2>&1 ||
    fail "$(tail -n 30 latex.log)"
lacks wide.log Overfull
