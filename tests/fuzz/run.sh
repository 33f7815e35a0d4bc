#!/bin/bash
# Builds the libFuzzer targets with clang and runs them.
#
#     tests/fuzz/run.sh [--in-turn] SECONDS [NAME...]
#
# They run all at once for SECONDS; with --in-turn, one after another, each for SECONDS of CPU time.
# Corpora, logs and findings stay in $FUZZ_OUT (build/fuzz). Replay a finding with
# $FUZZ_OUT/NAME/fuzz FILE. To add a target, write fuzz_NAME.c, and seeds_NAME in seeds.sh. A target
# that includes a header of catalog/ or experiments/ is linked with the whole library.
set -euo pipefail
cd "$(dirname "$0")/../.."
export OTBENCH_DATA=$PWD OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
# shellcheck source=tests/fuzz/seeds.sh
. tests/fuzz/seeds.sh

in_turn=
if [[ ${1-} == --in-turn ]]; then
    in_turn=yes
    shift
fi
seconds=${1:?usage: tests/fuzz/run.sh [--in-turn] SECONDS [NAME...]}
shift
names=("$@")
if [ $# -eq 0 ]; then
    mapfile -t names < <(basename -s .c tests/fuzz/fuzz_*.c | sed 's/^fuzz_//')
fi
out=$(realpath -m "${FUZZ_OUT:-build/fuzz}")
mkdir -p "$out"
format_packages=(gsl jansson libpng libtiff-4 libjpeg libzip zlib)
read -ra flags <<<"-g1 -O1 -D_GNU_SOURCE -DOTB_VERSION=\"fuzz\" -I. -Iinclude -I$out \
    -fsanitize=address,undefined,float-cast-overflow,fuzzer-no-link -fno-sanitize-recover=all \
    $(pkg-config --cflags openblas "${format_packages[@]}")"

# Compiles what has changed in the folders, on all cores, and lists their objects in `objects`.
compile() {
    local source object standard header
    header=$(find include "$@" \( -name '*.h' -o -name '*.inc' \) -printf '%T@ %p\n' | sort -n | tail -n 1)
    objects=()
    while read -r source; do
        object=$out/objects/$source.o
        objects+=("$object")
        if [[ $source -nt $object || ${header#* } -nt $object ]]; then
            mkdir -p "$(dirname "$object")"
            [[ $source == *.cpp ]] && standard=c++17 || standard=c17
            printf '%s\0' -std="$standard" "$source" -o "$object"
        fi
    done < <(find "$@" -name '*.c' -o -name '*.cpp') >"$out/stale"
    xargs -0 -r -n 4 -P "$(nproc)" clang "${flags[@]}" -fopenmp -c <"$out/stale"
}

build() {
    local source=tests/fuzz/fuzz_$1.c libraries
    if grep -qE '#include "(catalog|experiments)/' "$source"; then
        cmake -DSOURCE=. -DHEADER="$out/provenance.h" -P cmake/provenance.cmake
        compile core solvers baselines generators catalog drawing experiments
        libraries="$(pkg-config --libs openblas lapacke "${format_packages[@]}" mpfr qhull_r) \
            -lglpk -llemon -lstdc++ -fopenmp"
    else
        compile core/base core/formats
        libraries="$(pkg-config --libs "${format_packages[@]}") -fopenmp"
    fi
    read -ra libraries <<<"$libraries"
    mkdir -p "$out/$1/corpus"
    clang "${flags[@]}" -fsanitize=fuzzer -fsanitize-link-c++-runtime "$source" "${objects[@]}" "${libraries[@]}" -o "$out/$1/fuzz"
    (cd "$out/$1/corpus" && "seeds_$1")
}

for name in "${names[@]}"; do
    build "$name"
done

declare -A jobs spent
status=0

# start NAME SECONDS, where 0 is no limit.
start() {
    "$out/$1/fuzz" -max_total_time="$2" -max_len=4096 -timeout=60 -print_final_stats=1 \
        -artifact_prefix="$out/$1/" "$out/$1/corpus" >"$out/$1/log" 2>&1 &
    jobs[$1]=$!
}

# libFuzzer counts only wall time, but it stops cleanly on SIGUSR1.
stop_once_spent() {
    local used
    while used=$(ps -o cputimes= -p "${jobs[$1]}"); do
        spent[$1]=$((used))
        ((used < seconds)) || kill -USR1 "${jobs[$1]}" 2>/dev/null || true
        sleep 2
    done
}

finish() {
    local verdict=clean runs
    wait "${jobs[$1]}" || { verdict="FAILED: see $out/$1/log" && status=1; }
    runs=$(sed -n 's/^stat::number_of_executed_units: *//p' "$out/$1/log")
    printf '%-10s %10s executions%s  %s\n' "$1" "$runs" "${spent[$1]:+ in ${spent[$1]} s of CPU}" "$verdict"
}

if [[ $in_turn ]]; then
    for name in "${names[@]}"; do
        start "$name" 0
        stop_once_spent "$name"
        finish "$name"
    done
else
    for name in "${names[@]}"; do
        start "$name" "$seconds"
    done
    for name in "${names[@]}"; do
        finish "$name"
    done
fi
exit "$status"
