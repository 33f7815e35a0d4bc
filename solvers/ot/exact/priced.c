/* Transport by the network simplex method on a growing set of candidate arcs.
 *
 * The first candidates are the pairs of least reduced cost under guessed duals. Each round solves
 * on the candidates, then prices every pair and adds the most violated of each row and column. The
 * penalty for unrouted mass starts small and grows only while mass is left, so dear or forbidden
 * pairs that are not needed never reach the potentials. It ends when no pair is violated and no
 * mass is left, or when no finite cost leads from the surplus to the shortage. */
#include "core/base/numeric.h"
#include "solvers/ot/exact/methods.h"
#include "solvers/ot/exact/pricer.h"
#include "solvers/ot/exact/simplex.h"
#include "solvers/ot/exact/tuning.h"

#include <float.h>

/* Duals that are this much larger than the plan's costs have too few digits left to prove it. */
static const double max_dual_ratio = 0x1p13;

typedef struct level {
    const otb_ot_data *data;
    const otb_units *units;
    size_t n, nodes;
    otb_pool *pool;
    otb_pricer pricer;
    otb_simplex simplex;
    otb_arc *arcs;
    size_t arc_count, arc_capacity;
    otb_flow_plan *plan;
} level;

/* Potentials are -u and v, so this turns either into the other. */
static void flip_sources(const level *at, const double *from, double *to) {
    for (size_t v = 0; v < at->nodes; v++)
        to[v] = v < at->n ? -from[v] : from[v];
}

static void add_arc(level *at, size_t i, size_t j) {
    at->arcs[at->arc_count++] =
        (otb_arc){(uint32_t)i, (uint32_t)(at->n + j), otb_ot_cost(at->data, i, j)};
}

static otb_status add_listed_arcs(level *at, otb_error *error) {
    const otb_shortlist *rows = &at->pricer.lists[OTB_SOURCES];
    const otb_shortlist *columns = &at->pricer.lists[OTB_TARGETS];
    OTB_RESERVE(at->pool, at->arcs, at->arc_capacity, at->arc_count + at->nodes * rows->width,
                otb_arc);
    OTB_TRY(otb_pool_status(at->pool, error));
    for (size_t i = 0; i < rows->lines; i++)
        for (size_t k = 0; k < rows->length[i]; k++)
            add_arc(at, i, rows->index[i * rows->width + k]);
    for (size_t j = 0; j < columns->lines; j++) {
        for (size_t k = 0; k < columns->length[j]; k++) {
            const size_t i = columns->index[j * columns->width + k];
            if (!otb_shortlist_has(rows, i, j))
                add_arc(at, i, j);
        }
    }
    return OTB_OK;
}

/* Where many costs tie, all lists name the same few partners, and only these arcs reach the rest.
 */
static otb_status add_planned_arcs(level *at, otb_error *error) {
    const otb_flow_plan *plan = at->plan;
    OTB_RESERVE(at->pool, at->arcs, at->arc_capacity, at->arc_count + plan->count, otb_arc);
    OTB_TRY(otb_pool_status(at->pool, error));
    for (size_t k = 0; k < plan->count; k++) {
        const otb_shipment pair = plan->shipments[k];
        if (!otb_shortlist_has(&at->pricer.lists[OTB_SOURCES], pair.source, pair.target))
            add_arc(at, pair.source, pair.target);
    }
    return OTB_OK;
}

/* From the reduced costs of the first candidates: four times their mean, or with care the least
 * above 0. */
static double first_penalty(const level *at, bool careful) {
    const otb_shortlist *rows = &at->pricer.lists[OTB_SOURCES];
    double least = INFINITY;
    double mean = 0;
    for (size_t i = 0; i < rows->lines; i++) {
        for (size_t k = 0; k < rows->length[i]; k++) {
            const double key = rows->key[i * rows->width + k];
            least = key > 0 && key < least ? key : least;
            mean += key / (double)(rows->lines * rows->width);
        }
    }
    if (isinf(least))
        return DBL_MIN;
    return careful ? least : fmax(least, 4 * mean);
}

/* The least reduced cost from a source with a surplus to a target that is short. */
static double cheapest_crossing(level *at) {
    bool *marks = at->plan->stranded;
    double *dual = at->plan->dual;
    otb_simplex_mark_short(&at->simplex, marks);
    for (size_t v = 0; v < at->nodes; v++) {
        marks[v] = marks[v] != (v < at->n);
        dual[v] = marks[v] ? dual[v] : -(double)INFINITY;
    }
    otb_pricer_scan(&at->pricer, dual, 1, INFINITY);
    const otb_shortlist *rows = &at->pricer.lists[OTB_SOURCES];
    double least = INFINITY;
    for (size_t i = 0; i < at->n; i++)
        least = rows->length[i] ? fmin(least, rows->key[i]) : least;
    return least;
}

