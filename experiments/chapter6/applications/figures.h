#ifndef OTB_EXPERIMENTS_CHAPTER6_APPLICATIONS_FIGURES_H
#define OTB_EXPERIMENTS_CHAPTER6_APPLICATIONS_FIGURES_H

#include "experiments/experiment.h"

extern const otb_experiment otb_fig6_5, otb_fig6_6, otb_fig6_7, otb_projection_figure;

#endif
