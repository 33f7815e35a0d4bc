#include "experiments/chapter2/figures.h"

const otb_experiment *const otb_chapter2_experiments[] = {&otb_figure_2_1, &otb_figure_2_2,
                                                          &otb_figure_2_3, NULL};
