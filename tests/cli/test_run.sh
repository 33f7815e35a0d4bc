#!/usr/bin/env bash
# A run writes its files, resumes, and is fixed by its seed.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

expect 0 run fig2.2 --scale smoke --out first
for file in results/fig2.2.{csv,json} plots/fig2.2.{svg,png} claims.csv report.html; do
    [[ -s first/$file ]] || fail "no $file"
done
cp first/results/fig2.2.json stdout
holds '.version == 1 and .scale == "smoke" and .seed == 0 and .threads == 1
    and ([.commit, .compiler, .cpu, .kernels, .libraries.glpk] | all(length > 0))'

expect 0 run fig2.2 --scale smoke --out first
has stderr " 0 to run"
expect 0 run fig2.2 --scale smoke --out second --jobs 2
cmp first/plots/fig2.2.svg second/plots/fig2.2.svg || fail "one seed gave two figures"
expect 0 run fig2.2 --scale smoke --out second --seed 1
has stderr " 0 done before"
! cmp -s first/plots/fig2.2.svg second/plots/fig2.2.svg || fail "the seed changes nothing"

# Another build shares nothing.
cp "$OTBENCH" rebuilt
echo >>rebuilt
OTBENCH=./rebuilt OTBENCH_DATA=$source_dir expect 0 run fig2.2 --scale smoke --out first
has stderr " 0 done before"

# The report needs the tables alone.
mv first/plots drawn
rm -r first/tasks first/report.html
expect 0 report first
cmp drawn/fig2.2.svg first/plots/fig2.2.svg || fail "report drew another figure"
