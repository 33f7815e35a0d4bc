#!/bin/bash
# ot and scale from the command line: files in, solution files out, and tampering found.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/../support/shell.sh"

printf '0.5\n0.5\n' >half.csv
printf '0,1\n1,0\n' >swap.csv
problem=(ot half.csv half.csv --cost swap.csv --reg 1)
expect 0 solve "${problem[@]}" --json --out plan.json
holds '.status == "converged" and (.value - 0.268941 | fabs) < 1e-6'
expect 0 verify "${problem[@]}" --solution plan.json
jq '.answer.f[0] += 0.01' plan.json >tampered.json
expect 1 verify "${problem[@]}" --solution tampered.json
jq '.answer.f = [0]' plan.json >short.json
"$OTBENCH" verify "${problem[@]}" --solution short.json 2>stderr && fail "a short array passed"
has stderr "needs 2"
expect 0 solve "${problem[@]}" --out plan.csv
has plan.csv "0,1,0.13447"

printf 'nan,nan\nnan,nan\n' >nan.csv
expect 2 solve ot half.csv half.csv --cost nan.csv --reg 1
printf 'inf,inf\ninf,inf\n' >inf.csv
expect 0 solve ot half.csv half.csv --cost inf.csv --reg 1 --json
holds '.status == "infeasible" and .verified'
printf '1,2,3\n4,5,6\n' >wide.csv
expect 2 solve ot half.csv half.csv --cost wide.csv
has stderr "need 2 x 2"
printf '%%%%MatrixMarket matrix array real general\n46341 46341\n' >huge.mtx
expect 2 solve ot half.csv half.csv --cost huge.mtx

expect 0 solve scale wide.csv --rows half.csv --json --out scaled.json
holds '.status == "converged" and .value <= 1e-9'
expect 0 verify scale wide.csv --rows half.csv --solution scaled.json
expect 2 solve scale wide.csv --cols half.csv
has stderr "3 columns"
printf '4,1\n1,1\n' >four.csv
expect 0 solve scale four.csv --out scaled.csv
has scaled.csv "0,0,0.3333333"
printf '1,-1\n1,1\n' >negative.csv
expect 2 solve scale negative.csv
has stderr "row 1, column 2"
