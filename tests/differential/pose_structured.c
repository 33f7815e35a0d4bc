/* The other costs of multimarginal transport, each written out from its definition. A function here
 * draws the shape too, and returns the "cost" of the instance file. */
#include "core/formats/json.h"
#include "tests/differential/subjects.h"

static void set_shape(tensor *problem, size_t count, size_t size) {
    problem->count = count;
    problem->tuples = 1;
    for (size_t i = 0; i < count; i++)
        problem->tuples *= problem->sizes[i] = size;
    tensor_clear(problem);
}

static json_t *draw_subgraph(const trial *t, tensor *problem) {
    const network graph = draw_network(t, problem);
    const bool connected = draw_chance(t, 0.5);
    json_t *edges = json_array();
    for (size_t e = 0; e < problem->count; e++)
        json_array_append_new(edges,
                              json_pack("[ii]", (int)graph.ends[e][0], (int)graph.ends[e][1]));
    for (size_t e = 0; e < problem->tuples; e++)
        problem->entries[e] =
            priced_term(exact_of(network_connects(&graph, problem, e) != connected));
    return json_pack("{s:s, s:i, s:o}", "type", connected ? "connected" : "disconnected",
                     "vertices", (int)graph.vertices, "edges", edges);
}

static json_t *draw_knapsack(const trial *t, tensor *problem) {
    draw_shape(t, 2, 4, 4, 100, problem);
    const size_t capacity = draw_between(t, problem->count, 4 * problem->count);
    uint32_t sizes[MAX_MARGINALS][MAX_POINTS] = {0};
    json_t *lists = json_array();
    for (size_t i = 0; i < problem->count; i++) {
        for (size_t j = 0; j < problem->sizes[i]; j++)
            sizes[i][j] = (uint32_t)draw_between(t, 0, 6);
        json_array_append_new(lists, otb_json_indices(sizes[i], problem->sizes[i]));
    }
    for (size_t e = 0; e < problem->tuples; e++) {
        size_t load = 0;
        for (size_t i = 0; i < problem->count; i++)
            load += sizes[i][tensor_index(problem, e, i)];
        problem->entries[e] = priced_term(exact_of(load > capacity));
    }
    return json_pack("{s:s, s:o, s:i}", "type", "knapsack", "sizes", lists, "capacity",
                     (int)capacity);
}

static void add_spin_term(tensor *problem, double strength, size_t u, size_t v) {
    for (size_t e = 0; e < problem->tuples; e++) {
        const size_t other = u == v ? 1 : tensor_index(problem, e, v);
        const double term = tensor_index(problem, e, u) == other ? -strength : strength;
        problem->entries[e] = priced_add(problem->entries[e], exact_of(term));
    }
}

static json_t *draw_ising(const trial *t, tensor *problem) {
    const size_t k = draw_between(t, 2, 6);
    set_shape(problem, k, 2);
    const cost_style style = draw_cost_style(t, false);
    json_t *couplings = json_array(), *field = json_array();
    for (size_t u = 0; u < k; u++) {
        const double bias = draw_cost(t, &style);
        add_spin_term(problem, bias, u, u);
        json_array_append_new(field, json_real(bias));
        for (size_t v = 0; v < u; v++) {
            if (draw_chance(t, 0.4))
                continue;
            const double strength = fabs(draw_cost(t, &style));
            add_spin_term(problem, strength, u, v);
            json_array_append_new(couplings, json_pack("[iif]", (int)u, (int)v, strength));
        }
    }
    return json_pack("{s:s, s:o, s:o}", "type", "ising", "couplings", couplings, "field", field);
}

