#!/usr/bin/env bash
# The long form of the differential test. Prints, for each subject, how many instances are
# infeasible, how many the default solver left unsolved, and how many got each kind of wrong answer.
# Each of those instances stays in a folder, whose file `replay` holds the findings and commands.
#
#   tools/differential.sh [SUBJECTS [COUNT [FIRST_SEED]]]      such as: 'mot-*' 600 1
#
# BUILD is the build folder, and KEEP the folder for the instances. With COMMAND set, that build of
# otbench is tested in place of this library.
set -euo pipefail
build=${BUILD:-$(dirname "${BASH_SOURCE[0]}")/../build}
keep=${KEEP:-$(mktemp -d -t otbench-differential-XXXXXX)}
mkdir -p "$keep"

status=0
OTBENCH_DIFFERENTIAL_COUNT=${2:-600} OTBENCH_DIFFERENTIAL_SEED=${3:-1} \
    OTBENCH_DIFFERENTIAL_KEEP=$keep OTBENCH_DIFFERENTIAL_COMMAND=${COMMAND-} \
    "$build/tests/unit" differential/test_problems "${1:-*}" 2>&1 |
    tee "$keep/log" | grep --line-buffered '^|' || status=1
echo "The log, and the instances with findings, are in $keep"
exit "$status"
