# shellcheck shell=bash
# What the tests of `bench` source in place of shell.sh.
# shellcheck source=../support/shell.sh
source "$(dirname "${BASH_SOURCE[0]}")/shell.sh"

/usr/bin/python3 -c 'import numpy' 2>/dev/null || skip "python3-numpy is not installed"

# rows FILE FILTER: the jq filter is true of the CSV file's rows, with numbers as numbers.
rows() {
    /usr/bin/python3 -S -c 'import csv, json, re, sys
def typed(cell):
    return float(cell) if re.fullmatch(r"-?[0-9.]+(e[-+][0-9]+)?", cell) else cell or None
print(json.dumps([{k: typed(v) for k, v in row.items()} for row in csv.DictReader(sys.stdin)]))' <"$1" >rows.json
    jq -e "$2" rows.json >/dev/null || fail "$1: not $2: $(head -c 3000 "$1")"
}

# plugin NAME PROBLEM SCRIPT [FIELDS]: a plug-in in shell, whose $1 is the request's folder.
plugin() {
    printf '%s\n' "$3" >"$1.sh"
    echo "{\"name\": \"$1\", \"problem\": \"$2\", \"command\": [\"sh\", \"$1.sh\"]${4:+, $4}}" >"$1.json"
}

# replying JSON: the script of a plug-in that always gives this reply.
replying() {
    echo "echo '$1' >\"\$1/solution.json\""
}

# loop_suite FILE [FIELDS]: a suite on graph.csv, whose best cycle is the loop at vertex 0.
loop_suite() {
    printf '0,0,1\n0,1,5\n1,0,5\n' >graph.csv
    echo "{\"repeats\": 1, \"warm_up\": false, \"cases\": [{\"name\": \"loop\", \"problem\": \"mmc\", \"inputs\": [\"graph.csv\"]${2:+, $2}}]}" >"$1"
}
# shellcheck disable=SC2034
best_loop='{"seconds": 1e-5, "answer": {"cycle": [0]}}'
