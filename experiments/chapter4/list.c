#include "experiments/experiment.h"

const otb_experiment *const otb_chapter4_experiments[] = {NULL};
