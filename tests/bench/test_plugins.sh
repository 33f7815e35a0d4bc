#!/usr/bin/env bash
# Plug-ins that work, crash, hang and lie are all rows of one table.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

cat >suite.json <<'END'
{"repeats": 2, "time_limit": 20, "cases": [
  {"name": "planted", "generate": "planted-sparse n={n}", "sweep": {"n": [16, 32]}, "solvers": ["default"]}]}
END
moody=$build_dir/tests/moody_plugin.so

# outcome SOLVER WORD: the solver's printed rows all end in that outcome.
outcome() {
    grep -F "  $1  " stdout | grep -F planted\ n= >rows || fail "no row of $1: $(cat stdout)"
    ! grep -vF " $2" rows || fail "$1 should be $2"
}

expect 0 bench suite.json --plugin "$build_dir/examples/bellman_plugin.so" --out race --no-report
has stderr "10 tasks: 10 to run"
outcome bellman solved

expect 0 bench suite.json --plugin "$moody" --solver "moody mood=crash" --solver "moody mood=wrong" \
    --solver "moody mood=unproved" --out race --no-report
has stderr "16 to run, 10 done before"
outcome bellman solved
outcome "moody mood=crash" crashed
outcome "moody mood=wrong" wrong
outcome "moody mood=unproved" solved

CRASH_ON_LOADING=1 expect 0 bench suite.json --plugin "$moody" --out loading --no-report
outcome moody_plugin.so crashed
expect 2 bench suite.json --plugin suite.json --out bad
has stderr 'unknown field'
expect 2 bench suite.json --plugin "$source_dir/LICENSE" --out bad
has stderr "neither a .json manifest nor a plug-in library"
expect 2 bench suite.json --solver nonesuch --out bad
has stderr "'nonesuch' solves no case"

# Commands, on a graph whose best cycle is the loop at vertex 0.
printf '0,0,1\n0,1,5\n1,0,5\n' >graph.csv
echo '{"repeats": 1, "time_limit": 0.5, "cases": [{"name": "planted n=2", "problem": "mmc", "inputs": ["graph.csv"]}]}' >files.json
plugins=()
command_plugin() {
    printf '%s\n' "$2" >"$1.sh"
    echo "{\"name\": \"$1\", \"problem\": \"mmc\", \"command\": [\"sh\", \"$1.sh\"]}" >"$1.json"
    plugins+=(--plugin "$1.json")
}
reply() {
    echo "test -s \"\$1/cost.npy\" && echo '$1' >\"\$1/solution.json\""
}
command_plugin right "$(reply '{"seconds": 1e-5, "answer": {"cycle": [0]}}')"
command_plugin boastful "$(reply '{"seconds": 1e-5, "status": "optimal", "value": 1, "answer": {"cycle": [0, 1]}}')"
command_plugin timeless "$(reply '{"seconds": -1, "answer": {"cycle": [0]}}')"
command_plugin garbled "$(reply '{"answer": ')"
command_plugin silent true
command_plugin absent 'echo needs a library; exit 77'
command_plugin dying 'echo last words; exit 3'
command_plugin hanging 'setsid sleep 600 & echo $! >daemon; exec sleep 600'
# This one outlasts the usual kill, as its manifest allows.
command_plugin rehearsing "sleep 11.5; $(reply '{"seconds": 1e-5, "answer": {"cycle": [0]}}')"
sed -i 's/}$/, "untimed_runs": 60}/' rehearsing.json
expect 0 bench files.json "${plugins[@]}" --out commands --no-report --jobs 2
outcome right solved
outcome boastful inaccurate
outcome timeless "failed: solution.json: it states -1 seconds"
outcome garbled failed
outcome silent "failed: the plug-in wrote no solution.json"
outcome absent "skipped: needs a library"
outcome dying "crashed: exited with code 3: last words"
outcome hanging time_limit
outcome rehearsing solved
! kill -0 "$(cat daemon)" 2>/dev/null || fail "a plug-in's daemon outlived it"