static otb_status run_rounds(level *at, otb_run *run, otb_error *error) {
    otb_simplex *simplex = &at->simplex;
    for (bool priced = false;; priced = true) {
        const uint64_t pivots = otb_simplex_solve(simplex, at->arcs, at->arc_count, run);
        run->progress.work += pivots;
        const int64_t unrouted = otb_simplex_unrouted(simplex);
        const bool routed = unrouted <= at->units->dust;
        if (run->stop != OTB_STOP_NONE || (priced && pivots == 0 && routed))
            return OTB_OK;
        flip_sources(at, simplex->potential, at->plan->dual);
        otb_pricer_scan(&at->pricer, at->plan->dual, OTB_PRICED_LATER_WIDTH,
                        -2 * simplex->tolerance);
        const size_t known = at->arc_count;
        OTB_TRY(add_listed_arcs(at, error));
        if (routed && at->arc_count == known)
            return OTB_OK;
        if (!routed && pivots == 0) {
            const double crossing = cheapest_crossing(at);
            if (isinf(crossing)) {
                at->plan->infeasible =
                    (double)unrouted > OTB_NEGLIGIBLE_MASS * (double)at->units->total;
                return OTB_OK;
            }
            simplex->penalty += fmax(crossing, 0) + 4 * simplex->tolerance;
        }
        if (!routed)
            simplex->penalty *= 2;
        if (!isfinite(simplex->penalty))
            return OTB_FAIL(error, OTB_NUMERICAL_ERROR, "the duals overflow; scale the costs down");
        if (!otb_run_step(run, 0))
            return OTB_OK;
    }
}

/* Copies out the flows and duals. Returns the sum of |cost| times mass. */
static double read_plan(const level *at) {
    otb_flow_plan *plan = at->plan;
    double size = 0;
    plan->count = 0;
    for (uint32_t v = 0; v < at->nodes; v++) {
        const otb_tree_node *node = &at->simplex.nodes[v];
        if (node->parent == at->nodes || node->flow == 0)
            continue;
        const uint32_t source = node->up ? v : node->parent;
        const uint32_t target = (node->up ? node->parent : v) - (uint32_t)at->n;
        plan->shipments[plan->count++] = (otb_shipment){source, target, node->flow};
        size += fabs(node->cost) * ((double)node->flow / (double)at->units->total);
    }
    flip_sources(at, at->simplex.potential, plan->dual);
    return size;
}

/* Solves from the sources' duals in the plan. */
static otb_status attempt(level *at, bool careful, otb_run *run, otb_error *error) {
    double *dual = at->plan->dual;
    double *guess = OTB_NEW(at->pool, at->nodes, double);
    OTB_TRY(otb_pool_status(at->pool, error));
    otb_pricer_transform(&at->pricer, OTB_TARGETS, dual);
    flip_sources(at, dual, guess);
    OTB_TRY(otb_simplex_new(at->pool, at->nodes, at->units->supply, guess, &at->simplex, error));
    otb_pricer_scan(&at->pricer, dual, OTB_PRICED_FIRST_WIDTH, INFINITY);
    OTB_TRY(add_listed_arcs(at, error));
    OTB_TRY(add_planned_arcs(at, error));
    at->simplex.penalty = first_penalty(at, careful);
    return run_rounds(at, run, error);
}

static void start_cold(level *at) {
    otb_fill(at->plan->dual, at->nodes, 0);
    otb_pricer_transform(&at->pricer, OTB_SOURCES, at->plan->dual);
}

otb_status otb_solve_priced(const otb_ot_data *data, const otb_units *units, bool warm,
                            otb_run *run, otb_flow_plan *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    level at = {.data = data,
                .units = units,
                .n = data->source.count,
                .nodes = data->source.count + data->target.count,
                .pool = &scratch,
                .plan = plan};
    OTB_TRY(otb_pricer_new(&scratch, data, OTB_PRICED_FIRST_WIDTH, true, &at.pricer, error));
    if (!warm)
        start_cold(&at);
    if (otb_run_expired(run)) {
        otb_pricer_transform(&at.pricer, OTB_TARGETS, plan->dual);
        return OTB_OK;
    }
    OTB_TRY(attempt(&at, false, run, error));
    const double size = read_plan(&at);
    if (run->stop != OTB_STOP_NONE || plan->infeasible ||
        at.simplex.magnitude <= max_dual_ratio * size)
        return OTB_OK;
    start_cold(&at);
    OTB_TRY(attempt(&at, true, run, error));
    read_plan(&at);
    return OTB_OK;
}
