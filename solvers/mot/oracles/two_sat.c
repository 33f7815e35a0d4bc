/* MIN of a 2-SAT cost (Proposition 5.7.1), exactly. The strong components of the implication graph
 * give a model, or show that there is none, in linear time; that settles MIN(0). Other weights ask
 * for the heaviest model, which is NP-hard: branch and bound with unit propagation, and the
 * local-ratio bound of weighted vertex cover. */
#include "core/problems/mot/costs/two_sat.h"
#include "solvers/mot/oracles/sources.h"

#include "core/base/components.h"
#include "solvers/mot/oracles/tree_search.h"

#include <math.h>
#include <string.h>

typedef struct implications {
    size_t *start;
    uint32_t *head;
    uint32_t *model; /* null: there is none */
    bool *set;       /* of each literal */
    uint32_t *trail; /* the literals that are set, in order */
    size_t depth;
    double *regret; /* of each literal: the weight that it gives up */
    double *unpaid; /* the part of that which the bound has not used */
    uint32_t *conflicts;
} implications;

/* Sets a literal and all that follows. Returns the regret, or inf for a contradiction. */
static double propagate(implications *graph, uint32_t literal) {
    double regret = 0;
    size_t at = graph->depth;
    graph->set[literal] = true;
    for (graph->trail[graph->depth++] = literal; at < graph->depth; at++) {
        const uint32_t from = graph->trail[at];
        if (graph->set[from ^ 1])
            return INFINITY;
        regret += graph->regret[from];
        for (size_t e = graph->start[from]; e < graph->start[from + 1]; e++)
            if (!graph->set[graph->head[e]]) {
                graph->set[graph->head[e]] = true;
                graph->trail[graph->depth++] = graph->head[e];
            }
    }
    return regret;
}

/* Completes search->tuple with the heavier value of each open variable. Returns a bound on the
 * regret of mending the clauses that this breaks, and a literal in most of them, or UINT32_MAX. */
static double complete(otb_tree_search *search, uint32_t *busiest) {
    const otb_two_sat *cost = search->mot->cost;
    const implications *graph = search->own;
    const size_t total = search->mot->marginals.total;
    for (size_t r = 0; r < total; r += 2)
        search->tuple[r / 2] = graph->set[r + 1] || (!graph->set[r] && graph->regret[r] > 0);
    memcpy(graph->unpaid, graph->regret, total * sizeof *graph->unpaid);
    memset(graph->conflicts, 0, total * sizeof *graph->conflicts);
    double bound = 0;
    uint32_t most = 0;
    *busiest = UINT32_MAX;
    for (size_t c = 0; c < cost->formula.clause_count && isfinite(bound); c++) {
        const uint32_t *clause = cost->literals + 2 * c, a = clause[0], b = clause[1];
        if (search->tuple[a / 2] == a % 2 || search->tuple[b / 2] == b % 2)
            continue;
        const double paid = fmin(graph->unpaid[a], graph->unpaid[b]);
        bound += paid;
        graph->unpaid[a] -= paid;
        graph->unpaid[b] -= a == b ? 0 : paid;
        for (size_t side = 0; side < 2; side++)
            if (++graph->conflicts[clause[side]] > most) {
                most++;
                *busiest = clause[side];
            }
    }
    return bound;
}

/* `reduced` is that of a model with no further regret. */
static void branch(otb_tree_search *search, double reduced) {
    implications *graph = search->own;
    uint32_t literal;
    if (!(reduced < search->cutoff) || !otb_tree_search_visit(search) ||
        !(reduced + complete(search, &literal) < search->cutoff))
        return;
    if (literal == UINT32_MAX) {
        otb_tree_search_offer(search);
        return;
    }
    for (uint32_t side = 0; side < 2; side++) {
        const size_t depth = graph->depth;
        branch(search, reduced + propagate(graph, literal ^ side));
        while (graph->depth > depth)
            graph->set[graph->trail[--graph->depth]] = false;
    }
}

static void explore(otb_tree_search *search) {
    const implications *graph = search->own;
    if (!graph->model)
        return;
    for (size_t r = 0; r < search->mot->marginals.total; r++)
        graph->regret[r] = fmax(search->weights[r ^ 1] - search->weights[r], 0);
    memcpy(search->tuple, graph->model, search->mot->marginals.count * sizeof *search->tuple);
    otb_tree_search_offer(search);
    branch(search, -1 - search->heaviest[0]);
}

/* The clause (a or b) is the arcs not a -> b and not b -> a. */
static void link_literals(const otb_two_sat *cost, size_t total, implications *graph) {
    const size_t arcs = 2 * cost->formula.clause_count;
    for (size_t e = 0; e < arcs; e++)
        graph->start[cost->literals[e] ^ 1]++;
    for (size_t r = 0; r < total; r++)
        graph->start[r + 1] += graph->start[r];
    for (size_t e = 0; e < arcs; e++)
        graph->head[--graph->start[cost->literals[e] ^ 1]] = cost->literals[e ^ 1];
}

static otb_status open_two_sat(otb_pool *pool, const otb_mot *mot, otb_run *run,
                               otb_mot_oracle *oracle, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_two_sat *cost = mot->cost;
    const size_t total = mot->marginals.total;
    const implications arrays = {.start = OTB_NEW(pool, total + 1, size_t),
                                 .head = OTB_NEW(pool, 2 * cost->formula.clause_count, uint32_t),
                                 .model = OTB_NEW(pool, total / 2, uint32_t),
                                 .set = OTB_NEW(pool, total, bool),
                                 .trail = OTB_NEW(pool, total, uint32_t),
                                 .regret = OTB_NEW(pool, total, double),
                                 .unpaid = OTB_NEW(pool, total, double),
                                 .conflicts = OTB_NEW(pool, total, uint32_t)};
    implications *graph = OTB_COPY(pool, &arrays, 1, implications);
    OTB_TRY(otb_pool_status(pool, error));
    link_literals(cost, total, graph);
    otb_components parts;
    OTB_TRY(otb_strong_components(&scratch, total, graph->start, graph->head, &parts, error));
    for (size_t r = 0; r < total && graph->model; r += 2) {
        graph->model[r / 2] = parts.of[r + 1] > parts.of[r]; /* the literal that comes later */
        if (parts.of[r + 1] == parts.of[r])
            graph->model = NULL;
    }
    return otb_tree_search_open(pool, mot, run, explore, graph, oracle, error);
}

const otb_mot_source otb_two_sat_source = {&otb_two_sat_cost, otb_tree_search_offers, open_two_sat};
