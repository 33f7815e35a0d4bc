#include "experiments/experiment.h"

const otb_experiment *const otb_chapter6_experiments[] = {NULL};
