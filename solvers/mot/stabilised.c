/* Column generation for degenerate masters: a proximal bundle method on the dual, whose master is
 * solved by an interior-point method, only as tightly as the gap needs and from the last iterate.
 *
 * Each round prices many columns at the master's duals, which are central rather than extreme. If
 * their bound gains a fair share of what the master predicted, they become the new centre, and the
 * pull towards it weakens. Every round has a valid bound and a rounded plan; the last plan is moved
 * to a vertex, with at most m = nk - k + 1 atoms. A round costs a few Cholesky factorisations of
 * order m. */
#include "core/base/numeric.h"
#include "solvers/mot/interior_master.h"
#include "solvers/mot/simplex_master.h"
#include "solvers/mot/vertex.h"

#include <stdlib.h>
#include <string.h>

/* Rounds without progress after which the simplex method takes over: once the master sees no gap
 * left, which happens where masses differ only in their last digits, and in any case. */
enum { IDLE_AT_END = 12, MAX_IDLE_ROUNDS = 400 };
enum { BOUND_PERIOD = 8 };

typedef struct bundle {
    const otb_mot_job *job;
    otb_mot_columns columns;
    otb_mot_interior_master master;
    otb_mot_tuples found;
    double *weights;
    /* In units of the oracle's scale. */
    double target, gap;
    double centre_value; /* the dual value of the centre, as far as pricing could tell */
    double vertex_gap;   /* the gap at which a vertex was last tried */
    bool on_vertex;      /* the answer's plan is one */
    size_t room;         /* for columns */
    size_t rounds;
} bundle;

/* The columns with a mass above `least`, in a set of their own. */
static otb_status copy_heavy(otb_pool *pool, const otb_mot_columns *columns, double least,
                             otb_mot_columns *copy, otb_error *error) {
    *copy = otb_mot_columns_new(pool, columns->oracle);
    for (size_t c = 0; c < columns->count; c++)
        if (columns->items[c].mass > least)
            OTB_TRY(otb_mot_columns_copy(copy, columns, c, error));
    return OTB_OK;
}

/* Offers the master's masses, rounded, as the answer. */
static otb_status offer_rounded(bundle *self, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mot_columns plan;
    OTB_TRY(copy_heavy(&scratch, &self->columns, 0, &plan, error));
    OTB_TRY(otb_mot_columns_round(&plan, error));
    if (!(otb_mot_columns_value(&plan) < self->job->run->progress.upper_bound))
        return OTB_OK;
    self->on_vertex = false;
    return otb_mot_job_set_plan(self->job, &plan, error);
}

/* Near the end, the columns with x > z are those of the optimal face, and a vertex among them is
 * exactly optimal long before the rounded masses are nearly so. */
static otb_status offer_vertex(bundle *self, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mot_columns plan = otb_mot_columns_new(&scratch, self->job->oracle);
    for (size_t c = 0; c < self->master.system.cols; c++)
        if (self->master.items[c].x > self->master.items[c].z)
            OTB_TRY(otb_mot_columns_copy(&plan, &self->columns, c, error));
    OTB_TRY(otb_mot_move_to_vertex(&plan, error));
    if (!(otb_mot_columns_value(&plan) < self->job->run->progress.upper_bound))
        return OTB_OK;
    OTB_TRY(otb_mot_job_set_plan(self->job, &plan, error));
    self->on_vertex = self->job->answer->plan.count <= self->master.system.rows;
    return OTB_OK;
}

static otb_status finish_on_vertex(const bundle *self, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_plan *best = &self->job->answer->plan;
    otb_mot_columns plan = otb_mot_columns_new(&scratch, self->job->oracle);
    for (size_t a = 0, c; a < best->count; a++) {
        OTB_TRY(otb_mot_columns_add(&plan, best->tuples + a * plan.tuples.width, &c, error));
        plan.items[c].mass += best->mass[a];
    }
    OTB_TRY(otb_mot_move_to_vertex(&plan, error));
    return otb_mot_job_set_plan(self->job, &plan, error);
}

