#include "solvers/barycenter/polish.h"

#include "core/problems/mot/accuracy.h"
#include "solvers/barycenter/pricing.h"
#include "solvers/barycenter/score.h"
#include "solvers/barycenter/start.h"
#include "solvers/mot/job.h"

#include <string.h>

/* Up to FEW_TUPLES, trying each takes about as long as a round of the master. */
enum { FEW_TUPLES = 1 << 16 };

/* Where the pairs are optimal, only their rounding is left to gain. That is worth a dense master
 * while it takes under a second. */
enum { MAX_ROWS_OF_PAIRS = 200 };

/* In reduced units, the search over boxes may misjudge a reduced cost by this. */
static const double box_rounding = 1e-13;

/* The checker's rounding is up to this many times the noise of a reduced instance. */
static const double noise_margin = 8;

typedef struct precise {
    const otb_reduced *reduced;
    otb_pricing pricing;
    double *duals; /* in reduced units */
    /* For each row, the best tuple through it so far, and its reduced cost. */
    uint32_t *best;
    double *least;
    uint32_t *tuple;
} precise;

/* The weighted variance of the points, about the one of the heaviest input. */
static double cost(void *state, const uint32_t *tuple) {
    const otb_reduced *reduced = ((const precise *)state)->reduced;
    const size_t *start = reduced->marginals.start;
    size_t centre = 0;
    for (size_t i = 1; i < reduced->k; i++)
        centre = reduced->weights[i] > reduced->weights[centre] ? i : centre;
    const double *anchor = otb_original_point(reduced, centre, start[centre] + tuple[centre]);
    double sum = 0;
    for (size_t a = 0; a < reduced->d; a++) {
        double mean = 0;
        for (size_t i = 0; i < reduced->k; i++) {
            const double offset =
                otb_original_point(reduced, i, start[i] + tuple[i])[a] - anchor[a];
            mean += reduced->weights[i] * offset;
            sum += reduced->weights[i] * offset * offset;
        }
        sum -= mean * mean;
    }
    return sum;
}

static void consider(precise *self, const double *weights) {
    const otb_mot_marginals *marginals = &self->reduced->marginals;
    const double value = cost(self, self->tuple) - otb_mot_weight(marginals, weights, self->tuple);
    for (size_t i = 0; i < marginals->count; i++) {
        const size_t e = marginals->start[i] + self->tuple[i];
        if (value < self->least[e]) {
            self->least[e] = value;
            memcpy(self->best + e * marginals->count, self->tuple,
                   marginals->count * sizeof *self->best);
        }
    }
}

/* Considers every tuple, or those that the search in reduced units lists. */
static otb_status search(precise *self, const otb_mot_pricing *request, otb_error *error) {
    const otb_reduced *reduced = self->reduced;
    otb_pricing *pricing = &self->pricing;
    otb_fill(self->least, reduced->rows, INFINITY);
    if (otb_mot_tuple_count(&reduced->marginals) <= FEW_TUPLES) {
        memset(self->tuple, 0, reduced->k * sizeof *self->tuple);
        do
            consider(self, request->weights);
        while (otb_mot_next_tuple(&reduced->marginals, self->tuple));
        pricing->proved = true;
        return OTB_OK;
    }
    memcpy(self->duals, request->weights, reduced->rows * sizeof *self->duals);
    otb_restate_duals(reduced, false, self->duals);
    const double threshold = isfinite(request->threshold) ? request->threshold / reduced->unit : 0;
    otb_pricing_reset(pricing, self->duals, threshold + box_rounding);
    OTB_TRY(reduced->d <= OTB_BOX_DIMENSION ? otb_price_by_boxes(pricing, error)
                                            : otb_price_all(pricing, error));
    for (size_t t = 0; t < pricing->found.count; t++) {
        otb_column_tuple(&pricing->found, t, self->tuple);
        consider(self, request->weights);
    }
    return OTB_OK;
}

static otb_status columns(void *state, const otb_mot_pricing *request, otb_mot_tuples *found,
                          double *bound, otb_error *error) {
    precise *self = state;
    OTB_TRY(search(self, request, error));
    size_t record = 0;
    for (size_t e = 0; e < self->reduced->rows; e++)
        record = self->least[e] < self->least[record] ? e : record;
    *bound = self->pricing.proved ? self->least[record] : -(double)INFINITY;
    otb_mot_tuples_add(found, self->best + record * found->width);
    for (size_t e = 0; e < self->reduced->rows; e++)
        if (self->least[e] < request->threshold)
            otb_mot_tuples_add(found, self->best + e * found->width);
    return otb_pool_status(found->pool, error);
}

