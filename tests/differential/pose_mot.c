/* Multimarginal transport with dense, graphical, and low-rank plus sparse costs. */
#include "core/formats/json.h"
#include "tests/differential/subjects.h"

json_t *json_table(const double *values, const size_t *sizes, size_t axes) {
    if (axes == 0)
        return otb_json_real(*values);
    size_t stride = 1;
    for (size_t a = 1; a < axes; a++)
        stride *= sizes[a];
    json_t *list = json_array();
    for (size_t j = 0; j < sizes[0]; j++)
        json_array_append_new(list, json_table(values + j * stride, sizes + 1, axes - 1));
    return list;
}

void write_mot(trial *t, const tensor *problem, const marginals *masses, json_t *cost) {
    json_t *lists = json_array();
    for (size_t i = 0; i < problem->count; i++)
        json_array_append_new(lists, otb_json_reals(masses->mass[i], problem->sizes[i]));
    const json_t *root =
        otb_json_adopt(t->pool, json_pack("{s:o, s:o}", "marginals", lists, "cost", cost));
    const char *path = otb_format(t->pool, "%s/instance.json", t->folder);
    assert_ok(otb_json_write(path, root, &test_error));
    otb_words_add(t->pool, &t->inputs, path);
}

static void pose(trial *t, size_t most_marginals,
                 json_t *(*draw)(const trial *, tensor *, cost_style)) {
    tensor problem = {0};
    draw_shape(t, 2, most_marginals, 5, 128, &problem);
    const marginals masses = draw_marginals(t, &problem);
    tensor_clear(&problem);
    t->problem = "mot";
    write_mot(t, &problem, &masses, draw(t, &problem, draw_cost_style(t, draw != draw_lowrank)));
    t->truth = transport_truth(&problem);
}

json_t *draw_dense(const trial *t, tensor *problem, cost_style style) {
    const bool free_diagonal = draw_chance(t, 0.15);
    double values[MAX_TUPLES];
    for (size_t e = 0; e < problem->tuples; e++) {
        bool diagonal = free_diagonal;
        for (size_t i = 1; i < problem->count; i++)
            diagonal = diagonal && tensor_index(problem, e, i) == tensor_index(problem, e, 0);
        values[e] = diagonal ? 0 : draw_cost(t, &style);
        problem->entries[e] = priced_term(exact_of(values[e]));
    }
    return json_pack("{s:s, s:o}", "type", "dense", "values",
                     json_table(values, problem->sizes, problem->count));
}

static json_t *draw_factor(const trial *t, tensor *problem, const cost_style *style, size_t axes) {
    uint32_t scope[MAX_MARGINALS];
    size_t sizes[MAX_MARGINALS] = {0}, entries = 1;
    for (size_t i = 0; i < problem->count; i++)
        scope[i] = (uint32_t)i;
    gsl_ran_shuffle(t->rng, scope, problem->count, sizeof *scope);
    for (size_t a = 0; a < axes; a++)
        entries *= sizes[a] = problem->sizes[scope[a]];
    double values[MAX_TUPLES] = {0};
    for (size_t e = 0; e < entries; e++)
        values[e] = draw_cost(t, style);
    for (size_t e = 0; e < problem->tuples; e++) {
        size_t at = 0;
        for (size_t a = 0; a < axes; a++)
            at = at * sizes[a] + tensor_index(problem, e, scope[a]);
        problem->entries[e] = priced_add(problem->entries[e], exact_of(values[at]));
    }
    return json_pack("{s:o, s:o}", "scope", otb_json_indices(scope, axes), "values",
                     json_table(values, sizes, axes));
}

json_t *draw_factors(const trial *t, tensor *problem, cost_style style) {
    const bool pairwise = draw_chance(t, 0.2);
    style.forbidden_share *= pairwise ? 0 : 0.5;
    style.penalty_share /= 2;
    json_t *factors = json_array();
    for (size_t left = draw_between(t, 1, problem->count + 1); left > 0; left--) {
        const size_t axes =
            pairwise || draw_chance(t, 0.7) ? 2 : draw_between(t, 1, problem->count > 2 ? 3 : 2);
        json_array_append_new(factors, draw_factor(t, problem, &style, axes));
    }
    return json_pack("{s:s, s:o}", "type", pairwise ? "pairwise" : "graphical", "factors", factors);
}

/* The unit, the offset and the penalties go on one marginal of the term. */
static json_t *draw_term(const trial *t, tensor *problem, const cost_style *style) {
    const cost_style plain = {.kind = style->kind, .unit = 1};
    const size_t styled = draw_between(t, 0, problem->count - 1);
    double vectors[MAX_MARGINALS][MAX_POINTS] = {0};
    json_t *term = json_array();
    for (size_t i = 0; i < problem->count; i++) {
        const bool constant = draw_chance(t, 0.15);
        for (size_t j = 0; j < problem->sizes[i]; j++)
            vectors[i][j] =
                constant && j > 0 ? vectors[i][0] : draw_cost(t, i == styled ? style : &plain);
        json_array_append_new(term, otb_json_reals(vectors[i], problem->sizes[i]));
    }
    for (size_t e = 0; e < problem->tuples; e++) {
        exact product = exact_of(1);
        for (size_t i = 0; i < problem->count; i++)
            product = exact_mul(product, exact_of(vectors[i][tensor_index(problem, e, i)]));
        problem->entries[e] = priced_add(problem->entries[e], product);
    }
    return term;
}

json_t *draw_lowrank(const trial *t, tensor *problem, cost_style style) {
    cost_style of_terms = style, of_sparse = style;
    of_terms.penalty_share = draw_chance(t, 0.3) ? style.penalty_share / 2 : 0;
    of_sparse.penalty_share = style.penalty_share > 0 ? 0.7 : 0;
    json_t *terms = json_array(), *sparse = json_array();
    for (size_t left = draw_between(t, 1, 3); left > 0; left--)
        json_array_append_new(terms, draw_term(t, problem, &of_terms));
    for (size_t left = draw_between(t, 0, 4); left > 0; left--) {
        const size_t e = draw_between(t, 0, problem->tuples - 1);
        const double value = draw_cost(t, &of_sparse);
        uint32_t index[MAX_MARGINALS];
        for (size_t i = 0; i < problem->count; i++)
            index[i] = (uint32_t)tensor_index(problem, e, i);
        problem->entries[e] = priced_add(problem->entries[e], exact_of(value));
        json_array_append_new(sparse,
                              json_pack("{s:o, s:f}", "index",
                                        otb_json_indices(index, problem->count), "value", value));
    }
    return json_pack("{s:s, s:o, s:o}", "type", "lowrank", "terms", terms, "sparse", sparse);
}

void pose_dense(trial *t) {
    pose(t, 4, draw_dense);
}

void pose_graphical(trial *t) {
    pose(t, 5, draw_factors);
}

void pose_lowrank(trial *t) {
    pose(t, 5, draw_lowrank);
}
