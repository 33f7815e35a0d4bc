#!/bin/bash
# Files that NumPy, pandas and networkx write give the right values, or a warning that an option settles.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/../support/shell.sh"
/usr/bin/python3 -c 'import numpy, pandas, networkx' 2>/dev/null ||
    skip "NumPy, pandas or networkx is not installed"
/usr/bin/python3 -B "$source_dir/tests/formats/round_trip_libraries.py"
