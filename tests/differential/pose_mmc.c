/* The minimum mean cycle, against a list of every simple cycle. */
#include "core/formats/json.h"
#include "tests/differential/judge.h"
#include "tests/differential/subjects.h"

enum { MAX_VERTICES = 8 };

typedef struct digraph {
    size_t count;
    bool maximise, geometric;
    exact cost[MAX_VERTICES][MAX_VERTICES]; /* of the cheapest arc; null if there is none */
    truth through[MAX_VERTICES];            /* of the cycles whose least vertex this is */
} digraph;

static void keep_better(truth *best, truth other) {
    if (exact_less(other.optimum, best->optimum)) {
        best->optimum = other.optimum;
        best->paid = other.paid;
    }
    if (exact_less(other.least, best->least))
        best->least = other.least;
}

static void extend(digraph *g, size_t first, size_t last, unsigned visited, priced sum) {
    if (g->cost[last][first]) {
        const priced cycle = priced_add(sum, g->cost[last][first]);
        const exact length = exact_of(__builtin_popcount(visited));
        const exact mean = exact_div(cycle.cost, length), paid = exact_div(cycle.size, length);
        /* An instance holds the logarithms of geometric weights, so those are rounded too. */
        const exact play =
            exact_mul(exact_of(DATA_ROUNDING), exact_add(exact_of(g->geometric), paid));
        keep_better(&g->through[first], (truth){mean, exact_sub(mean, play), paid, false});
    }
    for (size_t v = first + 1; v < g->count; v++)
        if (g->cost[last][v] && !(visited >> v & 1))
            extend(g, first, v, visited | 1U << v, priced_add(sum, g->cost[last][v]));
}

static exact from_logarithm(const digraph *g, exact cost) {
    return g->maximise ? exact_neg(exact_exp(exact_neg(cost))) : exact_exp(cost);
}

/* The best of the cycles that the vertices in `reached` lead to, in the units of the weights. */
static truth best_from(const digraph *g, unsigned reached) {
    truth best = {.negated = g->maximise};
    for (size_t step = 0; step < g->count * g->count * g->count; step++) {
        const size_t u = step / g->count % g->count, v = step % g->count;
        if (g->cost[u][v] && (reached >> u & 1))
            reached |= 1U << v;
    }
    for (size_t v = 0; v < g->count; v++)
        if (reached >> v & 1)
            keep_better(&best, g->through[v]);
    if (g->geometric && best.optimum) {
        best.optimum = from_logarithm(g, best.optimum);
        best.least = from_logarithm(g, best.least);
        best.paid = exact_abs(best.optimum);
    }
    return best;
}

/* Each cycle time is judged as the value of a report of its own. */
static const char *inspect_cycle_times(const trial *t, const json_t *report) {
    const digraph *g = t->data;
    for (size_t v = 0; v < g->count; v++) {
        trial own = {.pool = t->pool, .truth = best_from(g, 1U << v)};
        json_t *time = json_array_get(json_object_get(report, "cycle_times"), v);
        const char *status = json_is_number(time) ? report_text(report, "status") : "infeasible";
        const json_t *alone = otb_json_adopt(
            t->pool, json_pack("{s:s, s:b, s:O}", "status", status, "verified", 1, "value", time));
        assert_that(alone, "vertex %zu has no cycle time", v + 1);
        const fault found = judge_report(&own, alone, NULL);
        if (found.kind != FAULT_NONE)
            return otb_format(t->pool, "the cycle time of vertex %zu: %s", v + 1, found.reason);
    }
    return NULL;
}

static void add_arc(digraph *g, size_t u, size_t v, double weight) {
    const exact level = g->geometric ? exact_log(exact_of(weight)) : exact_of(weight);
    const exact cost = g->maximise ? exact_neg(level) : level;
    if (exact_less(cost, g->cost[u][v]))
        g->cost[u][v] = cost;
}

void pose_mmc(trial *t) {
    digraph *g = OTB_NEW(t->pool, 1, digraph);
    g->count = draw_between(t, 1, MAX_VERTICES);
    g->maximise = draw_chance(t, 0.4);
    g->geometric = draw_chance(t, 0.15);
    const size_t arcs = draw_between(t, g->count, 4 * g->count);
    const cost_style style = draw_cost_style(t, false);
    const bool loops = draw_chance(t, 0.3), negative = draw_chance(t, g->maximise ? 0.5 : 0.1);
    /* Potentials hide the weights, and cancel around every cycle. */
    const double hidden = draw_chance(t, 0.15) ? style.unit * draw_power(t, 0, 9) : 0;
    /* Huge gains on the arcs out of one vertex, which the arcs into it more than cancel. */
    const double lure = draw_chance(t, 0.15) ? style.unit * draw_power(t, 3, 40) : 0;
    otb_text file = {.pool = t->pool};
    otb_text_add(&file, "p sp %zu %zu\n", g->count, arcs);
    for (size_t a = 0; a < arcs; a++) {
        const size_t u = draw_between(t, 0, g->count - 1);
        const size_t v = (u + draw_between(t, 1, g->count - (!loops && g->count > 1))) % g->count;
        double weight =
            (negative ? -1 : 1) * draw_cost(t, &style) + hidden * ((double)u - (double)v);
        if (lure > 0 && (u == 0) != (v == 0))
            weight = (g->maximise ? -lure : lure) * (u == 0 ? -1 : 1000);
        if (g->geometric)
            weight = weight == 0 ? style.unit : fabs(weight);
        add_arc(g, u, v, weight);
        otb_text_add(&file, "a %zu %zu %.17g\n", u + 1, v + 1, weight);
    }
    for (size_t v = 0; v < g->count; v++)
        extend(g, v, v, 1U << v, priced_term(exact_of(0)));
    t->problem = "mmc";
    t->truth = best_from(g, ~0U);
    t->data = g;
    trial_input(t, "graph.gr", otb_text_string(&file));
    if (g->maximise)
        trial_option(t, "max", NULL);
    if (g->geometric)
        trial_option(t, "geometric", NULL);
    if (draw_chance(t, 0.3)) {
        trial_option(t, "cycle-times", NULL);
        t->inspect = inspect_cycle_times;
    }
}
