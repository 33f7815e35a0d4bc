#!/bin/bash
# Portfolios, from files as a user writes them.
# shellcheck source=tests/support/shell.sh
source "$(dirname "$0")/../support/shell.sh"

# The rows of a period need not be together. The worst case pairs each gain with a loss.
cat >returns.csv <<'END'
stock,period,return,probability
ACME,2023,0.5,0.5
ACME,2024,0.5,0.5
bond,2023,1.25,1
ACME,2023,2,0.5
ACME,2024,2,0.5
END
expect 0 solve risk returns.csv --json --out scenarios.csv
holds '.status == "optimal" and (.value - 2.25 | fabs) < 1e-9 and .independent == 2.8125'
has scenarios.csv '"ACME:2023","ACME:2024","bond:2023",worth,probability'
has scenarios.csv '0.5,2,1.25,2.25,'
sed 's/1.25/-0.05/' returns.csv >rates.csv
expect 2 solve risk rates.csv
has stderr 'rates.csv:4'
{
    echo stock,period,return,probability
    seq -f 'a,%g,1,1' 16385
} >long.csv
expect 2 solve risk long.csv
has stderr 'long.csv:16386'

# Twenty periods of seeded lognormal returns, one of them 0: products span many orders of magnitude.
for solver in colgen-by-stock colgen; do
    expect 0 solve risk "$source_dir/tests/risk/ruin.csv" --solver "$solver" --json
    holds '.status == "optimal" and (.value - 1.2982e-7 | fabs) < 1e-8'
done
