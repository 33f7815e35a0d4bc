# shellcheck shell=bash
# What every shell test sources. It runs in a temporary folder; $OTBENCH is the command.
set -euo pipefail
source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build_dir=$(dirname "$OTBENCH")
scratch=$(mktemp -d)
export source_dir build_dir
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# With OTBENCH_NO_SKIP set, as where every tool should be present, a skip is a failure.
skip() {
    [[ -z ${OTBENCH_NO_SKIP-} ]] || fail "$*"
    echo "skipped: $*"
    exit 77
}

# expect CODE ARGUMENT...: runs otbench, leaving what it printed in ./stdout and ./stderr.
expect() {
    local wanted=$1 code=0
    shift
    "$OTBENCH" "$@" >stdout 2>stderr || code=$?
    [[ $code == "$wanted" ]] || fail "otbench $* exited $code, not $wanted: $(cat stdout stderr)"
}

# has FILE TEXT
has() {
    grep -qF -- "$2" "$1" || fail "$1 lacks '$2': $(head -c 2000 "$1")"
}

lacks() {
    ! grep -qF -- "$2" "$1" || fail "$1 holds '$2'"
}

# holds FILTER: the jq filter is true of ./stdout.
holds() {
    jq -e "$1" stdout >/dev/null || fail "not $1: $(head -c 2000 stdout)"
}
