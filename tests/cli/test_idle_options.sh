#!/usr/bin/env bash
# An option that has no effect gets a warning, and one that has an effect gets none.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

printf 'x,mass\n0,1\n1,3\n' >a.csv
printf 'x,mass\n0,2\n1,1\n5,1\n' >b.csv
expect 0 generate portfolio k=2 --out returns.csv

# idle OPTION ARGUMENT...
idle() {
    expect 0 "${@:2}" --json
    holds ".warnings | any(startswith(\"$1\") and contains(\"has no effect\"))"
    expect 2 "${@:2}" --strict
    has stderr "$1"
}
idle --eps solve ot a.csv b.csv --reg 1 --eps 0.1
idle --eps solve ot a.csv b.csv --solver network-simplex --eps 0.1
idle --tol solve ot a.csv b.csv --tol 1e-9 --out plan.json
idle --tol verify ot a.csv b.csv --tol 0.1 --solution plan.json
idle --seed solve ot a.csv b.csv --solver glpk --seed 1
idle --max-iterations solve ot a.csv b.csv --solver lemon --max-iterations 1
idle --metric=euclidean solve ot a.csv b.csv --metric euclidean --metric cityblock
idle "--set memory=2" solve ot a.csv b.csv --reg 1 --set memory=2 --set memory=3
idle --degree solve risk returns.csv --degree 30

expect 0 solve ot a.csv b.csv --strict --reg 1 --tol 1e-6 --set memory=3 --time-limit 100
expect 0 solve ot a.csv b.csv --strict --solver sinkhorn --eps 0.1 --json --json
expect 0 solve risk returns.csv --strict --solver sinkhorn --degree 200 --eps 0.5

# Wherever a warning says that options have no effect, the report is the same without them.
report() {
    expect 0 "$@" --threads 1
    grep -vE '^(seconds|eps|warning)' stdout
}
expect 0 list solvers --json
jq -r '.[] | "\(.problem) \(.name)"' stdout >solvers
checked=0
for family in "clouds n=6" "matrix-random n=8" "random-graph n=12"; do
    # shellcheck disable=SC2086
    expect 0 generate $family --out "${family%% *}"
    read -ra command <stdout
    while read -r _ solver; do
        solve=("${command[@]:1}" --solver "$solver")
        # The repeated seed is always a warning, so nothing is solved.
        expect 2 "${solve[@]}" --seed=4 --seed=5 --eps=10 --max-iterations=1 --strict
        options=()
        for option in --seed=5 --eps=10 --max-iterations=1; do
            ! grep -qF -- "${option%=*} has no effect" stderr || options+=("$option")
        done
        ((${#options[@]} > 0)) || continue
        report "${solve[@]}" "${options[@]}" >with
        report "${solve[@]}" >without
        cmp with without || fail "${options[*]} does change $solver"
        checked=$((checked + 1))
    done < <(grep "^${command[2]} " solvers)
done
((checked >= 12)) || fail "only $checked solvers were checked"
