#include "experiments/experiment.h"

const otb_experiment *const otb_chapter5_experiments[] = {NULL};
