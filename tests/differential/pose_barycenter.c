/* A barycenter is the multimarginal problem whose cost is the weighted variance of a tuple. */
#include "tests/differential/subjects.h"

/* The atom is a double too. Moving it from the mean by d of itself costs (d mean)^2. */
static priced variance(const tensor *problem, const clouds *where, const exact *weights, size_t e) {
    exact cost = exact_of(0), norm = cost;
    for (size_t c = 0; c < where->dimension; c++) {
        exact mean = exact_of(0);
        for (size_t i = 0; i < problem->count; i++) {
            const exact x = exact_of(where->points[i][tensor_index(problem, e, i)][c]);
            const exact weighted = exact_mul(weights[i], x);
            mean = exact_add(mean, weighted);
            cost = exact_add(cost, exact_mul(weighted, x));
        }
        norm = exact_add(norm, exact_square(mean));
    }
    cost = exact_sub(cost, norm);
    return (priced){cost, exact_add(cost, exact_mul(exact_of(DATA_ROUNDING), norm))};
}

void pose_barycenter(trial *t) {
    tensor problem = {0};
    draw_shape(t, 2, 5, 6, draw_chance(t, 0.2) ? MAX_TUPLES : 100, &problem);
    const marginals masses = draw_marginals(t, &problem);
    const clouds where =
        draw_clouds(t, &problem, draw_chance(t, 0.4) ? 2 : draw_between(t, 1, MAX_DIMENSION));
    const bool equal = draw_chance(t, 0.5), tiny = draw_chance(t, 0.2);
    double weights[MAX_MARGINALS];
    otb_text list = {.pool = t->pool};
    for (size_t i = 0; i < problem.count; i++) {
        weights[i] = equal ? 1 : tiny ? draw_power(t, -9, 0) : (double)draw_between(t, i == 0, 5);
        otb_text_add(&list, "%s%.17g", i ? "," : "", weights[i]);
        write_cloud(t, &problem, &where, &masses, i);
    }
    if (!equal)
        trial_option(t, "weights", otb_text_string(&list));
    const exact *shares = exact_shares(weights, problem.count);
    for (size_t e = 0; e < problem.tuples; e++)
        problem.entries[e] = variance(&problem, &where, shares, e);
    t->problem = "barycenter";
    t->truth = transport_truth(&problem);
}
