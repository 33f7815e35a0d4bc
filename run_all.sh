#!/usr/bin/env bash
# Sets up, builds, and then runs the experiments or the tests.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
build=$root/build

usage() {
    cat <<'END'
usage: ./run_all.sh [--scale smoke|quick|thesis] [--out DIR] [--jobs N] [EXPERIMENT...]
           install what is missing, build, run the experiments, and write DIR/report.html
       ./run_all.sh test [CTEST ARGUMENT...]
           the same set-up, then the tests
       ./run_all.sh build
           the set-up alone; the command is then build/otbench
       ./run_all.sh --publish [--jobs N] [EXPERIMENT...]
           run at thesis scale, and rewrite the reference run in results/ and plots/

The default scale is quick, and DIR is out/. Other options go to `otbench run`.
END
}

set_up() {
    "$root/tools/install_packages.sh" run "$@"
    echo "Building in $build"
    mkdir -p "$build"
    cmake -S "$root" -B "$build" >"$build/configure.log" || {
        cat "$build/configure.log"
        exit 4
    }
}

# Shows make's percentage on one line of a terminal, and the whole log if the build fails.
compile() {
    cmake --build "$build" --parallel "$(nproc)" "$@" 2>&1 | tee "$build/build.log" |
        while IFS= read -r line; do
            [[ ! -t 1 || $line != '['*'%]'* ]] || printf '\r%s' "${line:0:6}"
        done || {
        cat "$build/build.log"
        exit 4
    }
    [[ ! -t 1 ]] || echo
}

# The claims and figures are redrawn from the tables in results/, so that a partial run keeps the rest.
publish() {
    local from=$1 staging=$build/publish
    mkdir -p "$root/results"
    cp "$from"/results/* "$root/results/"
    rm -rf "$staging"
    mkdir -p "$staging"
    cp -r "$root/results" "$staging/"
    "$build/otbench" report "$staging" >/dev/null
    cp "$staging/claims.csv" "$root/results/"
    find "$staging/plots" -type f ! -name 'bench-*' -exec cp -t "$root/plots" {} +
    echo "Published to results/ and plots/"
}

case ${1-} in
test)
    set_up test
    compile
    exec ctest --test-dir "$build" --parallel "$(nproc)" --output-on-failure --no-tests=error \
        --label-exclude 'slurm|install|browser' "${@:2}"
    ;;
build)
    set_up
    compile --target otbench_command
    exit
    ;;
esac

out=$root/out
publishing=false
arguments=()
while (($#)); do
    case $1 in
    -h | --help)
        usage
        exit
        ;;
    --publish) publishing=true ;;
    --out=*) out=${1#*=} ;;
    --out)
        (($# > 1)) || { usage >&2 && exit 2; }
        out=$2
        shift
        ;;
    *) arguments+=("$1") ;;
    esac
    shift
done
if $publishing; then
    arguments=(--scale thesis "${arguments[@]}")
    [[ $out != "$root/out" ]] || out=$root/out/reference
fi

set_up
compile --target otbench_command
"$build/otbench" run --out "$out" "${arguments[@]}"
if $publishing; then
    publish "$out"
fi