static int rising(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* Drops the columns that have long carried least mass. */
static otb_status thin_out(bundle *self, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mot_column *items = self->columns.items;
    const size_t count = self->columns.count;
    double *sorted = OTB_NEW(&scratch, count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t c = 0; c < count; c++)
        sorted[c] = items[c].merit = fmax(0.8 * items[c].merit, items[c].mass);
    if (count <= self->room)
        return OTB_OK;
    qsort(sorted, count, sizeof *sorted, rising);
    for (size_t c = 0; c < count; c++)
        if (items[c].merit < sorted[count - self->room])
            items[c].mass = 0;
    otb_mot_columns_prune(&self->columns);
    return OTB_OK;
}

/* Adds columns for the master's duals. `value` is their dual value by the best column known. */
static otb_status price(bundle *self, double threshold, bool needs_bound, double *value,
                        otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_oracle *oracle = self->job->oracle;
    otb_mot_columns heavy;
    OTB_TRY(copy_heavy(&scratch, &self->columns, 0.1 / (double)self->columns.count, &heavy, error));
    double *mass = OTB_NEW(&scratch, heavy.count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t c = 0; c < heavy.count; c++)
        mass[c] = heavy.items[c].mass;
    const otb_mot_plan support = {heavy.count, heavy.tuples.items, mass};
    const otb_mot_pricing pricing = {.weights = self->weights,
                                     .accuracy = fmax(self->target / 2, fmin(self->gap, 1) / 4) *
                                                 oracle->scale,
                                     .threshold = threshold * oracle->scale,
                                     .wanted = oracle->marginals.total,
                                     .support = &support,
                                     .needs_bound = needs_bound};
    double bound, least = INFINITY;
    self->found.count = 0;
    otb_mot_interior_weights(&self->master, self->weights);
    OTB_TRY(oracle->columns(oracle->state, &pricing, &self->found, &bound, error));
    OTB_TRY(otb_mot_job_offer_bound(self->job, self->weights, bound, error));
    for (size_t a = 0; a < self->found.count; a++)
        OTB_TRY(otb_mot_columns_add(&self->columns, self->found.items + a * self->found.width, NULL,
                                    error));
    for (size_t c = 0; c < self->columns.count; c++)
        least = fmin(least, self->columns.items[c].cost -
                                otb_mot_weight(&oracle->marginals, self->weights,
                                               otb_mot_tuple_at(&self->columns, c)));
    *value = (otb_mot_dual_value(&oracle->marginals, self->weights) + least) / oracle->scale;
    return OTB_OK;
}

/* The centre's value may have come from a heuristic, and later columns may show it to be lower. */
static void correct_centre_value(bundle *self) {
    const otb_mot_interior_master *master = &self->master;
    double mean = 0;
    for (size_t r = 0; r < master->system.rows; r++)
        mean += master->system.side[r] * master->centre[r];
    for (size_t c = 0; c < master->system.cols; c++) {
        const double reduced = self->columns.items[c].cost / self->job->oracle->scale -
                               otb_mot_column_dot(&master->system, c, master->centre);
        self->centre_value = fmin(self->centre_value, mean + reduced);
    }
}

static void move_centre(bundle *self, double value) {
    memcpy(self->master.centre, self->master.y, self->master.system.rows * sizeof(double));
    self->centre_value = value;
}

/* Trusts the master more if the duals gained a fair share of what it predicted, or if pricing found
 * nothing that matters. If they lost, it stiffens and keeps more columns. */
static void adapt(bundle *self, double value, size_t added) {
    otb_mot_interior_master *master = &self->master;
    const double predicted = master->lagrangian - master->complementarity - self->centre_value;
    const double gained = value - self->centre_value;
    const bool exhausted = master->lagrangian - value < 2 * master->complementarity;
    if (exhausted || gained > 0.3 * predicted) {
        master->stiffness = fmax(master->stiffness / 4, 1e-12);
    } else if (gained < 0) {
        /* A prediction far below the proved gap means that stiffness is the obstacle already. */
        const double proved = self->job->run->progress.error / self->job->oracle->scale;
        master->stiffness *= predicted > 1e-4 * proved ? 1.5 : 1;
        self->room += added / 4;
    }
    if (gained > 0)
        move_centre(self, value);
    self->gap = fmax(master->lagrangian - self->centre_value, self->gap / 100);
}

static otb_status play_round(bundle *self, otb_error *error) {
    otb_mot_interior_master *master = &self->master;
    otb_run *run = self->job->run;
    OTB_TRY(
        otb_mot_interior_master_solve(master, fmax(self->gap / 10, self->target / 8), run, error));
    run->progress.work += master->steps;
    correct_centre_value(self);
    OTB_TRY(offer_rounded(self, error));
    const double predicted = master->lagrangian - self->centre_value;
    const double plan_gap =
        run->progress.upper_bound / self->job->oracle->scale - self->centre_value;
    if (master->complementarity < 1e-9 && master->shortfall < 1e-5 &&
        predicted < self->vertex_gap && plan_gap > self->target / 2) {
        self->vertex_gap = predicted / 10;
        OTB_TRY(offer_vertex(self, error));
    }
    OTB_TRY(thin_out(self, error));
    const size_t before = self->columns.count;
    const bool needs_bound = ++self->rounds % BOUND_PERIOD == 0 || self->gap <= self->target;
    double value;
    OTB_TRY(price(self, predicted, needs_bound, &value, error));
    adapt(self, value, self->columns.count - before);
    return OTB_OK;
}

static otb_status start(otb_pool *pool, const otb_mot_job *job, bundle *self, otb_error *error) {
    const otb_mot_oracle *oracle = job->oracle;
    *self = (bundle){.job = job,
                     .columns = otb_mot_columns_new(pool, oracle),
                     .found = {.pool = pool, .width = oracle->marginals.count},
                     .weights = OTB_NEW(pool, oracle->marginals.total, double),
                     .target = otb_mot_job_target(job) / oracle->scale,
                     .gap = 1,
                     .vertex_gap = 1e-7,
                     .on_vertex = true};
    otb_mot_job_begin(job);
    OTB_TRY(otb_mot_interior_master_new(pool, &self->columns, job->run, &self->master, error));
    OTB_TRY(otb_mot_columns_start(&self->columns, job, error));
    OTB_TRY(otb_mot_job_set_plan(job, &self->columns, error));
    if (job->start_duals)
        otb_mot_interior_set_weights(&self->master, job->start_duals);
    double value;
    OTB_TRY(price(self, INFINITY, true, &value, error));
    move_centre(self, value);
    self->gap = job->run->progress.upper_bound / oracle->scale - value;
    self->room = 6 * self->master.system.rows + 200;
    self->master.stiffness = 10 / fmax(self->gap, 1e-6);
    return OTB_OK;
}

otb_status otb_mot_stabilised(const otb_mot_job *job, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_progress *progress = &job->run->progress;
    const double target = otb_mot_job_target(job);
    bundle self;
    OTB_TRY(start(&scratch, job, &self, error));
    double best_gap = INFINITY;
    for (size_t idle = 0; progress->error > target;) {
        if (idle >= (self.gap <= self.target ? IDLE_AT_END : MAX_IDLE_ROUNDS)) {
            OTB_TRY(otb_mot_columns_round(&self.columns, error));
            OTB_TRY(otb_mot_colgen_from(job, &self.columns, error));
            self.on_vertex = false;
            break;
        }
        OTB_TRY(play_round(&self, error));
        idle = progress->error < 0.9 * best_gap ? 0 : idle + 1;
        best_gap = idle == 0 ? progress->error : best_gap;

        if (progress->error > target && !otb_run_step(job->run, 0))
            break;
    }
    if (self.on_vertex || job->run->stop == OTB_STOP_TIME)
        return OTB_OK;
    return finish_on_vertex(&self, error);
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
