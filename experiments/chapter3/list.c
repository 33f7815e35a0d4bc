#include "experiments/experiment.h"

const otb_experiment *const otb_chapter3_experiments[] = {NULL};
