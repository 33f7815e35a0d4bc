/* Projection onto the tensors with given marginals.
 *
 * The reference minimises |P - Q|^2 + |A P - mass|^2 / w over P >= 0, for a w so small that the
 * second term is a constraint to hundreds of digits. On its support S the answer is P = Q + A'y,
 * where (A_S A_S' + w) y = mass - A_S Q. Murty's rule, which changes the first tuple that is on the
 * wrong side, finds S in finitely many steps. */
#include "tests/differential/subjects.h"

enum { MAX_ROWS = 16 };
static const double penalty_weight = 0x1p-450, sign_noise = 0x1p-400;

typedef struct projection {
    const tensor *problem;
    size_t rows, first[MAX_MARGINALS];
    bool support[MAX_TUPLES];
    exact y[MAX_ROWS], mass[MAX_ROWS];
} projection;

static size_t row_of(const projection *p, size_t e, size_t i) {
    return p->first[i] + tensor_index(p->problem, e, i);
}

static void solve_on_support(projection *p) {
    const size_t m = p->rows, k = p->problem->count;
    double counts[MAX_ROWS * MAX_ROWS] = {0};
    exact normal[MAX_ROWS * MAX_ROWS] = {0};
    memcpy(p->y, p->mass, sizeof p->y);
    for (size_t e = 0; e < p->problem->tuples; e++) {
        for (size_t i = 0; p->support[e] && i < k; i++) {
            const size_t r = row_of(p, e, i);
            p->y[r] = exact_sub(p->y[r], p->problem->entries[e].cost);
            for (size_t l = 0; l < k; l++)
                counts[r * m + row_of(p, e, l)]++;
        }
    }
    for (size_t at = 0; at < m * m; at++)
        normal[at] = exact_of(counts[at]);
    for (size_t r = 0; r < m; r++)
        normal[r * m + r] = exact_add(normal[r * m + r], exact_of(penalty_weight));
    exact_solve(normal, p->y, m);
}

static exact unclipped(const projection *p, size_t e) {
    exact entry = p->problem->entries[e].cost;
    for (size_t i = 0; i < p->problem->count; i++)
        entry = exact_add(entry, p->y[row_of(p, e, i)]);
    return entry;
}

/* Changes every tuple on the wrong side, or only the first. Returns whether there was one. */
static bool exchange(projection *p, bool all) {
    bool changed = false;
    solve_on_support(p);
    for (size_t e = 0; e < p->problem->tuples && (all || !changed); e++) {
        const double entry = exact_to_double(unclipped(p, e));
        if (p->support[e] ? entry < -sign_noise : entry > sign_noise) {
            p->support[e] = !p->support[e];
            changed = true;
        }
    }
    return changed;
}

/* Moving the data by d of itself moves the distance by 2 d (|y|'mass + |P - Q|'|Q|), and a distance
 * of 0 by d^2 |Q|^2. */
static truth projection_truth(const tensor *problem) {
    enum { BLOCK_STEPS = 8, MAX_STEPS = 100000 };
    projection p = {.problem = problem};
    for (size_t i = 0; i < problem->count; i++) {
        p.first[i] = p.rows;
        for (size_t j = 0; j < problem->sizes[i]; j++)
            p.mass[p.rows++] = problem->mass[i][j];
    }
    memset(p.support, true, sizeof p.support);
    for (size_t step = 0; exchange(&p, step < BLOCK_STEPS); step++)
        assert_that(step < MAX_STEPS, "the reference does not converge");
    const exact zero = exact_of(0), d = exact_of(DATA_ROUNDING);
    exact distance = zero, slope = zero, curvature = zero;
    for (size_t e = 0; e < problem->tuples; e++) {
        const priced q = problem->entries[e];
        const exact residual = exact_sub(p.support[e] ? unclipped(&p, e) : zero, q.cost);
        distance = exact_add(distance, exact_square(residual));
        slope = exact_add(slope, exact_mul(exact_abs(residual), q.size));
        curvature = exact_add(curvature, exact_square(q.size));
    }
    for (size_t r = 0; r < p.rows; r++)
        slope = exact_add(slope, exact_mul(exact_abs(p.y[r]), p.mass[r]));
    const exact rounding =
        exact_mul(d, exact_add(exact_add(slope, slope), exact_mul(d, curvature)));
    return (truth){distance, exact_sub(distance, rounding), distance, false};
}

/* The independent plan, exactly or with noise: a target at or near a distance of 0. */
static json_t *draw_near_plan(const trial *t, tensor *problem) {
    const double noise = draw_chance(t, 0.2) ? 0 : draw_power(t, -9, -1);
    double values[MAX_TUPLES];
    for (size_t e = 0; e < problem->tuples; e++) {
        values[e] = 1 + noise * draw_real(t, -1, 1);
        for (size_t i = 0; i < problem->count; i++)
            values[e] *= exact_to_double(problem->mass[i][tensor_index(problem, e, i)]);
        problem->entries[e] = priced_term(exact_of(values[e]));
    }
    return json_pack("{s:s, s:o}", "type", "dense", "values",
                     json_table(values, problem->sizes, problem->count));
}

void pose_project(trial *t) {
    tensor problem = {0};
    draw_shape(t, 2, 4, 4, 40, &problem);
    const marginals masses = draw_marginals(t, &problem);
    cost_style style = draw_cost_style(t, false);
    if (style.unit == 1 && draw_chance(t, 0.7))
        style.unit /= (double)problem.tuples;
    tensor_clear(&problem);
    const size_t kind = draw_between(t, 0, 9);
    t->problem = "project";
    write_mot(t, &problem, &masses,
              kind < 2   ? draw_near_plan(t, &problem)
              : kind < 5 ? draw_dense(t, &problem, style)
              : kind < 6 ? draw_factors(t, &problem, style)
                         : draw_lowrank(t, &problem, style));
    t->truth = projection_truth(&problem);
}
