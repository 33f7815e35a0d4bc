#!/usr/bin/env bash
# No row leaves a results folder unannounced, and no failure is replayed from it.
# shellcheck source=../support/bench.sh
source "$(dirname "$0")/../support/bench.sh"

loop_suite suite.json
csv=out/results/bench-suite.csv
# await COMMAND...: retries for up to a minute.
await() {
    for _ in {1..1200}; do
        "$@" 2>/dev/null && return
        sleep 0.05
    done
    fail "gave up waiting for: $*"
}

# Two commands at once: the second waits, and keeps the first one's rows.
plugin first mmc "touch started; until [ -e go ]; do sleep 0.05; done; $(replying "$best_loop")"
plugin second mmc "$(replying "$best_loop")"
"$OTBENCH" bench suite.json --plugin first.json --out out --no-report >first.log 2>&1 &
await test -e started
"$OTBENCH" bench suite.json --plugin second.json --out out --no-report >second.log 2>&1 &
await grep -q "waiting for another otbench" second.log
touch go
wait
rows $csv 'map(.solver) | contains(["default", "first", "second"])'

# Another suite of the same name is refused.
mkdir other
echo '{"cases": [{"name": "planted", "generate": "planted-sparse n=16"}]}' >other/suite.json
expect 2 bench other/suite.json --out out --no-report
has stderr "another suite called suite"

# A manifest that moved, and a plug-in that changed its name.
mv second.json moved.json
expect 2 bench suite.json --out out --no-report
has stderr "second.json is gone"
expect 0 bench suite.json --plugin moved.json --out out --no-report
has stderr " 0 to run"
sed -i 's/"second"/"third"/' moved.json
expect 2 bench suite.json --out out --no-report
has stderr "would lose stored rows, such as 'second' on loop"
expect 0 bench suite.json --out out --no-report --drop
rows out/earlier/1/results/bench-suite.csv 'any(.solver == "second")'
rows $csv 'any(.solver == "third") and all(.solver != "second")'

# A failure keeps its whole output and its request, says how to repeat it, and is tried again.
echo 'seq 100000; exit 3' >module
plugin importer mmc '. ./module'
bench=(bench suite.json --plugin importer.json --out mended --no-report)
expect 0 "${bench[@]}"
kept=$(grep -o 'mended/tasks/[^ ]*/output.txt' stderr)
seq 100000 | cmp - "$kept"
[[ -s $(dirname "$kept")/cost.npy ]] || fail "the request is gone"
repeat=$(grep -A 1 'To repeat it' stderr | tail -n 1)
[[ $(cd / && sh -c "$repeat" | wc -l) == 100000 ]] || fail "'$repeat' does not repeat it"
csv=mended/results/bench-suite.csv
replying '{"answer": {"cycle": [1]}}' >module
expect 0 "${bench[@]}"
rows $csv '.[] | select(.solver == "importer") | .task_status == "ok" and .verified == 0'
replying "$best_loop" >module
expect 0 "${bench[@]}"
rows $csv 'all(.solved == 1)'
[[ ! -e $kept ]] || fail "the request of a mended plug-in is still kept"

# An answer stands until --redo, and the command says so.
echo 'exit 3' >module
expect 0 "${bench[@]}"
has stderr 'under "files" in its manifest, or use --redo importer'
expect 0 "${bench[@]}" --redo importer
has stderr " 1 to run"
rows $csv 'any(.task_status == "crashed")'
expect 0 bench suite.json --redo --out mended --no-report
has stderr " 0 done before"
expect 2 "${bench[@]}" --redo nobody
TMPDIR=$scratch expect 4 solve mmc graph.csv --plugin importer.json
has stderr "To repeat it"

# A new version of what a plug-in runs makes its results new, and compare says so.
echo 1.0 >release
plugin peer mmc "$(replying "$best_loop")" '"version_command": ["cat", "release"]'
expect 0 bench suite.json --plugin peer.json --out peer --no-report
cp -r peer peer-before
echo 2.0 >release
expect 0 bench suite.json --out peer --no-report
has stderr " 1 to run"
expect 0 compare peer-before peer --no-times
has stderr "differ in peer: 1.0 before, 2.0 now"

# So does another kernel of OpenBLAS. Every x86 processor can run the oldest ones.
if [[ $(uname -m) == x86_64 ]]; then
    OPENBLAS_CORETYPE=Nehalem expect 0 bench suite.json --out peer --no-report
    has stderr " 0 done before"
    expect 0 compare peer-before peer --no-times
    grep -q "differ in openblas.*can change work counts" stderr || fail "$(cat stderr)"
fi

# A killed benchmark is reported as far as it came, and resumes.
rm started go
"$OTBENCH" bench suite.json --plugin first.json --out killed --no-report >killed.log 2>&1 &
await test -e started
kill -KILL $!
wait 2>/dev/null
expect 0 report killed
has killed/report.html "unfinished: 2 tasks are missing"
rows killed/results/bench-suite.csv 'map(.solver) == ["default"] and .[0].solved == 1'
touch go
expect 0 bench suite.json --out killed --no-report
has stderr "2 to run, 1 done before"
lacks killed/results/bench-suite.json missing_tasks
