#include "tests/differential/draw.h"

size_t draw_between(const trial *t, size_t least, size_t most) {
    return least + gsl_rng_uniform_int(t->rng, most - least + 1);
}

bool draw_chance(const trial *t, double probability) {
    return gsl_rng_uniform(t->rng) < probability;
}

double draw_real(const trial *t, double least, double most) {
    return gsl_ran_flat(t->rng, least, most);
}

double draw_power(const trial *t, int least, int most) {
    return pow(10, least + (int)draw_between(t, 0, (size_t)(most - least)));
}

void draw_shape(const trial *t, size_t least, size_t most, size_t points, size_t tuples,
                tensor *problem) {
    problem->count = draw_between(t, least, most);
    const bool equal = draw_chance(t, 0.5);
    do {
        problem->tuples = 1;
        for (size_t i = 0; i < problem->count; i++) {
            problem->sizes[i] = equal && i > 0 ? problem->sizes[0]
                                               : draw_between(t, equal || i == 0 ? 2 : 1, points);
            problem->tuples *= problem->sizes[i];
        }
    } while (problem->tuples > tuples);
}

typedef enum { EQUAL, WHOLE, DIRICHLET, SPARSE_DIRICHLET, TAILS, SLIVER, MASS_KINDS } mass_kind;

static void draw_masses(const trial *t, mass_kind kind, size_t n, double *mass) {
    const size_t chosen = draw_between(t, 0, n - 1);
    const double farthest = fmax(fmax((double)chosen, (double)(n - 1 - chosen)), 1);
    const double depth = draw_real(t, 5, 30);
    double total = 0;
    for (size_t j = 0; j < n; j++) {
        if (kind == EQUAL)
            mass[j] = 1;
        else if (kind == WHOLE)
            mass[j] = (double)draw_between(t, j == chosen, 4);
        else if (kind == TAILS)
            mass[j] = pow(10, -depth * pow(((double)j - (double)chosen) / farthest, 2));
        else if (kind == SLIVER)
            mass[j] = j == chosen ? draw_power(t, -18, -6) : 1;
        else
            mass[j] = gsl_ran_gamma(t->rng, kind == DIRICHLET ? 1 : 0.05, 1);
        total += mass[j];
    }
    if (kind == WHOLE && draw_chance(t, 0.5)) { /* a total that divides without rounding */
        mass[chosen] += exp2(ceil(log2(total))) - total;
        return;
    }
    for (size_t j = 0; j < n; j++)
        mass[j] /= total;
}

marginals draw_marginals(const trial *t, tensor *problem) {
    marginals drawn = {0};
    const mass_kind kind = (mass_kind)draw_between(t, 0, MASS_KINDS - 1);
    const bool copies = draw_chance(t, 0.3);
    const double noise = draw_chance(t, 0.3) ? 0 : draw_power(t, -15, -3);
    for (size_t i = 0; i < problem->count; i++) {
        const size_t n = problem->sizes[i];
        draw_masses(t, kind, n, drawn.mass[i]);
        for (size_t j = 0; copies && i > 0 && n == problem->sizes[0] && j < n; j++)
            drawn.mass[i][j] = drawn.mass[0][j] * (1 + noise * draw_real(t, -1, 1));
        problem->mass[i] = exact_shares(drawn.mass[i], n);
    }
    return drawn;
}

static double draw_unit(const trial *t, int decades) {
    return draw_chance(t, 0.3) ? draw_power(t, -decades, decades) : 1;
}

cost_style draw_cost_style(const trial *t, bool may_forbid) {
    cost_style style = {.kind = (unsigned)draw_between(t, 0, COST_KINDS - 1), .rungs = 1};
    style.unit = draw_unit(t, 30);
    if (draw_chance(t, 0.2)) {
        style.offset = draw_power(t, 1, 12);
        style.offset *= draw_chance(t, 0.3) ? -1 : 1;
    }
    if (draw_chance(t, 0.4)) {
        style.rungs = draw_chance(t, 0.3) ? 3 : 1;
        style.penalty = draw_power(t, 2, style.rungs > 1 ? 6 : draw_chance(t, 0.7) ? 15 : 30);
        style.penalty_share = draw_real(t, 0.05, 0.5);
    }
    if (may_forbid && draw_chance(t, 0.2))
        style.forbidden_share = draw_real(t, 0.05, 0.4);
    return style;
}

double draw_cost(const trial *t, const cost_style *style) {
    if (draw_chance(t, style->forbidden_share))
        return INFINITY;
    const double whole = (double)draw_between(t, 0, 3), real = draw_real(t, 0, 1);
    const double ordinary[COST_KINDS] = {[COST_UNIFORM] = real,
                                         [COST_WHOLE] = whole,
                                         [COST_SIGNED] = 2 * real - 1,
                                         [COST_SPREAD] = pow(1e-8, real),
                                         [COST_NEAR_TIES] = whole + 1e-7 * real};
    const double cost = draw_chance(t, style->penalty_share)
                            ? pow(style->penalty, (double)draw_between(t, 1, style->rungs))
                            : ordinary[style->kind];
    return (cost + style->offset) * style->unit;
}

clouds draw_clouds(const trial *t, const tensor *problem, size_t dimension) {
    clouds drawn = {.dimension = dimension};
    const bool grid = draw_chance(t, 0.3), line = draw_chance(t, 0.15);
    const bool copies = draw_chance(t, 0.3);
    const double noise = draw_chance(t, 0.2) ? 0 : draw_power(t, -12, -2);
    const double outlier = draw_chance(t, 0.2) ? draw_power(t, 1, 8) : 1;
    const double offset = draw_chance(t, 0.2) ? draw_power(t, 1, 9) : 0;
    const double unit = draw_unit(t, 15);
    for (size_t i = 0; i < problem->count; i++) {
        for (size_t j = 0; j < problem->sizes[i]; j++) {
            const bool duplicate = j > 0 && draw_chance(t, 0.1);
            double *point = drawn.points[i][j];
            for (size_t c = 0; c < dimension; c++) {
                const double x = grid ? (double)draw_between(t, 0, 2) : draw_real(t, -1, 1);
                if (copies && i > 0 && j < problem->sizes[0])
                    point[c] = drawn.points[0][j][c] + unit * noise * x;
                else if (duplicate || (line && c > 0))
                    point[c] = duplicate ? drawn.points[i][j - 1][c] : point[0];
                else
                    point[c] = unit * (offset + x * (j == 1 ? outlier : 1));
            }
        }
    }
    return drawn;
}

void write_cloud(trial *t, const tensor *problem, const clouds *where, const marginals *masses,
                 size_t i) {
    static const char *const headers[MAX_DIMENSION] = {"x,mass", "x,y,mass", "x,y,z,mass",
                                                       "a,b,c,d,mass"};
    const size_t d = where->dimension;
    double table[MAX_POINTS * (MAX_DIMENSION + 1)];
    for (size_t j = 0; j < problem->sizes[i]; j++) {
        memcpy(table + j * (d + 1), where->points[i][j], d * sizeof *table);
        table[j * (d + 1) + d] = masses->mass[i][j];
    }
    trial_input(t, otb_format(t->pool, "measure%zu.csv", i),
                trial_table(t, headers[d - 1], table, problem->sizes[i], d + 1));
}
