#!/usr/bin/env bash
# An edit to a module that a plug-in loads makes its results new, and an edit to any other does not.
# shellcheck source=../support/bench.sh
source "$(dirname "$0")/../support/bench.sh"

loop_suite suite.json
mkdir -p code/method/inner
cat >code/main.py <<'END'
import json, sys
sys.path.insert(0, "."); import helper  # on a line that starts otherwise
json.dump({"answer": {"cycle": helper.cycle}}, open(f"{sys.argv[1]}/solution.json", "w"))  # no plot
END
echo 'from method.steps import cycle' >code/helper.py
echo 'from .inner.data import cycle' >code/method/steps.py
echo 'cycle = [0]' >code/method/inner/data.py
ln -s .. code/method/inner/back
touch code/plot.py
echo '{"name": "mine", "problem": "mmc", "command": ["/usr/bin/python3", "-SB", "code/main.py"]}' >mine.json
plugin shell mmc '. ./library.sh'
replying "$best_loop" >library.sh
bench=(bench suite.json --plugin mine.json --plugin shell.json --out out --no-report)
csv=out/results/bench-suite.csv
expect 0 "${bench[@]}"
rows $csv 'all(.solved == 1)'

echo 'print(1)' >code/plot.py
expect 0 "${bench[@]}"
has stderr " 0 to run"
echo 'cycle = [0' >code/method/inner/data.py
echo 'exit 3' >library.sh
expect 0 "${bench[@]}"
rows $csv 'map(select(.task_status == "crashed") | .solver) == ["mine", "shell"]'
