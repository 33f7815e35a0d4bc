/* What the sparse outer loops share: a set of tuples with masses, and the best bound so far. */
#ifndef OTB_SOLVERS_MOT_COLUMNS_H
#define OTB_SOLVERS_MOT_COLUMNS_H

#include "solvers/mot/loops.h"

typedef struct otb_mot_column {
    double cost, mass;
    double merit; /* for a loop that drops columns */
    uint64_t hash;
} otb_mot_column;

/* Distinct tuples in the order of their arrival. */
typedef struct otb_mot_columns {
    const otb_mot_oracle *oracle;
    otb_mot_tuples tuples;
    otb_mot_column *items;
    size_t count, capacity;
    size_t *slots, slot_count; /* a hash table of index + 1 */
} otb_mot_columns;

otb_mot_columns otb_mot_columns_new(otb_pool *pool, const otb_mot_oracle *oracle);

static inline const uint32_t *otb_mot_tuple_at(const otb_mot_columns *columns, size_t c) {
    return columns->tuples.items + c * columns->tuples.width;
}

/* Finds the tuple, or appends it with mass 0. `index` may be null. */
otb_status otb_mot_columns_add(otb_mot_columns *columns, const uint32_t *tuple, size_t *index,
                               otb_error *error);

/* Adds column c of another set, with its mass. */
otb_status otb_mot_columns_copy(otb_mot_columns *columns, const otb_mot_columns *source, size_t c,
                                otb_error *error);

/* Removes the columns whose mass is not positive, and keeps the order of the others. */
void otb_mot_columns_prune(otb_mot_columns *columns);

/* Makes the masses a plan. It scales down every atom through an entry that is too heavy, then adds
 * what is missing greedily, as Step 2 of Algorithm 6.2 does, in under nk new atoms. */
otb_status otb_mot_columns_round(otb_mot_columns *columns, otb_error *error);

/* The job's first tuples, with the masses of a greedy plan. */
otb_status otb_mot_columns_start(otb_mot_columns *columns, const otb_mot_job *job,
                                 otb_error *error);

double otb_mot_columns_value(const otb_mot_columns *columns);

/* Starts the job's answer and its progress, with no plan and no bound. */
void otb_mot_job_begin(const otb_mot_job *job);

/* Makes the columns' plan the job's answer, whatever it was. */
otb_status otb_mot_job_set_plan(const otb_mot_job *job, const otb_mot_columns *columns,
                                otb_error *error);

/* Given least <= MIN(weights), keeps the weights, shifted to be feasible, as the answer's duals if
 * their bound is the best so far. */
otb_status otb_mot_job_offer_bound(const otb_mot_job *job, const double *weights, double least,
                                   otb_error *error);

/* The flat index of the heaviest entry of marginal i. */
size_t otb_mot_heaviest(const otb_mot_marginals *marginals, size_t i);

/* <weights, mass> */
double otb_mot_dual_value(const otb_mot_marginals *marginals, const double *weights);

/* The gap at which to stop: a little inside eps, or well inside what counts as optimal. */
double otb_mot_job_target(const otb_mot_job *job);

#endif
