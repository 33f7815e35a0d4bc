/* MWU (Algorithm 6.2): multiplicative weights for the packing-covering form of the problem, inside
 * a binary search on the target value lambda, with the cache and the early stop of Remark 6.4.17.
 *
 * With costs rescaled to [1, 2] and step s, one run either proves the optimum above lambda or finds
 * a sparse plan of cost at most lambda + 8 s, in O(nk log(nk) / s^2) iterations (Theorem 6.4.10).
 * An iteration costs O(k) for each cached tuple tried, and at most one ARGAMIN call. The weights of
 * every call are duals too, so the search stops as soon as they prove eps; unless the step is
 * given, it starts at eps and halves, which ends by the time that it is a tenth of that. */
#include "core/base/numeric.h"
#include "solvers/mot/job.h"
#include "solvers/mot/master/rounding.h"

/* Keeps the oracle's weights within e^20 of the costs, so that their sums keep some digits. */
static const double least_cost_exponent = -20;

typedef struct mwu {
    const otb_mot_job *job;
    otb_columns columns; /* the iterate P, which is also the cache */
    double range, step, lambda;
    double mass, cost_load; /* m(P) and <C, P> / lambda */
    double *load;           /* m_i(P) / mu_i */
    double peak;            /* the largest load of either kind */
    /* The terms of the softmax, over e^offset: price = exp(load) / mu, and their total. */
    double offset, *price, cost_term, total;
    double *weights;
    uint32_t *tuple;
    size_t cursor; /* in the cache */
} mwu;

static double unit_cost(const mwu *self, size_t c) {
    return 1 + (self->columns.cost[c] - self->job->oracle->lowest) / self->range;
}

static double cost_term(const mwu *self) {
    return exp(fmax(self->cost_load - self->offset, least_cost_exponent));
}

static void recompute_prices(mwu *self) {
    const otb_mot_marginals *marginals = &self->job->oracle->marginals;
    self->offset = self->peak;
    self->total = self->cost_term = cost_term(self);
    for (size_t r = 0; r < marginals->total; r++) {
        const double term = exp(self->load[r] - self->offset);
        self->price[r] = term / marginals->mass[r];
        self->total += term;
    }
}

/* Whether the potential's derivative along column c, (6.8), is at most 1 + step. */
static bool is_good_direction(const mwu *self, size_t c) {
    const double price = otb_column_sum(&self->columns, c, self->price);
    return unit_cost(self, c) * self->cost_term / self->lambda + price <=
           (1 + self->step) * self->total;
}

/* MWU_BOTTLENECK (Lemma 6.4.14). SIZE_MAX is "null". */
static otb_status bottleneck(mwu *self, size_t *direction, otb_error *error) {
    const otb_mot_oracle *oracle = self->job->oracle;
    for (size_t tried = 0; !self->job->plain && tried < self->columns.count; tried++) {
        *direction = self->cursor = (self->cursor + 1) % self->columns.count;
        if (is_good_direction(self, *direction))
            return OTB_OK;
    }
    const double unit = self->range * self->lambda / self->cost_term;
    for (size_t r = 0; r < oracle->marginals.total; r++)
        self->weights[r] = -unit * self->price[r];
    /* More accuracy than the test needs costs little, and makes the bound a good one. */
    const double accuracy = self->step * self->range / 2;
    double least;
    self->job->run->progress.work++;
    OTB_TRY(oracle->argmin(oracle->state, self->weights, accuracy, self->tuple, &least, error));
    OTB_TRY(otb_mot_job_offer_bound(self->job, self->weights, least, error));
    OTB_TRY(otb_columns_add(&self->columns, self->tuple, 0, direction, error));
    if (!is_good_direction(self, *direction))
        *direction = SIZE_MAX;
    return OTB_OK;
}

/* Line 5. */
static void add_mass(mwu *self, size_t c) {
    const otb_mot_marginals *marginals = &self->job->oracle->marginals;
    const uint32_t *rows = otb_column_rows(&self->columns, c);
    const double amount =
        self->step * fmin(self->lambda / unit_cost(self, c), otb_column_limit(&self->columns, c));
    self->columns.mass[c] += amount;
    self->mass += amount;
    self->cost_load += amount * unit_cost(self, c) / self->lambda;
    self->peak = fmax(self->peak, self->cost_load);
    self->total -= self->cost_term;
    self->cost_term = cost_term(self);
    self->total += self->cost_term;
    for (size_t i = 0; i < marginals->count; i++) {
        const size_t r = rows[i];
        self->load[r] += amount / marginals->mass[r];
        self->peak = self->load[r] > self->peak ? self->load[r] : self->peak;
        const double term = exp(self->load[r] - self->offset);
        self->total += term - self->price[r] * marginals->mass[r];
        self->price[r] = term / marginals->mass[r];
    }
    if (self->peak > self->offset + 1)
        recompute_prices(self);
}