static json_t *draw_two_sat(const trial *t, tensor *problem) {
    const size_t k = draw_between(t, 2, 6);
    set_shape(problem, k, 2);
    for (size_t e = 0; e < problem->tuples; e++)
        problem->entries[e] = priced_term(exact_of(-1));
    json_t *clauses = json_array();
    for (size_t left = draw_between(t, 1, k + 1); left > 0; left--) {
        const size_t a = draw_between(t, 0, 2 * k - 1), b = draw_between(t, 0, 2 * k - 1);
        for (size_t e = 0; e < problem->tuples; e++)
            if (tensor_index(problem, e, a / 2) != a % 2 &&
                tensor_index(problem, e, b / 2) != b % 2)
                problem->entries[e] = priced_term(exact_of(0));
        json_array_append_new(clauses, json_pack("[ii]", (a % 2 ? 1 : -1) * (int)(a / 2 + 1),
                                                 (b % 2 ? 1 : -1) * (int)(b / 2 + 1)));
    }
    return json_pack("{s:s, s:o}", "type", "two-sat", "clauses", clauses);
}

static json_t *json_points(const clouds *where, size_t count) {
    json_t *points = json_array();
    for (size_t j = 0; j < count; j++)
        json_array_append_new(points, otb_json_reals(where->points[0][j], where->dimension));
    return points;
}

/* Leibniz's formula, for two or three vectors. */
static priced determinant(const tensor *problem, const clouds *where, size_t e) {
    const size_t k = problem->count;
    priced sum = priced_term(exact_of(0));
    for (size_t term = 0; term < (k == 2 ? 2 : 6); term++) {
        const bool reversed = k == 3 && term >= 3;
        exact product = exact_of(reversed || (k == 2 && term == 1) ? -1 : 1);
        for (size_t i = 0; i < k; i++) {
            const double *vector = where->points[0][tensor_index(problem, e, i)];
            product = exact_mul(product, exact_of(vector[(reversed ? term - i : term + i) % k]));
        }
        sum = priced_add(sum, product);
    }
    return sum;
}

static json_t *draw_determinant(const trial *t, tensor *problem) {
    const size_t k = draw_between(t, 2, 3), n = draw_between(t, k, 5);
    set_shape(problem, k, n);
    const clouds where = draw_clouds(t, problem, k);
    const bool logarithm = draw_chance(t, 0.3);
    for (size_t e = 0; e < problem->tuples; e++) {
        const priced found = determinant(problem, &where, e);
        const exact volume = exact_abs(found.cost);
        bool repeats = false; /* then the cost is 0 however the points are rounded */
        for (size_t i = 0; i < k; i++)
            repeats =
                repeats || tensor_index(problem, e, i) == tensor_index(problem, e, (i + 1) % k);
        if (!logarithm && !repeats)
            problem->entries[e] = (priced){exact_neg(volume), found.size};
        else if (logarithm && !exact_less(volume, exact_of(1)))
            problem->entries[e] =
                (priced){exact_neg(exact_log(volume)),
                         exact_add(exact_log(volume), exact_div(found.size, volume))};
    }
    return json_pack("{s:s, s:o}", "type", logarithm ? "log-determinant" : "determinant", "points",
                     json_points(&where, n));
}

static exact distance(const clouds *where, size_t j, size_t l) {
    exact sum = exact_of(0);
    for (size_t c = 0; c < where->dimension; c++)
        sum = exact_add(sum, exact_square(exact_sub(exact_of(where->points[0][j][c]),
                                                    exact_of(where->points[0][l][c]))));
    return exact_sqrt(sum);
}

/* A exp(-B r) - C / r^6 + sign / r. Rounding r moves the first two terms by more than itself. */
static priced add_energy(priced sum, exact r, double sign, const double *abc) {
    const exact decay = exact_mul(exact_of(abc[1]), r);
    const exact repulsion = exact_mul(exact_of(abc[0]), exact_exp(exact_neg(decay)));
    const exact attraction =
        exact_div(exact_of(abc[2]), exact_square(exact_mul(r, exact_square(r))));
    sum = priced_add(priced_add(sum, repulsion), exact_neg(attraction));
    sum.size = exact_add(sum.size, exact_add(exact_mul(decay, repulsion), attraction));
    return priced_add(sum, exact_div(exact_of(sign), r));
}

