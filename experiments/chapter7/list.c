#include "experiments/experiment.h"

const otb_experiment *const otb_chapter7_experiments[] = {NULL};
