#ifndef OTB_EXPERIMENTS_CHAPTER6_LIST_H
#define OTB_EXPERIMENTS_CHAPTER6_LIST_H

#include "experiments/experiment.h"

extern const otb_experiment otb_fig6_1, otb_fig6_2, otb_fig6_3, otb_fig6_4;

#endif
