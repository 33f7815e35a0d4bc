#include "experiments/bench/probe.h"

const otb_probe *const otb_mmc_probes[] = {NULL};
