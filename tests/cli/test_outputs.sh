#!/usr/bin/env bash
# --out writes what the name says or refuses, and never harms a file that is open.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

printf 'x,mass\n0,1\n1,3\n' >a.csv
printf 'x,mass\n0,2\n1,1\n5,1\n' >b.csv
printf '1,4\n1,1\n' >m.csv
printf 'u,v,weight\n"a,b",c,1\nc,"a,b",2\n' >g.csv

# Open descriptors keep what they hold.
ln -s /dev/stdout link
for name in /dev/stdout /dev/fd/1 /proc/self/fd/1 link /dev/stderr /dev/fd/7; do
    echo earlier >log
    # shellcheck disable=SC2129
    "$OTBENCH" solve ot a.csv b.csv --out "$name" >>log 2>>log 7>>log
    [[ $(head -n 1 log) == earlier ]] || fail "--out $name destroyed the log"
    has log otbench-solution
    has log "status       optimal"
done
"$OTBENCH" solve ot a.csv b.csv --out /dev/stdout --json >both 2>stderr
[[ $(jq -s length both) == 2 ]] || fail "the report overwrote the solution"
cp a.csv input
expect 2 solve ot a.csv b.csv --out /dev/stdin <input
cmp a.csv input

# A link stays a link, even to a file that is not there yet.
mkdir folder
ln -s real.json folder/link.json
expect 0 solve ot a.csv b.csv --out folder/link.json
[[ -L folder/link.json ]] || fail "the link was replaced"
has folder/real.json otbench-solution
ln -s /dev/full full.json.gz
expect 4 solve ot a.csv b.csv --out full.json.gz
has stdout optimal

for name in plain plan.sol plan.json.gz plan.gz; do
    expect 0 solve ot a.csv b.csv --out "$name"
    [[ $name != *.gz ]] || gzip -t "$name"
    expect 0 verify ot a.csv b.csv --solution "$name"
done
expect 0 solve ot a.csv b.csv --out plan.TSV.gz
[[ $(zcat plan.TSV.gz) == $'source\ttarget\tmass\n0\t0\t0.25\n1\t0\t0.25\n1\t1\t0.25\n1\t2\t0.25' ]] ||
    fail "$(zcat plan.TSV.gz)"
expect 0 solve mmc g.csv --out cycle.tsv
has cycle.tsv $'"a,b"\t"c"'
expect 0 solve barycenter a.csv b.csv --out picture.png
[[ $(head -c 4 picture.png | tail -c 3) == PNG ]] || fail "picture.png is no PNG"

# refused NAME ARGUMENT...: nothing is solved or written.
refused() {
    expect 2 "${@:2}" --out "$1"
    [[ ! -e $1 && ! -s stdout ]] || fail "${*:2} wrote $1, or solved"
}
expect 0 generate mot-dense n=2 k=2 --out dense.json.gz
for name in x.png x.xlsx x.h5 x.csv.bz2 x.zip x.jpg x.pkl; do
    refused "$name" solve ot a.csv b.csv
done
refused x.npy solve mmc g.csv
refused x.mtx solve balance m.csv
refused x.png.gz solve barycenter a.csv b.csv
refused x.csv solve mot dense.json.gz --solver sinkhorn
refused x.npy generate mot-dense n=2 k=2
refused x.json generate random-graph n=5
refused x.csv generate clouds n=3
refused x.json run fig2.1
seq 10001 >long.csv
refused x.npy solve ot long.csv long.csv

printf '1,0\n1,0\n' >hopeless.csv
expect 0 solve scale hopeless.csv --out none.npy
has stderr "none.npy was not written"

# An instance has the same optimum in each of its formats.
same_in() {
    local problem=$1 family=$2 name value=
    for name in "${@:3}"; do
        # shellcheck disable=SC2086
        expect 0 generate $family --out "$name"
        expect 0 solve "$problem" "$name" --json --threads 1
        holds "(.value - ${value:=$(jq .value stdout)} | fabs) < 1e-9"
    done
}
same_in balance "matrix-random n=6" i.mtx i.npy i.npz i.csv i.tsv.gz
same_in mmc "random-graph n=6" i.gr i.mtx i.csv i.tsv
same_in risk "portfolio k=2" i.csv i.tsv
has i.tsv $'stock\tperiod'

/usr/bin/python3 -c 'import scipy' 2>/dev/null || skip "no SciPy"
for name in plan.npy plan.npz plan.mtx; do
    expect 0 solve ot a.csv b.csv --out "$name"
done
expect 0 solve ot a.csv b.csv --reg 2 --out entropic.npy
expect 0 solve scale m.csv --eps 1e-12 --out scaled.npy
expect 0 solve balance m.csv --eps 1e-12 --out scaling.npy
expect 0 solve barycenter a.csv b.csv --out atoms.npy
expect 0 solve barycenter a.csv b.csv --out atoms.npz
/usr/bin/python3 - <<'PYTHON'
import numpy as np
import scipy.io
import scipy.sparse
from numpy.testing import assert_allclose

plan = np.array([[1, 0, 0], [1, 1, 1]]) / 4
assert_allclose(np.load("plan.npy"), plan)
assert_allclose(scipy.sparse.load_npz("plan.npz").toarray(), plan)
assert_allclose(scipy.io.mmread("plan.mtx").toarray(), plan)
entropic = np.load("entropic.npy")
assert_allclose(entropic.sum(0), plan.sum(0), atol=1e-8)
assert_allclose(entropic.sum(1), plan.sum(1), atol=1e-8)
assert_allclose(entropic[0, 0] * entropic[1, 1] / entropic[0, 1] / entropic[1, 0], np.e)
assert_allclose(np.load("scaled.npy"), np.array([[1, 2], [2, 1]]) / 6)
scaling = np.load("scaling.npy")[:, 0]
assert_allclose(scaling[1] / scaling[0], 2)
atoms = np.load("atoms.npy")
assert_allclose(sorted(atoms.tolist()), [[0, 0.25], [0.5, 0.25], [1, 0.25], [3, 0.25]])
archive = np.load("atoms.npz")
assert_allclose(np.column_stack([archive["points"], archive["mass"]]), atoms)
PYTHON
