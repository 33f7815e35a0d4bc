/* SINKHORN (Algorithm 6.3), in the log domain: rescale one marginal at a time, then round by
 * scaling down and adding a rank-one term.
 *
 * With eta = 2 log(number of tuples) / eps, and the marginals right to eps / (8 * range of C) in
 * all, the dense plan is within eps of optimal (Theorem 6.4.21), and its weights prove it. An
 * iteration is one MARG call, or k for the greedy order. */
#include "solvers/mot/sinkhorn.h"

#include "core/base/numeric.h"
#include "core/base/random.h"
#include "solvers/mot/job.h"

typedef struct scaling {
    const otb_mot_job *job;
    double eta;
    double *weights;  /* log(d) / eta */
    double *soft;     /* the last MARG of each marginal */
    double *distance; /* its l1 error then */
    gsl_rng *rng;
} scaling;

static otb_status measure(const scaling *self, size_t i, otb_error *error) {
    const otb_mot_oracle *oracle = self->job->oracle;
    const size_t *start = oracle->marginals.start;
    self->job->run->progress.work++;
    OTB_TRY(oracle->marg(oracle->state, self->weights, self->eta, i, self->soft + start[i], error));
    self->distance[i] = 0;
    for (size_t r = start[i]; r < start[i + 1]; r++) {
        if (!isfinite(self->soft[r]))
            return OTB_FAIL(error, OTB_NUMERICAL_ERROR,
                            "the oracle gave marginal %zu no mass on some entry; lower eta", i);
        self->distance[i] += fabs(exp(-self->eta * self->soft[r]) - oracle->marginals.mass[r]);
    }
    return OTB_OK;
}

static otb_status measure_all(const scaling *self, otb_error *error) {
    for (size_t i = 0; i < self->job->oracle->marginals.count; i++)
        OTB_TRY(measure(self, i, error));
    return OTB_OK;
}

/* Lines 5 and 8: multiplies d_i by mu_i over the measured marginal, but by e^(eta * most) at most.
 */
static void rescale(const scaling *self, size_t i, double most) {
    const otb_mot_marginals *marginals = &self->job->oracle->marginals;
    for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
        self->weights[r] += fmin(self->soft[r] + log(marginals->mass[r]) / self->eta, most);
}

/* Line 3, with the chosen marginal measured. */
static otb_status choose(const scaling *self, size_t *i, otb_error *error) {
    const size_t k = self->job->oracle->marginals.count;
    if (self->job->order != OTB_MOT_GREEDY) {
        const size_t next = *i + 1 < k ? *i + 1 : 0;
        *i = self->job->order == OTB_MOT_RANDOM ? gsl_rng_uniform_int(self->rng, k) : next;
        return measure(self, *i, error);
    }
    OTB_TRY(measure_all(self, error));
    for (size_t other = 0; other < k; other++)
        *i = self->distance[other] > self->distance[*i] ? other : *i;
    return OTB_OK;
}

/* Step 1. The errors seen on the way are stale, so a full measurement confirms the last. */
static otb_status scale(const scaling *self, double tolerance, otb_error *error) {
    const size_t k = self->job->oracle->marginals.count;
    otb_run *run = self->job->run;
    otb_fill(self->distance, k, INFINITY);
    for (size_t i = k - 1;;) {
        OTB_TRY(choose(self, &i, error));
        if (otb_sum_array(self->distance, k) <= tolerance)
            OTB_TRY(measure_all(self, error));
        run->progress.error = otb_sum_array(self->distance, k);
        if (run->progress.error <= tolerance)
            return OTB_OK;
        rescale(self, i, INFINITY);
        if (!otb_run_step(run, 0))
            return OTB_OK;
    }
}

