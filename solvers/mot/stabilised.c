/* Column generation for degenerate masters: a proximal bundle method on the dual, whose master is
 * solved by an interior-point method, only as tightly as the gap needs and from the last iterate.
 *
 * Each round prices many columns at the master's duals, which are central rather than extreme. If
 * their bound gains a fair share of what the master predicted, they become the new centre, and the
 * pull towards it weakens. Every round has a valid bound and a rounded plan; the last plan is moved
 * to a vertex, with at most m = nk - k + 1 atoms. A round costs a few Cholesky factorisations of
 * order m. */
#include "solvers/mot/master/crossover.h"
#include "solvers/mot/master/rounding.h"
#include "solvers/mot/proximal_master.h"
#include "solvers/mot/simplex_master.h"

#include <stdlib.h>
#include <string.h>

/* The constants were fitted on the suites speed-euler and speed-applications. Gaps are in units of
 * the oracle's scale. */

/* Rounds without progress after which the simplex method takes over: once the master sees no gap
 * left, which happens where masses differ only in their last digits, and in any case. A round makes
 * progress if it brings the gap below `progress_share` of the best. */
enum { IDLE_AT_END = 12, MAX_IDLE_ROUNDS = 400 };
static const double progress_share = 0.9;

enum { BOUND_PERIOD = 8 }; /* a heuristic oracle must prove a bound this often */

/* The first room for columns. Those that leave have the least merit: their mass, or a former one
 * that decays in each round. */
enum { COLUMNS_PER_ROW = 6, SPARE_COLUMNS = 200 };
static const double merit_decay = 0.8;

/* The stiffness starts at `first_stiffness` over the gap. It is divided by `softening` after a gain
 * of `fair_share` of the prediction, and multiplied by `stiffening` after a loss, unless the
 * prediction is below `stalled_share` of the proved gap: then stiffness is the obstacle already. */
static const double first_stiffness = 10, least_stiffness = 1e-12, softening = 4, stiffening = 1.5;
static const double fair_share = 0.3, stalled_share = 1e-4, least_first_gap = 1e-6;

/* The master is solved to this share of the gap, and the gap falls by at most `max_fall`. */
static const double master_share = 0.1, max_fall = 100;

/* A vertex is tried once the master is this near its end, and again at each tenfold gain. */
static const double vertex_complementarity = 1e-9, vertex_shortfall = 1e-5, first_vertex_gap = 1e-7;

/* Pricing is told of the columns with more than this share of the mean mass. */
static const double heavy_share = 0.1;

typedef struct bundle {
    const otb_mot_job *job;
    otb_proximal_master master;
    otb_mot_tuples found;
    double *weights;
    double *merit; /* of the first `rated` columns */
    size_t rated, merit_capacity;
    double target, gap;
    double centre_value; /* the dual value of the centre, as far as pricing could tell */
    double vertex_gap;   /* the gap at which a vertex was last tried */
    bool on_vertex;      /* the answer's plan is one */
    size_t room;         /* for columns */
    size_t rounds;
} bundle;

/* Offers the master's masses as the answer, rounded or moved to a vertex. Near the end, the columns
 * with x > z are those of the optimal face, and a vertex among them is exactly optimal long before
 * the rounded masses are nearly so. */
static otb_status offer_plan(bundle *self, bool vertex, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_interior *point = &self->master.point;
    otb_columns plan = otb_columns_new(&scratch, self->job->oracle);
    for (size_t c = 0; c < point->columns.count; c++)
        if (!vertex || point->columns.mass[c] > point->weight[c] * point->slack[c])
            otb_columns_copy(&plan, &point->columns, c);
    OTB_TRY(vertex ? otb_crossover(&plan, NULL, self->job->run, error)
                   : otb_round_columns(&plan, NULL, error));
    if (!(otb_columns_value(&plan) < self->job->run->progress.upper_bound))
        return OTB_OK;
    self->on_vertex = vertex && plan.count <= point->system.rows;
    return otb_mot_job_set_plan(self->job, &plan, error);
}

static otb_status finish_on_vertex(const otb_mot_job *job, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_run closing = otb_run_nested(job->run);
    otb_columns plan = otb_columns_new(&scratch, job->oracle);
    OTB_TRY(otb_columns_add_plan(&plan, &job->answer->plan, error));
    OTB_TRY(otb_crossover(&plan, NULL, &closing, error));
    return otb_mot_job_set_plan(job, &plan, error);
}

