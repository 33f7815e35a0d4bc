#ifndef OTB_EXPERIMENTS_CHAPTER3_LIST_H
#define OTB_EXPERIMENTS_CHAPTER3_LIST_H

#include "experiments/experiment.h"

extern const otb_experiment otb_table3_1;
extern const otb_experiment otb_table3_2;
extern const otb_experiment otb_balance_eigenvalues;

#endif
