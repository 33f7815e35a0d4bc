/* A scaling in progress, and the methods that advance it. */
#ifndef OTB_SOLVERS_SCALE_SCALING_H
#define OTB_SOLVERS_SCALE_SCALING_H

#include "core/base/run.h"
#include "solvers/scale/gibbs.h"

typedef struct otb_scaling otb_scaling;

typedef struct otb_scaling_method {
    /* Advances the potentials until otb_scaling_finished, or a limit of the run. */
    otb_status (*project)(otb_scaling *scaling, otb_run *run, otb_error *error);
    bool by_lines; /* it takes single lines, so it needs columns and no stored kernel */
    bool anneals;  /* it reaches eta through smaller ones */
    size_t memory; /* of L-BFGS */
    size_t batch;  /* the lines that Greenkhorn rescales in a step */
} otb_scaling_method;

struct otb_scaling {
    otb_scaling_method method;
    otb_system system;
    otb_gibbs *gibbs;
    double *potential[2];   /* x and y; -inf on empty lines */
    double *log_sums[2];    /* of the lines, before their own potentials are added */
    double *spare;          /* room for either side */
    double tolerance, goal; /* the l1 error asked for, and that less an allowance for rounding */
    double error;
    uint64_t checks, checks_at_floor;
    uint32_t *hall_set; /* in the input's row numbers; a proof of infeasibility if hall_count > 0 */
    size_t hall_count;
};

#define OTB_GREENKHORN_BATCH_PARAM                                                                 \
    {                                                                                              \
        "batch", OTB_PARAM_INTEGER, "1", "the rows, or the columns, to rescale in a step", NULL,   \
            1, 1e9                                                                                 \
    }

otb_status otb_sinkhorn_project(otb_scaling *scaling, otb_run *run, otb_error *error);
otb_status otb_greenkhorn_project(otb_scaling *scaling, otb_run *run, otb_error *error);
otb_status otb_lbfgs_project(otb_scaling *scaling, otb_run *run, otb_error *error);

/* Also gives the run its default iteration limit. A stranded system gets its Hall set at once. */
otb_status otb_scaling_new(otb_pool *pool, otb_system_input input, otb_scaling_method method,
                           otb_run *run, otb_scaling *scaling, otb_error *error);

/* The first of the stages that lead to `eta`, and the stage after the current one. */
double otb_scaling_first_eta(const otb_scaling *scaling, double eta);
double otb_scaling_next_eta(const otb_scaling *scaling);

/* About how far the rounding of the potentials can move the l1 error. */
double otb_scaling_noise(const otb_scaling *scaling);

/* A tolerance that the method can reach with the noise to spare. */
double otb_scaling_resolution(const otb_scaling *scaling);

/* Moves to `eta` if it is new, then runs the method until the l1 error is within `tolerance`. */
otb_status otb_scaling_stage(otb_scaling *scaling, double eta, double tolerance, otb_run *run,
                             otb_error *error);

/* All the stages. The potentials belong to `eta` even if the run is cut short. */
otb_status otb_scaling_solve(otb_scaling *scaling, double eta, double tolerance, otb_run *run,
                             otb_error *error);

/* For methods: the side's marginals from its potentials and log_sums. Returns their l1 error. */
double otb_scaling_marginals(const otb_scaling *scaling, size_t side, double *marginals);

/* For methods: makes the side's marginals right, given its log_sums. */
void otb_scaling_fit(otb_scaling *scaling, size_t side);

/* For methods, once `error` is current: whether it is small enough, or as small as doubles allow,
 * or the system is proved infeasible, or the run has stopped. */
otb_status otb_scaling_finished(otb_scaling *scaling, otb_run *run, bool *finished,
                                otb_error *error);

/* Looks for a Hall set among the level sets of y, and records it. O(entries + m log m). */
otb_status otb_search_hall_set(otb_scaling *scaling, otb_error *error);

#endif