static int rising(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* Drops the columns that have long carried least mass for their weight. */
static otb_status thin_out(bundle *self, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_columns *columns = &self->master.point.columns;
    const size_t count = columns->count;
    double *sorted = OTB_NEW(&scratch, count, double);
    OTB_RESERVE(columns->pool, self->merit, self->merit_capacity, count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_pool_status(columns->pool, error));
    for (size_t c = 0; c < count; c++)
        sorted[c] = self->merit[c] = fmax(c < self->rated ? merit_decay * self->merit[c] : 0,
                                          columns->mass[c] / self->master.point.weight[c]);
    self->rated = count;
    if (count <= self->room)
        return OTB_OK;
    qsort(sorted, count, sizeof *sorted, rising);
    self->rated = 0;
    for (size_t c = 0; c < count; c++)
        if (self->merit[c] >= sorted[count - self->room]) {
            self->merit[self->rated] = self->merit[c];
            otb_columns_move(columns, self->rated++, c);
        }
    otb_columns_truncate(columns, self->rated);
    return OTB_OK;
}

/* Adds columns for the master's duals. `value` is their dual value by the best column known. */
static otb_status price(bundle *self, double threshold, bool needs_bound, double *value,
                        otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_oracle *oracle = self->job->oracle;
    otb_columns *columns = &self->master.point.columns;
    otb_mot_plan support;
    OTB_TRY(otb_columns_to_plan(&scratch, columns, heavy_share / (double)columns->count, &support,
                                error));
    const otb_mot_pricing pricing = {.weights = self->weights,
                                     .accuracy = fmax(self->target / 2, fmin(self->gap, 1) / 4) *
                                                 oracle->scale,
                                     .threshold = threshold * oracle->scale,
                                     .wanted = oracle->marginals.total,
                                     .support = &support,
                                     .needs_bound = needs_bound,
                                     .clock = self->job->run};
    double bound, least = INFINITY;
    self->found.count = 0;
    otb_proximal_weights(&self->master.point, self->weights);
    OTB_TRY(oracle->columns(oracle->state, &pricing, &self->found, &bound, error));
    OTB_TRY(otb_mot_job_offer_bound(self->job, self->weights, bound, error));
    const otb_mot_plan found = {.count = self->found.count, .tuples = self->found.items};
    OTB_TRY(otb_columns_add_plan(columns, &found, error));
    for (size_t c = 0; c < columns->count; c++)
        least = fmin(least, columns->cost[c] - otb_column_sum(columns, c, self->weights));
    *value = (otb_mot_dual_value(&oracle->marginals, self->weights) + least) / oracle->scale;
    return OTB_OK;
}

/* The centre's value may have come from a heuristic, and later columns may show it to be lower. */
static void correct_centre_value(bundle *self) {
    const otb_interior *point = &self->master.point;
    double mean = 0;
    for (size_t r = 0; r < point->system.rows; r++)
        mean += point->system.side[r] * point->centre[r];
    for (size_t c = 0; c < point->columns.count; c++) {
        const double reduced = point->columns.cost[c] / point->unit -
                               otb_constraints_dot(&point->system, c, point->centre);
        self->centre_value = fmin(self->centre_value, mean + reduced);
    }
}

static void move_centre(bundle *self, double value) {
    const otb_interior *point = &self->master.point;
    memcpy(point->centre, point->duals, point->system.rows * sizeof(double));
    self->centre_value = value;
}

/* Trusts the master more if the duals gained a fair share of what it predicted, or if pricing found
 * nothing that matters. If they lost, it stiffens and keeps more columns. */
static void adapt(bundle *self, double value, size_t added) {
    otb_proximal_master *master = &self->master;
    const double predicted = master->lagrangian - master->complementarity - self->centre_value;
    const double gained = value - self->centre_value;
    const bool exhausted = master->lagrangian - value < 2 * master->complementarity;
    if (exhausted || gained > fair_share * predicted) {
        master->stiffness = fmax(master->stiffness / softening, least_stiffness);
    } else if (gained < 0) {
        const double proved = self->job->run->progress.error / self->job->oracle->scale;
        master->stiffness *= predicted > stalled_share * proved ? stiffening : 1;
        self->room += added / 4;
    }
    if (gained > 0)
        move_centre(self, value);
    self->gap = fmax(master->lagrangian - self->centre_value, self->gap / max_fall);
}

static otb_status play_round(bundle *self, otb_error *error) {
    otb_proximal_master *master = &self->master;
    otb_run *run = self->job->run;
    self->target = otb_mot_job_target(self->job) / master->point.unit;
    const double tolerance = fmax(master_share * self->gap, self->target / 8);
    OTB_TRY(otb_proximal_master_solve(master, tolerance, run, error));
    run->progress.work += master->steps;
    correct_centre_value(self);
    OTB_TRY(offer_plan(self, false, error));
    const double predicted = master->lagrangian - self->centre_value;
    const double plan_gap = run->progress.upper_bound / master->point.unit - self->centre_value;
    if (master->complementarity < vertex_complementarity && master->shortfall < vertex_shortfall &&
        predicted < self->vertex_gap && plan_gap > self->target / 2) {
        self->vertex_gap = predicted / 10;
        OTB_TRY(offer_plan(self, true, error));
    }
    OTB_TRY(thin_out(self, error));
    const size_t before = master->point.columns.count;
    const bool needs_bound = ++self->rounds % BOUND_PERIOD == 0 || self->gap <= self->target;
    double value;
    OTB_TRY(price(self, predicted, needs_bound, &value, error));
    adapt(self, value, master->point.columns.count - before);
    return OTB_OK;
}

static otb_status start(otb_pool *pool, const otb_mot_job *job, bundle *self, otb_error *error) {
    const otb_mot_oracle *oracle = job->oracle;
    otb_interior *point = &self->master.point;
    *self = (bundle){.job = job,
                     .found = {.pool = pool, .width = oracle->marginals.count},
                     .weights = OTB_NEW(pool, oracle->marginals.total, double),
                     .gap = 1,
                     .vertex_gap = first_vertex_gap};
    OTB_TRY(otb_mot_job_begin(job, error));
    OTB_TRY(otb_proximal_master_new(pool, oracle, job->run, &self->master, error));
    OTB_TRY(otb_mot_job_first_columns(job, &point->columns, error));
    OTB_TRY(otb_mot_job_set_plan(job, &point->columns, error));
    self->target = otb_mot_job_target(job) / oracle->scale;
    self->on_vertex = job->answer->plan.count <= point->system.rows;
    if (job->start_duals)
        otb_proximal_set_weights(point, job->start_duals);
    double value;
    OTB_TRY(price(self, INFINITY, true, &value, error));
    move_centre(self, value);
    self->gap = job->run->progress.upper_bound / oracle->scale - value;
    self->room = COLUMNS_PER_ROW * point->system.rows + SPARE_COLUMNS;
    self->master.stiffness = first_stiffness / fmax(self->gap, least_first_gap);
    return OTB_OK;
}

otb_status otb_mot_stabilised(const otb_mot_job *job, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_progress *progress = &job->run->progress;
    bundle self;
    OTB_TRY(start(&scratch, job, &self, error));
    double best_gap = INFINITY;
    for (size_t idle = 0; progress->error > otb_mot_job_target(job);) {
        if (idle >= (self.gap <= self.target ? IDLE_AT_END : MAX_IDLE_ROUNDS)) {
            OTB_TRY(otb_round_columns(&self.master.point.columns, NULL, error));
            OTB_TRY(otb_mot_colgen_from(job, &self.master.point.columns, error));
            self.on_vertex = false;
            break;
        }
        OTB_TRY(play_round(&self, error));
        idle = progress->error < progress_share * best_gap ? 0 : idle + 1;
        best_gap = idle == 0 ? progress->error : best_gap;
        if (progress->error > otb_mot_job_target(job) && !otb_run_step(job->run, 0))
            break;
    }
    if (self.on_vertex || job->run->stop == OTB_STOP_TIME)
        return OTB_OK;
    return finish_on_vertex(job, error);
}

static otb_status accepts(const otb_instance *instance, otb_error *error) {
    return otb_mot_require(instance->data, OTB_MOT_AMIN, error);
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    return otb_mot_solve(otb_mot_stabilised, NULL, instance, run, solution, error);
}

const otb_solver otb_mot_stabilised_solver = {
    .size = sizeof(otb_solver),
    .name = "colgen-stabilised",
    .problem = "mot",
    .summary =
        "column generation with proximal duals, an interior-point master and many columns a round",
    .kind = OTB_SOLVER_TUNED,
    .work_unit = "factorisations",
    .accepts = accepts,
    .solve = solve,
};