static json_t *draw_coulomb(const trial *t, tensor *problem) {
    const bool charged = draw_chance(t, 0.3);
    const size_t k = charged ? 2 : draw_between(t, 2, 3), n = draw_between(t, k, 5);
    set_shape(problem, k, n);
    const clouds where = draw_clouds(t, problem, draw_between(t, 1, 3));
    const double penalty = draw_chance(t, 0.3) ? (double)INFINITY : draw_power(t, 0, 15);
    const double unlike[3] = {charged ? 3 : 0, 2, charged ? 0.01 : 0};
    double charges[MAX_POINTS] = {0};
    for (size_t j = 0; j < n; j++)
        charges[j] = j % 2 ? -1 : 1;
    for (size_t e = 0; e < problem->tuples; e++) {
        for (size_t pair = 0; pair < k * (k - 1) / 2; pair++) {
            const size_t j = tensor_index(problem, e, pair);
            const size_t l = tensor_index(problem, e, (pair + 1) % k);
            const exact r = distance(&where, j, l);
            priced *entry = &problem->entries[e];
            *entry = mpq_sgn(r) == 0 || (charged && j % 2 == l % 2)
                         ? priced_add(*entry, exact_of(penalty))
                         : add_energy(*entry, r, charged ? -1 : 1, unlike);
        }
    }
    json_t *cost = json_pack("{s:s, s:o, s:o}", "type", charged ? "coulomb-buckingham" : "coulomb",
                             "points", json_points(&where, n), "penalty", otb_json_real(penalty));
    if (charged)
        json_object_update_new(cost, json_pack("{s:o, s:[iii], s:o}", "charges",
                                               otb_json_reals(charges, n), "like", 1, 1, 0,
                                               "unlike", otb_json_reals(unlike, 3)));
    return cost;
}

/* The tuple (t, s) costs C(t + s) less the weights of t + s. */
static json_t *draw_shifted(const trial *t, tensor *problem) {
    const size_t k = draw_between(t, 2, 3), n = draw_between(t, 2, 3);
    const cost_style style = draw_cost_style(t, true);
    tensor inner = {0};
    set_shape(&inner, k, n);
    set_shape(problem, k + 1, n);
    json_t *cost = draw_factors(t, &inner, style);
    double weights[MAX_MARGINALS * MAX_POINTS] = {0};
    for (size_t at = 0; at < k * n; at++)
        weights[at] = style.unit * draw_real(t, -1, 1);
    for (size_t e = 0; e < problem->tuples; e++) {
        priced *entry = &problem->entries[e];
        size_t moved = 0;
        for (size_t i = 0; i < k; i++) {
            const size_t j = (tensor_index(problem, e, i) + tensor_index(problem, e, k)) % n;
            moved = moved * n + j;
            *entry = priced_add(*entry, exact_of(-weights[i * n + j]));
        }
        *entry = (priced){exact_add(entry->cost, inner.entries[moved].cost),
                          exact_add(entry->size, inner.entries[moved].size)};
    }
    return json_pack("{s:s, s:o, s:o}", "type", "shifted", "cost", cost, "weights",
                     json_table(weights, (const size_t[]){k, n}, 2));
}

void pose_structured(trial *t) {
    static json_t *(*const kinds[])(const trial *, tensor *) = {
        draw_subgraph,    draw_knapsack, draw_ising,   draw_two_sat,
        draw_determinant, draw_coulomb,  draw_coulomb, draw_shifted};
    tensor problem = {0};
    json_t *cost = kinds[draw_between(t, 0, OTB_COUNT(kinds) - 1)](t, &problem);
    const marginals masses = draw_marginals(t, &problem);
    t->problem = "mot";
    write_mot(t, &problem, &masses, cost);
    t->truth = transport_truth(&problem);
}
