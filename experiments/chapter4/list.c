#include "experiments/chapter4/chapter4.h"

const otb_experiment *const otb_chapter4_experiments[] = {&otb_fig4_1, &otb_fig4_2, &otb_fig4_3,
                                                          NULL};
