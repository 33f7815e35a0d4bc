/* The problem "scale". Its answer is the public otb_scale_answer. */
#ifndef OTB_CORE_PROBLEMS_SCALE_SCALE_H
#define OTB_CORE_PROBLEMS_SCALE_SCALE_H

#include "core/base/matrix.h"
#include "core/solve/problem.h"
#include "otbench/scale.h"

typedef struct otb_scale_data {
    otb_sparse matrix; /* may store zeros */
    double *row_mass, *col_mass;
    otb_scale_input view; /* the same, for the public interface */
} otb_scale_data;

extern const otb_problem otb_scale_problem;

/* Ends the filling of instance->data: validates it, and makes null masses uniform. */
otb_status otb_scale_finish(otb_instance *instance, otb_error *error);

otb_status otb_scale_check(const void *data, const void *answer, otb_check *check,
                           otb_error *error);

#endif
