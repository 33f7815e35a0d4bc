/* Primal-dual interior-point steps on a master problem with a proximal term:
 *
 *     A x + Q (y - centre) = b,    A^T y + z = cost / unit,    x z = mu * weight,
 *
 * where x is the columns' masses, z their slacks, y the duals and Q as in normal.h. Weights that
 * follow the lightest row of each column let light and heavy rows converge together.
 *
 * A step is: factor, predict, perhaps add the second-order term, correct, advance. */
#ifndef OTB_SOLVERS_MOT_MASTER_INTERIOR_H
#define OTB_SOLVERS_MOT_MASTER_INTERIOR_H

#include "solvers/mot/master/normal.h"

/* A Newton direction, and how far each half of it can go before a variable reaches 0. */
typedef struct otb_direction {
    double *mass, *slack, *duals;
    double primal_reach, dual_reach;
} otb_direction;

/* It must stay where it is made. */
typedef struct otb_interior {
    otb_columns columns;
    otb_constraints system;
    otb_normal normal;
    double unit;
    size_t capacity;         /* of each array over the columns */
    double *slack, *weight;  /* of each column */
    double *duals, *damping; /* of each equation */
    double *centre;          /* null: the present duals */
    otb_direction direction, trial;
    double *scale, *target, *residual, *displacement; /* workspace */
} otb_interior;

/* A point without columns, in units of 1 and with duals of 0. */
otb_status otb_interior_new(otb_pool *pool, const otb_mot_oracle *oracle, bool full_rank,
                            const otb_run *run, otb_interior *point, otb_error *error);

/* Makes room in the arrays for this many columns. */
otb_status otb_interior_reserve(otb_interior *point, size_t count, const otb_run *run,
                                otb_error *error);

/* <x, z> after steps of these lengths along the direction. Lengths of 0 need no direction. */
double otb_interior_gap(const otb_interior *point, double primal, double dual);

/* Sets the residual to b - A x, and returns its l1 norm. */
double otb_interior_defect(const otb_interior *point);

/* Takes the proximal term at the duals plus `change` (null: 0) off the residual. */
void otb_interior_damp(const otb_interior *point, const double *change);

/* The system must be loaded. No step can follow unless *factored. */
otb_status otb_interior_factor(otb_interior *point, otb_run *run, bool *factored, otb_error *error);

/* Sets the direction to Newton's, towards x z = mu * weight. */
void otb_interior_predict(otb_interior *point, double mu);

/* Mehrotra's corrector, after a prediction for mu = 0. */
void otb_interior_second_order(otb_interior *point, double mu);

/* Gondzio's centrality correctors, while they lengthen the step and until both reaches are at
 * least `enough`. */
void otb_interior_correct(otb_interior *point, double mu, size_t max_correctors, double enough);

/* Steps most of the way to the boundary, or less if the gap would grow far beyond `aim`. */
void otb_interior_advance(otb_interior *point, double aim);

/* The mean of the two reaches, each up to 1. */
double otb_direction_progress(const otb_direction *direction);

#endif
