/* Column generation with its master in exact rationals, for what doubles cannot resolve: slivers of
 * mass that meet penalties or forbidden tuples, and masses that differ only in their last digits.
 *
 * Each mass may be missed by its rounding. That keeps a tie in the data from forcing dust onto a
 * dear tuple, and in the dual it charges each |p| by its mass, just as the checker does, so the
 * duals are no larger than they must be. It ends on an optimal vertex. A pivot costs a rational
 * factorisation of order nk, so the loop wants a good start. */
#include "core/problems/mot/repair/program.h"
#include "solvers/mot/job.h"
#include "solvers/mot/master/crossover.h"

typedef struct rational {
    const otb_mot_job *job;
    otb_columns columns;
    otb_repair_program program; /* that of repairing the empty plan */
    otb_mot_tuples found;
    double *weights;
} rational;

/* Gives the program the columns that it lacks. */
static otb_status load_columns(rational *self, otb_error *error) {
    otb_columns *columns = &self->columns;
    for (size_t c = self->program.count; c < columns->count; c++) {
        otb_column_tuple(columns, c, columns->tuple);
        OTB_TRY(otb_repair_program_add(&self->program, columns->tuple, columns->mass[c], c, error));
    }
    return OTB_OK;
}

/* Adds the tuples whose reduced cost is below the threshold. */
static otb_status price(rational *self, const double *weights, double threshold, otb_error *error) {
    const otb_mot_oracle *oracle = self->job->oracle;
    const double value = otb_mot_dual_value(&oracle->marginals, weights) - self->job->origin;
    const otb_mot_pricing pricing = {
        .weights = weights,
        .accuracy = fmax(fmax(self->job->run->options.eps, otb_optimal_gap(value, 0)) / 8, DBL_MIN),
        .threshold = threshold,
        .wanted = oracle->marginals.total,
        .needs_bound = true};
    double least;
    self->found.count = 0;
    OTB_TRY(oracle->columns(oracle->state, &pricing, &self->found, &least, error));
    OTB_TRY(otb_mot_job_offer_bound(self->job, weights, least, error));
    for (size_t a = 0; a < self->found.count; a++) {
        const uint32_t *tuple = self->found.items + a * self->found.width;
        const double cost = fmin(oracle->cost(oracle->state, tuple), self->program.cost_cap);
        if (cost - otb_mot_weight(&oracle->marginals, weights, tuple) < threshold)
            OTB_TRY(otb_columns_add(&self->columns, tuple, 0, NULL, error));
    }
    return OTB_OK;
}

static otb_status start(rational *self, const otb_repair_job *repair, otb_error *error) {
    const otb_mot_job *job = self->job;
    otb_pool *pool = self->columns.pool;
    self->program = (otb_repair_program){.pool = pool, .job = repair, .cost_cap = INFINITY};
    OTB_TRY(
        otb_ledger_new(pool, repair->marginals, &(otb_mot_plan){0}, &self->program.ledger, error));
    OTB_TRY(otb_mot_job_begin(job, error));
    if (job->start)
        OTB_TRY(otb_columns_add_plan(&self->columns, job->start, error));
    OTB_TRY(otb_round_vertex(&self->columns, job->run, error));
    OTB_TRY(otb_mot_job_set_plan(job, &self->columns, error));
    OTB_TRY(price(self, job->start_duals ? job->start_duals : self->weights, INFINITY, error));
    OTB_TRY(load_columns(self, error));
    return otb_repair_program_start(&self->program, error);
}

/* Takes the program's plan, and prices at its duals. These are lowered by the rounding of a reduced
 * cost, so that a tuple which seems violated is. */
static otb_status read_optimum(rational *self, otb_error *error) {
    const otb_mot_marginals *marginals = &self->job->oracle->marginals;
    for (size_t c = 0; c < self->columns.count; c++)
        self->columns.mass[c] = otb_repair_program_change(&self->program, c);
    OTB_TRY(otb_mot_job_set_plan(self->job, &self->columns, error));
    for (size_t r = 0; r < marginals->total; r++) {
        const double dual = otb_lp_dual(self->program.lp, r);
        self->weights[r] = dual - (double)(marginals->count + 2) * DBL_EPSILON * fabs(dual);
    }
    /* The last duals are the answer even if rounding leaves them a lower bound than earlier ones:
     * they show how much the last digits of the masses matter. */
    self->job->run->progress.lower_bound = -INFINITY;
    return price(self, self->weights, 0, error);
}

otb_status otb_mot_rational(const otb_mot_job *job, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_oracle *oracle = job->oracle;
    const otb_repair_job repair = {.marginals = &oracle->marginals,
                                   .cost = oracle->cost,
                                   .context = oracle->state,
                                   .run = job->run};
    rational self = {.job = job,
                     .columns = otb_columns_new(&scratch, oracle),
                     .found = {.pool = &scratch, .width = oracle->marginals.count},
                     .weights = OTB_NEW(&scratch, oracle->marginals.total, double)};
    OTB_TRY(start(&self, &repair, error));
    while (!otb_run_expired(job->run)) {
        otb_lp_result result;
        OTB_TRY(otb_repair_program_advance(&self.program, &result, error));
        job->run->progress.work += result.pivots;
        if (result.outcome == OTB_LP_STOPPED)
            continue;
        if (result.outcome != OTB_LP_OPTIMAL)
            break;
        OTB_TRY(read_optimum(&self, error));
        if (self.columns.count == self.program.count || otb_mot_job_is_solved(job) ||
            otb_mot_job_is_infeasible(job) || !otb_run_step(job->run, 0))
            break;
        OTB_TRY(load_columns(&self, error));
    }
    return OTB_OK;
}
