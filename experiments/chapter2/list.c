#include "experiments/experiment.h"

const otb_experiment *const otb_chapter2_experiments[] = {NULL};
