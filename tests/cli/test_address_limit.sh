#!/bin/bash
# Under any limit on its address space the command answers or refuses. It never hangs or crashes.
# shellcheck source=tests/support/shell.sh
source "$(dirname "$0")/../support/shell.sh"
if grep -q __asan_init "$OTBENCH"; then
    skip "AddressSanitizer needs terabytes of address space"
fi

expect 0 generate square --out square
expect 0 generate euler n=9 k=4 --out euler.json
expect 0 generate mixture --out mixture.json
expect 0 generate clouds n=3000 --out clouds
solves=("barycenter square/*.csv" "barycenter square/*.csv --solver maaipm --set grid=8"
    "mot euler.json" "project mixture.json" "ot clouds/*.csv --threads 64")
for solve in "${solves[@]}"; do
    for megabytes in 130 220 300 1000; do
        code=0
        # shellcheck disable=SC2086
        (ulimit -v $((megabytes * 1000)) && exec timeout 100 "$OTBENCH" solve $solve) \
            >stdout 2>stderr || code=$?
        [[ $code == 0 ]] || { ((megabytes < 1000 && code < 5)) && grep -qE 'memory|ulimit' stderr; } ||
            fail "solve $solve in $megabytes MB exited $code: $(cat stderr)"
    done
done

# This factor is wide enough for threads, and there is room for the BLAS buffer of only one.
for centre in 11 16 20; do
    awk -v c=$centre 'BEGIN { print "x,y,mass"; for (x = 0; x < 32; x++) for (y = 0; y < 32; y++)
        print x "," y "," exp(-((x - c) ^ 2 + (y - 13) ^ 2) / (2 * c)) }' >bump$centre.csv
done
code=0
(ulimit -v 260000 && exec timeout 100 "$OTBENCH" solve barycenter bump*.csv --threads 4 \
    --max-iterations 5) >stdout 2>stderr || code=$?
[[ $code == 3 ]] || fail "a threaded factor in 260 MB exited $code: $(cat stderr)"

# A solver plans within the limit, and so refuses before it allocates.
ulimit -v 400000
expect 2 solve ot clouds/*.csv --solver lemon
has stderr 'and the limit is 0.'