static otb_status argmin(void *state, const double *weights, double accuracy, uint32_t *tuple,
                         double *bound, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mot_tuples found = {.pool = &scratch, .width = ((const precise *)state)->reduced->k};
    const otb_mot_pricing request = {.weights = weights, .accuracy = accuracy};
    OTB_TRY(columns(state, &request, &found, bound, error));
    memcpy(tuple, found.items, found.width * sizeof *tuple);
    return OTB_OK;
}

static otb_status improve(const otb_reduced *reduced, double known_bound, otb_columns *plan,
                          double *duals, otb_run *run, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    precise self = {.reduced = reduced,
                    .pricing = otb_pricing_new(&scratch, reduced, run),
                    .duals = OTB_NEW(&scratch, reduced->rows, double),
                    .best = OTB_NEW(&scratch, reduced->rows * reduced->k, uint32_t),
                    .least = OTB_NEW(&scratch, reduced->rows, double),
                    .tuple = OTB_NEW(&scratch, reduced->k, uint32_t)};
    const double highest = 2 * otb_reduced_to_problem(reduced, otb_reduced_highest_cost(reduced));
    const otb_mot_oracle oracle = {.marginals = reduced->marginals,
                                   .highest = highest,
                                   .scale = highest,
                                   .exact = true,
                                   .state = &self,
                                   .cost = cost,
                                   .argmin = argmin,
                                   .columns = columns};
    otb_mot_answer answer;
    const otb_mot_job job = {.oracle = &oracle, .run = run, .pool = &scratch, .answer = &answer};
    otb_columns priced = otb_columns_new(&scratch, &oracle);
    for (size_t t = 0; t < plan->count; t++)
        OTB_TRY(otb_columns_append_rows(&priced, otb_column_rows(plan, t), plan->mass[t], error));
    const double value = otb_columns_value(&priced);
    if (value - known_bound <= otb_optimal_gap(value, 0) / 2)
        return OTB_OK;
    double least;
    OTB_TRY(otb_mot_job_begin(&job, error));
    OTB_TRY(otb_mot_job_set_plan(&job, &priced, error));
    OTB_TRY(argmin(&self, duals, 0, priced.tuple, &least, error));
    if (!self.pricing.proved)
        return OTB_OK;
    OTB_TRY(otb_mot_job_offer_bound(&job, duals, least, error));
    const otb_status status = otb_mot_improve(otb_mot_stabilised, &job, error);
    OTB_TRY(status == OTB_TOO_LARGE ? OTB_OK : status);
    memcpy(duals, answer.duals, reduced->rows * sizeof *duals);
    otb_columns_truncate(plan, 0);
    return otb_columns_add_plan(plan, &answer.plan, error);
}

otb_status otb_barycenter_polish(const otb_reduced *reduced, double gap, otb_columns *plan,
                                 double *duals, otb_run *run, otb_solution *solution,
                                 otb_error *error) {
    const double value = otb_reduced_to_problem(reduced, otb_columns_value(plan));
    const double doubt = (fabs(gap) + noise_margin * otb_reduced_noise(reduced)) * reduced->unit;
    if (doubt <= fmax(otb_optimal_gap(value, 0) / 2, run->options.eps) || otb_run_expired(run))
        return OTB_OK;
    otb_barycenter_answer *answer = solution->answer;
    double bound;
    OTB_TRY(otb_barycenter_pair_duals(&solution->pool, reduced->problem, run, &answer->pair_duals,
                                      &bound, error));
    if (otb_pairs_are_optimal(reduced) && reduced->rows > MAX_ROWS_OF_PAIRS)
        return OTB_OK;
    const otb_mot_marginals *layout = &reduced->problem->marginals;
    for (size_t e = 0; e < layout->count * layout->total; e++)
        bound -= otb_optimal_gap(0, layout->mass[e % layout->total] * fabs(answer->pair_duals[e]));
    return improve(reduced, bound, plan, duals, run, error);
}
