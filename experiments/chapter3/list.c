#include "experiments/chapter3/list.h"

const otb_experiment *const otb_chapter3_experiments[] = {&otb_table3_1, &otb_table3_2,
                                                          &otb_balance_eigenvalues, NULL};
