#!/usr/bin/env bash
# Solvers are ranked only at a common checked accuracy, and figures hide nobody.
# shellcheck source=../support/bench.sh
source "$(dirname "$0")/../support/bench.sh"

cat >suite.json <<'END'
{"repeats": 1, "warm_up": false, "cases": [
  {"name": "few", "generate": "square n=4 k=3", "solvers": ["exact", "exact eps=0.5"]},
  {"name": "clouds", "generate": "clouds n={n}", "sweep": {"n": [10, 20]},
   "solvers": ["network-simplex", "sinkhorn eps=0.1", "sinkhorn eps=0.5"]}]}
END
plugin faraway barycenter "$(replying '{"seconds": 1e-7, "answer": {"atoms": [[1000, 1000]], "masses": [1]}}')" '"eps": null'
plugin dying ot 'exit 3'
expect 0 bench suite.json --plugin faraway.json --plugin dying.json --out race
grep -q 'faraway .* valid, no promise' stdout || fail "$(cat stdout)"
sed -n '/^Ranking/,/^$/p' stdout >ranking
lacks ranking faraway
grep -qE 'few +faraway +2e\+06 +1e-07' stdout || fail "its error is not shown against its time: $(cat stdout)"
# Each accuracy has its ranking, of the solvers that promise as much: the exact ones are in all three.
counts=$(for solver in network-simplex dying 'sinkhorn eps=0.1' 'sinkhorn eps=0.5'; do grep -cF "$solver" ranking; done | xargs)
[[ $counts == "3 3 2 1" ]] || fail "$counts: $(cat ranking)"

# The exact solver lies on a line of its own close under the errors, and the failed one is drawn.
accuracy=race/plots/bench-suite-accuracy.gp
has $accuracy 'ytics add ("exact"'
has $accuracy '"dying: crashed"'
grep 'set yrange' $accuracy | tail -n 1 | tr '[:' '  ' | awk '{ exit !($3 > 1e-5) }' || fail "$(grep yrange $accuracy)"
has race/plots/bench-suite-scaling.gp 'title "dying"'

# A failure on the first of two seeds is drawn too.
loop_suite seeds.json '"sweep": {"seed": [1, 2]}'
plugin unlucky mmc "jq -e '.seed == 2' \"\$1/request.json\" || exit 3; $(replying "$best_loop")"
expect 0 bench seeds.json --plugin unlucky.json --out seeds
has seeds/plots/bench-seeds-accuracy.gp '"unlucky: crashed"'
has seeds/plots/bench-seeds-accuracy.gp 'title "unlucky"'

# The paper's table, on times that are written in: 1, 2, 3, 4 and 100 ms against 2 ms.
loop_suite paper.json '"solvers": ["lp", "yto-howard"]'
expect 0 bench paper.json --repeats 5 --out paper --no-report
awk -F, -v OFS=, 'BEGIN { split("1 2 3 4 100", ms, " ") } NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
    NR > 1 { $at["seconds"] = ($at["solver"] == "lp" ? ms[$at["repeat"]] : 2) / 1000 } 1' paper/results/bench-paper.csv >timed
mv timed paper/results/bench-paper.csv
expect 0 report paper
has paper/tables/bench-paper-paper.md '| loop | exact | 3.00 ± 1.00 | **2.00 ± 0.00** |'
# shellcheck disable=SC2016
has paper/tables/bench-paper-paper.tex 'loop & exact & 3.00 $\pm$ 1.00 & \textbf{2.00 $\pm$ 0.00}'

# Cases with other solvers get a table of their own, and a solver that is alone at an accuracy is not
# shown twice. With more names than colours, those of one panel still differ.
cat >mixed.json <<'END'
{"repeats": 1, "warm_up": false, "cases": [
  {"name": "one", "generate": "clouds n=5", "solvers": ["lemon", "sinkhorn", "greenkhorn", "sinkhorn eps=0.2"]},
  {"name": "two", "generate": "clouds n=5 reg=1", "solvers": ["sinkhorn-lbfgs memory={m}"], "sweep": {"m": [1, 2, 3, 4, 5, 6, 7]}},
  {"name": "three", "generate": "clouds n=5", "solvers": ["greenkhorn", "default", "greenkhorn batch=2"]}]}
END
expect 0 bench mixed.json --out mixed
lacks mixed/tables/bench-mixed-paper.md '| one | exact |'
[[ $(grep -c '^| one |' mixed/tables/bench-mixed-paper.md) == 2 ]] || fail "$(cat mixed/tables/bench-mixed-paper.md)"
colours=$(grep -E 'title "(greenkhorn|default)' mixed/plots/bench-mixed-accuracy.gp | grep -oE '#[0-9a-f]{6}' | sort -u | wc -l)
((colours == 3)) || fail "$colours colours: $(grep title mixed/plots/bench-mixed-accuracy.gp)"
