#include "experiments/chapter5/chapter5.h"

const otb_experiment *const otb_chapter5_experiments[] = {&otb_fig1_1, &otb_hardness_experiment,
                                                          NULL};
