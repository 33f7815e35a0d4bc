#!/bin/bash
# solve and verify on measures.
# shellcheck source=tests/support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

# Unequal weights, and the atoms alone as a table.
printf 'x\n0\n' >a.csv
printf 'x\n2\n' >b.csv
expect 0 solve barycenter a.csv b.csv --weights 1,3 --out atoms.csv --json
holds '.status == "optimal" and .value == 0.75 and .atoms == 1'
has atoms.csv '1.5,1'

# Images with one lit pixel each: (0, 0), (0, 2) and (2, 1).
printf 'P2 3 3 9 9 0 0 0 0 0 0 0 0\n' >1.pgm
printf 'P2 3 3 9 0 0 9 0 0 0 0 0 0\n' >2.pgm
printf 'P2 3 3 9 0 0 0 0 0 0 0 9 0\n' >3.pgm
expect 0 solve barycenter 1.pgm 2.pgm 3.pgm --out pixels.json --json
holds '.status == "optimal" and (.value - 14 / 9 | fabs) < 1e-14'
cp pixels.json stdout
holds '.answer.plans == [[[0, 0, 1]], [[0, 2, 1]], [[0, 7, 1]]]'

# A solution verifies, with or without its plans, and not once it is changed.
expect 0 generate square n=6 k=4 --out clouds
expect 0 solve barycenter clouds/*.csv --out solution.json
expect 0 verify barycenter clouds/*.csv --solution solution.json --json
holds '.verified and .status == "optimal"'
jq 'del(.answer.plans)' solution.json >bare.json
expect 0 verify barycenter clouds/*.csv --solution bare.json --json
holds '.verified and .status == "optimal"'
jq '.answer.plans[0][0][2] += 0.001' solution.json >wrong.json
expect 1 verify barycenter clouds/*.csv --solution wrong.json

expect 3 solve barycenter clouds/*.csv --max-iterations 1 --json
holds '.status == "iteration_limit" and .verified and .lower_bound < .upper_bound'

expect 2 solve barycenter a.csv b.csv --weights 1
has stderr 'each of the 2 inputs'
expect 2 solve barycenter a.csv b.csv --weights 1,-1
has stderr "'-1'"
expect 2 solve barycenter a.csv clouds/0.csv
has stderr 'clouds/0.csv: its points have dimension 2'

# Clusters far apart do not excuse a poor answer: atoms on the first input cost twice the least.
printf 'x\n0\n1000000\n' >near.csv
printf 'x\n1\n1000001\n' >far.csv
expect 0 solve barycenter near.csv far.csv --out clusters.json --json
holds '.status == "optimal" and (.value - 0.25 | fabs) < 1e-9'
jq '.answer.atoms = [[0], [1000000]] | .value = 0.5 | .upper_bound = 0.5' clusters.json >poor.json
expect 1 verify barycenter near.csv far.csv --solution poor.json --json
holds '.status != "optimal" and .value == 0.5'

# A glob gives more than ten measures in order, and never those of an earlier instance.
expect 0 generate square n=2 k=12 --out many
has stdout "$(echo many/*.csv)"
expect 0 generate square n=3 k=12 --out many
expect 2 generate square n=2 k=11 --out many
has stderr 'many/11.csv is left from another instance'
expect 2 generate square n=2 k=3 --out many

# Near copies of one measure, on which the duals used to creep.
for i in 1 2 3; do
    awk -v i="$i" 'BEGIN {
        print "x,y,mass"
        for (j = 1; j <= 12; j++)
            printf "%.9f,%.9f,%.9f\n", sin(j * j), cos(5 * j), 1.2 + sin(j) + 1e-4 * sin(i * j * j)
    }' >"copy$i.csv"
done
expect 0 solve barycenter copy?.csv --solver full-lp --json
least=$(jq .value stdout)
expect 0 solve barycenter copy?.csv --max-iterations 500 --json
holds ".status == \"optimal\" and (.value - $least | fabs) < 1e-12"
