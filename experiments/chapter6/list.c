#include "experiments/chapter6/list.h"

const otb_experiment *const otb_chapter6_experiments[] = {&otb_fig6_1, &otb_fig6_2, &otb_fig6_3,
                                                          &otb_fig6_4, NULL};