/* Step 2. Each v_i but the first is divided by its sum, which is line 10 without its overflow. */
static otb_status round_plan(const scaling *self, double *rank_one, otb_error *error) {
    const otb_mot_marginals *marginals = &self->job->oracle->marginals;
    for (size_t i = 0; i < marginals->count; i++) {
        OTB_TRY(measure(self, i, error));
        rescale(self, i, 0);
    }
    OTB_TRY(measure_all(self, error));
    for (size_t r = 0; r < marginals->total; r++)
        rank_one[r] = fmax(marginals->mass[r] - exp(-self->eta * self->soft[r]), 0);
    for (size_t i = 1; i < marginals->count; i++) {
        const double sum =
            otb_sum_array(rank_one + marginals->start[i], otb_mot_size(marginals, i));
        for (size_t r = marginals->start[i]; sum > 0 && r < marginals->start[i + 1]; r++)
            rank_one[r] /= sum;
    }
    return OTB_OK;
}

otb_status otb_mot_sinkhorn(const otb_mot_job *job, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_oracle *oracle = job->oracle;
    const otb_mot_marginals *marginals = &oracle->marginals;
    if (!oracle->marg)
        return OTB_FAIL(error, OTB_UNSUPPORTED, "the cost has no SMIN or MARG oracle");
    const double range = fmax(oracle->highest - oracle->lowest, 1e-3 * oracle->scale);
    const double eps = fmin(job->run->options.eps, range);
    double entropy = 0;
    for (size_t i = 0; i < marginals->count; i++)
        entropy += log((double)otb_mot_size(marginals, i));
    const scaling self = {.job = job,
                          .eta = job->eta > 0 ? job->eta : 2 * fmax(entropy, 1) / eps,
                          .weights = OTB_NEW(job->pool, marginals->total, double),
                          .soft = OTB_NEW(&scratch, marginals->total, double),
                          .distance = OTB_NEW(&scratch, marginals->count, double),
                          .rng = otb_rng_new(&scratch, job->run->options.seed)};
    double *rank_one = OTB_NEW(job->pool, marginals->total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_pool_status(job->pool, error));
    OTB_TRY(otb_mot_job_begin(job, error));
    OTB_TRY(scale(&self, job->tolerance > 0 ? job->tolerance : eps / (8 * range), error));
    /* No entry of a tensor of mass 1 exceeds 1, so no reduced cost is negative. */
    OTB_TRY(otb_mot_job_offer_bound(job, self.weights, 0, error));
    job->answer->implicit = (otb_mot_implicit){self.eta, self.weights, rank_one};
    return round_plan(&self, rank_one, error);
}

enum { ETA, TOLERANCE, ORDER };
const otb_param otb_mot_sinkhorn_params[] = {
    [ETA] = {.name = "eta",
             .kind = OTB_PARAM_REAL,
             .help = "the inverse regularisation; by default 2 log(number of tuples) / eps",
             .min = 1e-100,
             .max = 1e100},
    [TOLERANCE] = {.name = "tol",
                   .kind = OTB_PARAM_REAL,
                   .help = "the summed l1 error of the marginals before rounding; by default what "
                           "eps needs",
                   .min = 1e-13,
                   .max = 1},
    [ORDER] = {.name = "order",
               .kind = OTB_PARAM_CHOICE,
               .fallback = "round-robin",
               .help = "which marginal to rescale next",
               .choices = "round-robin|greedy|random"},
    {0},
};

otb_mot_job otb_mot_sinkhorn_choices(const otb_run *run) {
    return (otb_mot_job){.eta = run->settings[ETA].real,
                         .tolerance = run->settings[TOLERANCE].real,
                         .order = (otb_mot_order)run->settings[ORDER].choice};
}

static otb_status accepts(const otb_instance *instance, otb_error *error) {
    OTB_TRY(otb_mot_require(instance->data, OTB_MOT_SMIN, error));
    return otb_mot_require_bounded(instance->data, error);
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    const otb_mot_job choices = otb_mot_sinkhorn_choices(run);
    return otb_mot_solve(otb_mot_sinkhorn, &choices, instance, run, solution, error);
}

const otb_solver otb_mot_sinkhorn_solver = {
    .size = sizeof(otb_solver),
    .name = "sinkhorn",
    .problem = "mot",
    .summary = "multimarginal Sinkhorn through the MARG oracle, with rounding (Algorithm 6.3)",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = 0.05,
    .work_unit = "oracle calls",
    .params = otb_mot_sinkhorn_params,
    .accepts = accepts,
    .solve = solve,
};
