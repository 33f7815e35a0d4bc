/* Checking a proof that no matrix on the allowed pairs has the wanted marginals. */
#ifndef OTB_CORE_PROBLEMS_CHECKS_HALL_H
#define OTB_CORE_PROBLEMS_CHECKS_HALL_H

#include "core/solve/problem.h"

typedef struct otb_hall_instance {
    size_t rows, cols;
    const double *row_mass, *col_mass;
    const void *pattern;
    /* Sets reached[j] for each column j that `row` may send mass to. */
    void (*reach)(const void *pattern, size_t row, bool *reached);
} otb_hall_instance;

/* Sets check->infeasible if the rows in `set` outweigh the columns that they reach, or rejects. */
otb_status otb_check_hall_set(const otb_hall_instance *instance, const uint32_t *set, size_t count,
                              otb_check *check, otb_error *error);

#endif
