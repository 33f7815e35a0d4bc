#include "experiments/bench/probe.h"

const otb_probe *const otb_transport_probes[] = {NULL};
