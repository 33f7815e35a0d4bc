#include "experiments/chapter6/applications/figures.h"

const otb_experiment *const otb_chapter6_application_experiments[] = {
    &otb_fig6_5, &otb_fig6_6, &otb_fig6_7, &otb_projection_figure, NULL};
