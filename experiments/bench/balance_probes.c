#include "experiments/bench/probe.h"

const otb_probe *const otb_balance_probes[] = {NULL};
