#!/usr/bin/env bash
# generate, solve and decode on a user's DIMACS graph and formulas.
# shellcheck source=../support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

# ask PATH FAMILY KEY=VALUE...: leaves the decoded answer in ./stdout.
ask() {
    local path=$1 words
    shift
    expect 0 generate "$@" --out "$path"
    read -ra words <stdout
    expect 0 "${words[@]:1}" --out plan.json
    expect 0 decode "$path" --solution plan.json --json
}

# A pentagon whose chord 2-4 makes its only triangle.
printf 'c a house\np edge 5 6\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\ne 2 4\n' >house.clq
ask hub cheapest-hub graph=house.clq k=3
holds '.answer == "yes" and .clique == [2, 3, 4] and .verified'
ask low.json clique graph=house.clq k=3 cost=lowrank
holds '.clique == [2, 3, 4]'
ask plain.json clique graph=house.clq k=4 form=thesis
holds '.answer == "no" and .basis == "calls" and .calls > 0'
ask four.json clique graph=house.clq k=4
holds '.answer == "no" and .basis == "bound" and .lower_bound > .cut and .clique == null'
expect 0 decode four.json --solution plan.json
has stdout 'answer       no'

# A wrong record, a wrong plan and a plan without a certificate.
jq '.source.answer = "yes"' four.json >lie.json
expect 1 decode lie.json --solution plan.json
has stdout 'not the one that the source records'
jq '.answer.mass[0] += 0.1' plan.json >heavy.json
expect 1 decode four.json --solution heavy.json
expect 3 solve mot four.json --max-iterations 1 --solver colgen --out rough.json
expect 3 decode four.json --solution rough.json --json
holds '.answer == "unknown" and (.verified | not)'

printf 'p cnf 3 4\n1 2 0\n2 3 0\n1 3 0\n-1 -3 0\n' >pairs.cnf
ask two.json two-sat cnf=pairs.cnf ones=2
holds '.answer == "yes" and (.assignment == [1, 2, -3] or .assignment == [-1, 2, 3])'
ask one.json two-sat cnf=pairs.cnf ones=1
holds '.answer == "no"'

printf 'p cnf 3 4\n1 2 3 0\n-1 0\n-2 -3 0\n-3 1 0\n' >wide.cnf
ask wide.json clique cnf=wide.cnf
holds '.assignment == [-1, 2, -3]'
expect 2 generate two-sat cnf=wide.cnf --out refused.json
has stderr 'clause 1 has 3 literals'

expect 0 generate mot-dense n=2 k=2 --out dense.json
expect 2 decode dense.json --solution plan.json
has stderr 'has no "source"'
expect 2 decode wide.json
