/* The marginal constraints on a set of tuples as a 0-1 system A x = b of full rank. Row 0 says that
 * the masses sum to 1, and every entry but the heaviest of its marginal has a row, which keeps the
 * columns short when one entry holds nearly all the mass. */
#ifndef OTB_SOLVERS_MOT_CONSTRAINTS_H
#define OTB_SOLVERS_MOT_CONSTRAINTS_H

#include "solvers/mot/columns.h"

typedef struct otb_mot_constraints {
    otb_pool *pool;
    const otb_mot_marginals *marginals;
    size_t rows, cols;
    uint32_t *row_of; /* of each entry; 0 for a heaviest one */
    double *side;     /* b */
    /* Column c has ones in rows ones[start[c]] to ones[start[c + 1] - 1], rising from row 0. */
    size_t *start, start_capacity;
    uint32_t *ones;
    size_t ones_capacity;
} otb_mot_constraints;

otb_status otb_mot_constraints_new(otb_pool *pool, const otb_mot_marginals *marginals,
                                   otb_mot_constraints *system, otb_error *error);

/* Replaces the columns. */
otb_status otb_mot_constraints_load(otb_mot_constraints *system, const otb_mot_columns *columns,
                                    otb_error *error);

/* Column c of A times y. */
static inline double otb_mot_column_dot(const otb_mot_constraints *system, size_t c,
                                        const double *y) {
    double sum = 0;
    for (size_t e = system->start[c]; e < system->start[c + 1]; e++)
        sum += y[system->ones[e]];
    return sum;
}

/* y += factor * column c of A. */
static inline void otb_mot_column_add(const otb_mot_constraints *system, size_t c, double factor,
                                      double *y) {
    for (size_t e = system->start[c]; e < system->start[c + 1]; e++)
        y[system->ones[e]] += factor;
}

#endif
