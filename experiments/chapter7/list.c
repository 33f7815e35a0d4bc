#include "experiments/chapter7/figures.h"

const otb_experiment *const otb_chapter7_experiments[] = {
    &otb_fig7_1, &otb_fig7_2, &otb_fig7_3, &otb_fig7_4, &otb_fig7_5, &otb_fig7_6, NULL};
