#!/bin/bash
# Every command that reads files says what it read, and --strict stops at a warning.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/../support/shell.sh"

printf '1,0\n0,0\n' >a.csv
printf '0,0\n0,1\n' >b.csv
printf 'x,y,freq\n0,0,1\n1,1,3\n' >c.csv
expect 0 solve ot a.csv b.csv --json
holds '(.inputs | length) == 2 and (.warnings[0] | contains("--as grid"))'
expect 2 solve ot a.csv b.csv --strict --out plan.json
has stderr "--as grid"
[[ ! -s stdout && ! -e plan.json ]] || fail "--strict went on to solve"
expect 0 solve ot a.csv c.csv --as grid --strict --out plan.json
has stdout "inputs       a.csv: 4 pixels of a 2 x 2 grid"
has stdout "inputs       c.csv: 2 points in x, y; masses from 'freq'"
has stdout "warnings     none"
has stderr "note: c.csv: the masses sum to 4"
expect 0 verify ot a.csv c.csv --as grid --solution plan.json --strict --json
holds '.value == 1.5 and .warnings == [] and (.inputs | length) == 2'
expect 2 verify ot a.csv c.csv --solution plan.json --strict

printf '0 1 1\n1 0 1\n1 1 0\n' >triangle.txt
expect 2 generate clique graph=triangle.txt k=3 --out clique.json --strict
[[ ! -e clique.json ]] || fail "--strict went on to write"
expect 0 generate clique graph=triangle.txt k=3 --as adjacency --out clique.json --json
holds '.warnings == [] and (.inputs[0] | contains("3 vertices and 6 arcs"))'
expect 0 solve mot clique.json --out plan.json --strict
expect 0 decode clique.json --solution plan.json --json
holds '.answer == "yes" and .warnings == [] and (.inputs | length) == 1'

cat >suite.json <<'END'
{"version": 1, "repeats": 1, "warm_up": false, "cases": [
 {"name": "unsaid", "problem": "ot", "inputs": ["a.csv", "c.csv"], "solvers": ["network-simplex"]},
 {"name": "said", "problem": "ot", "inputs": ["b.csv", "c.csv"], "options": "as=grid",
  "solvers": ["network-simplex"]}]}
END
expect 0 bench suite.json --out race
has stdout "a.csv: its 2 x 2 numbers"
has race/report.html "a.csv: its 2 x 2 numbers"
lacks race/report.html "b.csv: its"
expect 2 bench suite.json --out race --no-report --strict

# Whatever otbench writes, it reads without a warning.
reads_quietly() {
    expect 0 generate "$@"
    read -ra line <stdout
    expect 2 verify "${line[@]:2}" --solution absent.json
    has stderr absent.json
    lacks stderr "warning:"
}
for family in mnist clouds scalable square network portfolio; do
    reads_quietly "$family" --out "$family"
done
for ending in mtx npy csv; do
    reads_quietly matrix-random n=3 --out "matrix.$ending"
done
for ending in gr mtx csv; do
    reads_quietly ring-graph n=3 --out "graph.$ending"
done
