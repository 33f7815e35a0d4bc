#!/bin/bash
# Networks, from files as a user writes them.
# shellcheck source=tests/support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

# A triangle numbered from 1, with no header.
printf '1 2 0.9\n2 3 0.9\n3 1 0.9\n' >triangle.txt
expect 0 solve reliability triangle.txt --json --out worst.json
holds '.status == "optimal" and (.value - 0.85 | fabs) < 1e-9 and (.independent - 0.972 | fabs) < 1e-12'
expect 0 verify reliability triangle.txt --solution worst.json
expect 0 solve reliability triangle.txt --case best --json
holds '.status == "optimal" and (.value - 1 | fabs) < 1e-9'

# However poor the duals, the bounds are probabilities.
jq '.answer.duals[0][0] += 100' worst.json >poor.json
expect 1 verify reliability triangle.txt --solution poor.json --json
holds '.lower_bound == 0'

printf 'u,v,q\n0,1,0.9\n5,6,0.9\n' >apart.csv
expect 0 solve reliability apart.csv --case best --json
holds '.status == "optimal" and (.value | fabs) < 1e-12 and .independent == 0'
printf 'u,v,q\n0,1,0.9\n1,2,90\n' >percent.csv
expect 2 solve reliability percent.csv
has stderr 'percent.csv:3'
