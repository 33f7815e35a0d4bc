/* The balancing problem: its instance, its answer and its checker. */
#ifndef OTB_CORE_PROBLEMS_BALANCE_BALANCE_H
#define OTB_CORE_PROBLEMS_BALANCE_BALANCE_H

#include "core/base/matrix.h"
#include "core/solve/problem.h"
#include "otbench/balance.h"

#define OTB_BALANCE_MAX_NORM 1000

/* The matrix to balance in the 1-norm is K_ij = exp(norm * logs_ij) (Remark 3.1.5). */
typedef struct otb_balance_data {
    otb_sparse logs; /* ln |A_ij| of the nonzeros off the diagonal */
    double norm;
    otb_balance_matrix view; /* the same, for the public API */
} otb_balance_data;

typedef struct otb_balance_answer {
    double *log_scaling; /* ln D_ii */
    size_t count;
    bool acyclic; /* in place of a scaling: the entries form no cycle */
} otb_balance_answer;

extern const otb_problem otb_balance_problem;

/* Checks the matrix and copies it into the instance's data. */
otb_status otb_balance_fill(otb_instance *instance, const otb_balance_matrix *matrix,
                            otb_error *error);
otb_status otb_balance_fill_sparse(otb_instance *instance, const otb_sparse *matrix,
                                   bool logarithms, double norm, otb_error *error);

#endif
