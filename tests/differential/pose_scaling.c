/* Entropic transport and matrix scaling. Both answers are a matrix exp((f_i + g_j - C_ij) / reg),
 * whose marginal error and cost are recomputed to 256 bits. For a scaling, C is -ln A and reg is 1.
 */
#include "tests/differential/subjects.h"

#include <gsl/gsl_sort_double.h>

typedef struct gibbs {
    tensor problem;
    exact reg;
    bool is_scaling;
} gibbs;

/* Rounding C by d multiplies an entry by up to exp(d |C| / reg). The cost is one part of an
 * objective whose other part is reg times an entropy, and is resolved no finer than that. */
static measured measure_gibbs(const trial *t, const json_t *answer) {
    const gibbs *form = t->data;
    const tensor *problem = &form->problem;
    const exact zero = exact_of(0), one = exact_of(1), d = exact_of(DATA_ROUNDING);
    measured found = {zero, exact_add(d, d), zero, exact_mul(d, form->reg)};
    exact missing[2][MAX_POINTS] = {0};
    for (size_t i = 0; i < 2; i++)
        memcpy(missing[i], problem->mass[i], problem->sizes[i] * sizeof(exact));
    for (size_t e = 0; e < problem->tuples; e++) {
        const size_t i = e / problem->sizes[1], j = e % problem->sizes[1];
        const double f = answer_number(answer, form->is_scaling ? "x" : "f", i);
        const double g = answer_number(answer, form->is_scaling ? "y" : "g", j);
        const priced entry = problem->entries[e];
        if (!entry.cost || f == -INFINITY || g == -INFINITY)
            continue;
        const exact reduced = exact_sub(exact_add(exact_of(f), exact_of(g)), entry.cost);
        const exact mass = exact_exp(exact_div(reduced, form->reg));
        const exact most =
            exact_exp(exact_div(exact_add(reduced, exact_mul(d, entry.size)), form->reg));
        if (!mass)
            return (measured){NULL, zero, NULL, zero};
        if (!most)
            return (measured){zero, NULL, zero, NULL};
        const exact play = exact_sub(exact_mul(exact_add(one, d), most), mass);
        missing[0][i] = exact_sub(missing[0][i], mass);
        missing[1][j] = exact_sub(missing[1][j], mass);
        found.error_rounding = exact_add(found.error_rounding, exact_add(play, play));
        found.value = exact_add(found.value, exact_mul(mass, entry.cost));
        found.value_rounding = exact_add(found.value_rounding, exact_mul(play, entry.size));
    }
    for (size_t i = 0; i < 2; i++)
        for (size_t j = 0; j < problem->sizes[i]; j++)
            found.error = exact_add(found.error, exact_abs(missing[i][j]));
    /* No figure need be right to more than nine digits. */
    const exact digits = exact_of(1e-9);
    found.error_rounding = exact_add(found.error_rounding, exact_mul(digits, found.error));
    found.value_rounding =
        exact_add(found.value_rounding, exact_mul(digits, exact_abs(found.value)));

    if (form->is_scaling) {
        found.value = found.error;
        found.value_rounding = found.error_rounding;
    }
    return found;
}

static void pose_gibbs(trial *t, const gibbs *form) {
    t->truth = transport_truth(&form->problem);
    t->unbounded = true;
    t->measure = measure_gibbs;
    t->data = form;
}

/* reg is a share of the median cost. Doubles resolve the marginals to about DBL_EPSILON / reg times
 * the potentials, and the rounding of the unregularised optimum measures how large those must be.
 */
void pose_entropic(trial *t) {
    gibbs *form = OTB_NEW(t->pool, 1, gibbs);
    pose_pair(t, &form->problem);
    double sizes[MAX_TUPLES] = {1};
    size_t count = 0;
    for (size_t e = 0; e < form->problem.tuples; e++)
        if (form->problem.entries[e].cost && mpq_sgn(form->problem.entries[e].size) > 0)
            sizes[count++] = exact_to_double(form->problem.entries[e].size);
    gsl_sort(sizes, 1, count);
    const double share = draw_chance(t, 0.85) ? draw_power(t, -3, 1) : draw_power(t, -9, -4);
    const double reg = sizes[count / 2] * share;
    form->reg = exact_of(reg);
    trial_option(t, "reg", otb_real_digits(reg).chars);
    pose_gibbs(t, form);
    const truth *known = &t->truth;
    const double noise =
        known->optimum ? exact_to_double(exact_sub(known->optimum, known->least)) / reg : 0;
    t->beyond_doubles = noise > 1e-10;
    t->hopeless = noise > 1e-2;
}

void pose_scale(trial *t) {
    gibbs *form = OTB_NEW(t->pool, 1, gibbs);
    tensor *problem = &form->problem;
    draw_shape(t, 2, 2, 9, MAX_TUPLES, problem);
    const size_t rows = problem->sizes[0], cols = problem->sizes[1];
    const marginals masses = draw_marginals(t, problem);
    const cost_style style = draw_cost_style(t, true);
    const bool triangular = draw_chance(t, 0.1);
    const double decades = draw_chance(t, 0.3) ? draw_real(t, 0, 100) : 0;
    double entries[MAX_TUPLES];
    for (size_t e = 0; e < problem->tuples; e++) {
        const double size = fabs(draw_cost(t, &style));
        const bool empty = isinf(size) || (triangular && e / cols > e % cols);
        entries[e] = empty ? 0 : size * pow(10, decades * draw_real(t, -1, 1));
        problem->entries[e] =
            priced_term(entries[e] > 0 ? exact_neg(exact_log(exact_of(entries[e]))) : NULL);
    }
    t->problem = "scale";
    trial_input(t, "matrix.csv", trial_table(t, NULL, entries, rows, cols));
    trial_option(t, "rows",
                 trial_file(t, "rows.csv", trial_table(t, "mass", masses.mass[0], rows, 1)));
    trial_option(t, "cols",
                 trial_file(t, "cols.csv", trial_table(t, "mass", masses.mass[1], cols, 1)));
    form->reg = exact_of(1);
    form->is_scaling = true;
    pose_gibbs(t, form);
}
