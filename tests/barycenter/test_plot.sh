#!/usr/bin/env bash
# `solve barycenter --plot` draws any dimension, and refuses before it solves.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

for d in 1 2 4; do
    expect 0 generate square n=4 k=3 d=$d --out clouds$d
done
expect 2 solve barycenter clouds2/*.csv --plot picture.bmp
has stderr '.png, .svg or .pdf'
[[ ! -s stdout ]] || fail "it solved before it refused"
expect 2 solve barycenter clouds2/*.csv --plot absent/picture.png
has stderr 'cannot write'
printf 'x\n0\n1\n' >line.csv
expect 2 solve ot line.csv line.csv --plot picture.png
has stderr 'no picture'

command -v gnuplot >/dev/null || skip "no gnuplot"
expect 0 solve barycenter clouds1/*.csv --plot line.svg
has line.svg 'mass'
expect 0 solve barycenter clouds4/*.csv --plot space.svg
has space.svg 'second principal axis'
expect 0 solve barycenter clouds2/*.csv --plot plane.png --out atoms.csv
has plane.png 'PNG'
[[ -s atoms.csv ]] || fail "--out was ignored"
printf 'P2 2 2 1\n1 0 0 0\n' >corner.pgm
printf 'P2 2 2 1\n0 0 0 1\n' >other.pgm
expect 0 solve barycenter corner.pgm other.pgm --plot image.svg
has image.svg 'column'
has image.svg '1 atom, cost 0.5'
