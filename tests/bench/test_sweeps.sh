#!/usr/bin/env bash
# What a sweep reaches, which files make instances, and what is said of keys that do nothing.
# shellcheck source=../support/bench.sh
source "$(dirname "$0")/../support/bench.sh"

csv=out/results/bench-suite.csv
# bench CASE [ARGUMENT...]
bench() {
    echo "{\"repeats\": 1, \"warm_up\": false, \"cases\": [{\"name\": \"a\", $1}]}" >suite.json
    rm -rf out
    expect 0 bench suite.json --out out --no-report "${@:2}"
}
# warned CASE TEXT: it is a warning, and with --strict an error before anything runs.
warned() {
    bench "$1"
    grep -q "^warning: .*$2" stderr || fail "no warning of '$2': $(cat stderr)"
    expect 2 bench suite.json --out strict --strict
    [[ ! -e strict/results ]] || fail "--strict ran the suite"
}
entropic='"generate": "clouds n=10 reg=0.01", "solvers": ["sinkhorn"]'
warned "$entropic"', "sweep": {"depth": [1, 2]}' '"depth" does nothing'
warned "$entropic"', "eps": [0.1, 0.01]' 'eps does nothing beside reg'
warned '"problem": "ot", "inputs": ["a.csv", "b.csv"], "options": "reg=1", "solvers": ["sinkhorn eps=0.1"]' 'eps does nothing'
warned '"problem": "mmc", "inputs": ["grahp.csv"]' 'there is no file grahp.csv'
warned '"problem": "mmc", "inputs": ["none/*.csv"]' 'there is no file none/'

bench "$entropic"', "sweep": {"max_iterations": [2, 6]}' --strict
rows $csv 'map(.iterations) == [2, 6] and all(.size == null)'
bench '"generate": "clouds n=10", "solvers": ["sinkhorn"], "sweep": {"eps": [0.5, 0.1]}' --strict
rows $csv 'map(.accuracy) == [0.5, 0.1] and all(.instance == "a")'

# A key of the solvers alone gives one instance, on which the lines race.
loop_suite loop.json
# shellcheck disable=SC2016
plugin counter mmc 'jq "{work: (.settings.steps | tonumber), answer: {cycle: [0]}}" "$1/request.json" >"$1/solution.json"'
bench '"problem": "mmc", "inputs": ["graph.csv"], "solvers": ["yto-howard", "counter steps={s}"], "sweep": {"s": [3, 7]}' \
    --plugin counter.json --strict
rows $csv 'all(.instance == "a") and (.[1:] | map([.solver, .work, .option_value])) == [["counter steps=3", 3, 3], ["counter steps=7", 7, 7]]'

# One atom at each of 0, 1 and 3, in a folder whose own name looks like a pattern.
mkdir -p 'set[1]/points'
for x in 0 1 3; do printf 'x\n%s\n' $x >"set[1]/points/at$x.csv"; done
cd 'set[1]'
bench '"problem": "ot", "pairs": ["points/*.csv"]'
rows $csv 'map([.instance, .value]) == [["a at0.csv at1.csv", 1], ["a at0.csv at3.csv", 9], ["a at1.csv at3.csv", 4]] and all(.configuration == "a")'
bench '"problem": "barycenter", "inputs": ["points/*.csv"]'
rows $csv 'length == 1 and (.[0].value - 14 / 9 | fabs) < 1e-12'
echo '{"repeats": 1, "cases": [{"name": "a", "problem": "ot", "inputs": ["points/at0.csv", "points/at[13].csv"]}]}' >suite.json
cd ..
expect 0 bench 'set[1]/suite.json' --out matched --no-report
rows matched/results/bench-suite.csv 'map([.configuration, .value]) == [["a at1.csv", 1], ["a at3.csv", 9]]'

# An image's index is no size.
bench '"generate": "mnist first={i} second=9", "sweep": {"i": [1, 2]}'
rows $csv 'all(.size == null and .size_name == null and .configuration == "a")'
images=$(echo "$source_dir"/data/mnist/*images*)
bench "\"problem\": \"ot\", \"inputs\": [\"$images:{i}\", \"$images:9\"], \"sweep\": {\"i\": [1, 2]}"
rows $csv 'all(.size == null and .solved == 1)'
bench '"generate": "clouds n={n} m={m}", "sweep": {"n": [4], "m": [5]}, "size": "m"'
rows $csv '.[0] | .size == 5 and .size_name == "m"'

# Limits that the case's solvers never look at.
bench '"generate": "clouds n=4", "solvers": ["lemon", "glpk"], "eps": [0.1, 0.01], "max_iterations": 99'
has stderr "max_iterations does nothing for lemon"
has stderr "the list of eps does nothing for glpk"
bench '"generate": "clouds n=4", "solvers": ["lemon", "sinkhorn"], "eps": [0.1, 0.01]' --strict
