/* The outer loops of multimarginal transport, as plain functions of an oracle and as solvers. */
#ifndef OTB_SOLVERS_MOT_LOOPS_H
#define OTB_SOLVERS_MOT_LOOPS_H

#include "solvers/mot/oracle.h"

typedef enum otb_mot_order { OTB_MOT_ROUND_ROBIN, OTB_MOT_GREEDY, OTB_MOT_RANDOM } otb_mot_order;

/* One solve. The accuracy is run->options.eps. Fields after `answer` may stay zero. */
typedef struct otb_mot_job {
    const otb_mot_oracle *oracle;
    otb_run *run;
    otb_pool *pool; /* owns what the answer points to */
    otb_mot_answer *answer;

    /* Warm starts of column generation: any tuples, whose masses may be null, and duals. */
    const otb_mot_plan *start;
    const double *start_duals;

    double origin; /* the problem's own value is the cost less this, up to its sign */

    double eta;          /* Sinkhorn: 0 takes 2 log(number of tuples) / eps */
    double tolerance;    /* Sinkhorn: the summed l1 error of the marginals; 0: what eps needs */
    otb_mot_order order; /* Sinkhorn */
    double step;         /* MWU: the epsilon of Algorithm 6.2; 0: what eps needs */
    bool plain;          /* MWU: without the two speed-ups of Remark 6.4.17 */
} otb_mot_job;

/* A loop wants a completed oracle and positive masses: call it through otb_mot_run. */
typedef otb_status (*otb_mot_loop)(const otb_mot_job *job, otb_error *error);

otb_status otb_mot_stabilised(const otb_mot_job *job, otb_error *error); /* the fastest */
otb_status otb_mot_colgen(const otb_mot_job *job, otb_error *error);
otb_status otb_mot_ellipsoid(const otb_mot_job *job, otb_error *error);
otb_status otb_mot_mwu(const otb_mot_job *job, otb_error *error);
otb_status otb_mot_sinkhorn(const otb_mot_job *job, otb_error *error);
otb_status otb_mot_rational(const otb_mot_job *job, otb_error *error); /* the last resort */

/* Completes the oracle, hides the entries of zero mass, and runs the loop. Even at a limit the
 * answer has a plan with the right marginals, and duals if any bound is known; run->progress holds
 * their value and bound. */
otb_status otb_mot_run(otb_mot_loop loop, const otb_mot_job *job, otb_error *error);

/* The same from the answer that the job has, whose value and bound are in run->progress. It only
 * ever improves them. */
otb_status otb_mot_improve(otb_mot_loop loop, const otb_mot_job *job, otb_error *error);

/* The body of a solver: otb_mot_run on the instance's oracle. `choices` (or null) gives the
 * optional fields of the job. */
otb_status otb_mot_solve(otb_mot_loop loop, const otb_mot_job *choices,
                         const otb_instance *instance, otb_run *run, otb_solution *solution,
                         otb_error *error);

/* The `accepts` of a solver that needs the exact MIN oracle. */
otb_status otb_mot_accepts_exact(const otb_instance *instance, otb_error *error);

extern const otb_solver otb_mot_junction_lp_solver; /* "junction-lp" */
extern const otb_solver otb_mot_stabilised_solver;  /* "colgen-stabilised" */
extern const otb_solver otb_mot_colgen_solver;      /* "colgen" */
extern const otb_solver otb_mot_ellipsoid_solver;   /* "ellipsoid" */
extern const otb_solver otb_mot_mwu_solver;         /* "mwu" */
extern const otb_solver otb_mot_sinkhorn_solver;    /* "sinkhorn" */

#endif