/* Line 6 and Step 2, and keeping the plan if it is the best. */
static otb_status round_iterate(mwu *self, double divisor, otb_error *error) {
    for (size_t c = 0; divisor > 0 && c < self->columns.count; c++)
        self->columns.mass[c] /= divisor;
    OTB_TRY(otb_round_columns(&self->columns, NULL, error));
    if (otb_columns_value(&self->columns) < self->job->run->progress.upper_bound)
        OTB_TRY(otb_mot_job_set_plan(self->job, &self->columns, error));
    return OTB_OK;
}

/* Algorithm 6.2 for one lambda. */
static otb_status try_target(mwu *self, bool *feasible, otb_error *error) {
    const size_t total = self->job->oracle->marginals.total;
    const double eta = 2 * log((double)total + 1) / self->step;
    for (size_t c = 0; c < self->columns.count; c++)
        self->columns.mass[c] = 0;
    otb_fill(self->load, total, 0);
    self->mass = self->cost_load = self->peak = 0;
    recompute_prices(self);
    *feasible = true;
    while (self->mass < eta) {
        size_t direction;
        OTB_TRY(bottleneck(self, &direction, error));
        *feasible = direction != SIZE_MAX;
        if (!*feasible)
            return OTB_OK;
        add_mass(self, direction);
        const bool early = !self->job->plain && self->mass >= (1 - 4 * self->step) * self->peak;
        if (!otb_run_step(self->job->run, 0) || early)
            return round_iterate(self, self->peak, error);
    }
    return round_iterate(self, eta * pow(1 + self->step, 4), error);
}

static bool is_finished(const otb_mot_job *job) {
    return (job->step == 0 && job->run->progress.error <= otb_mot_job_target(job)) ||
           otb_run_expired(job->run);
}

/* The binary search, between the bounds known so far. */
static otb_status search(mwu *self, otb_error *error) {
    const otb_mot_job *job = self->job;
    const otb_progress *progress = &job->run->progress;
    double low = 1, high = 2;
    for (bool first = true; !is_finished(job); first = false) {
        low = fmax(low, 1 + (progress->lower_bound - job->oracle->lowest) / self->range);
        high = fmin(high, 1 + (progress->upper_bound - job->oracle->lowest) / self->range);
        if (!first && high - low <= self->step)
            break;
        bool feasible;
        self->lambda = (low + high) / 2;
        OTB_TRY(try_target(self, &feasible, error));
        *(feasible ? &high : &low) = self->lambda;
    }
    return OTB_OK;
}

otb_status otb_mot_mwu(const otb_mot_job *job, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_oracle *oracle = job->oracle;
    const size_t total = oracle->marginals.total;
    mwu self = {.job = job,
                .columns = otb_columns_new(&scratch, oracle),
                .range = fmax(oracle->highest - oracle->lowest, 1e-9 * oracle->scale),
                .load = OTB_NEW(&scratch, total, double),
                .price = OTB_NEW(&scratch, total, double),
                .weights = OTB_NEW(&scratch, total, double),
                .tuple = OTB_NEW(&scratch, oracle->marginals.count, uint32_t)};
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_mot_job_begin(job, error));
    OTB_TRY(round_iterate(&self, 0, error));
    const double loosest = fmin(otb_mot_job_target(job) / self.range, 0.1);
    for (int halvings = 0; halvings <= (job->step > 0 ? 0 : 5); halvings++) {
        self.step = job->step > 0 ? job->step : ldexp(loosest, -halvings);
        OTB_TRY(search(&self, error));
    }
    return OTB_OK;
}

enum { STEP, PLAIN };
static const otb_param params[] = {
    [STEP] = {.name = "step",
              .kind = OTB_PARAM_REAL,
              .help = "the epsilon of Algorithm 6.2, as a share of the cost's range; by default "
                      "what eps needs",
              .min = 1e-6,
              .max = 0.2},
    [PLAIN] = {.name = "plain",
               .kind = OTB_PARAM_FLAG,
               .help = "leave out the cache and the early stop of Remark 6.4.17"},
    {0},
};

static otb_status accepts(const otb_instance *instance, otb_error *error) {
    OTB_TRY(otb_mot_require(instance->data, OTB_MOT_AMIN, error));
    return otb_mot_require_bounded(instance->data, error);
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    const otb_mot_job choices = {.step = run->settings[STEP].real,
                                 .plain = run->settings[PLAIN].flag};
    return otb_mot_solve(otb_mot_mwu, &choices, instance, run, solution, error);
}

const otb_solver otb_mot_mwu_solver = {
    .size = sizeof(otb_solver),
    .name = "mwu",
    .problem = "mot",
    .summary = "multiplicative weights with a binary search and rounding (Algorithm 6.2)",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = 0.05,
    .work_unit = "oracle calls",
    .params = params,
    .accepts = accepts,
    .solve = solve,
};
