/* The checker. A cycle's mean is an upper bound. Potentials cancel around a cycle, so the least
 * reduced cost c(u, v) + p(u) - p(v) is a lower bound. It need only range over arcs inside the
 * blocks of a topological order, which is itself tested arc by arc; if no arc lies inside a block,
 * there is no cycle. For whole costs the same inequalities are proved again in integers. */
#include "core/problems/mmc/checks/check.h"

#include "core/solve/grade.h"

/* Arcs that may be relaxed to mend potentials that doubles hold too coarsely. */
enum { REPAIR_BUDGET = 1 << 24, LEAST_PASSES = 2 };
/* Of the mean: OTB_OPTIMAL_GAP times this is a few of its ulps. */
static const double least_share = 1e-6;

typedef struct measured_cycle {
    size_t length;
    long double sum;
    __int128 whole_sum;
    double largest, size; /* its largest cost, and the sum of |cost| */
} measured_cycle;

/* Of the arcs inside a component. */
typedef struct block {
    size_t arc_count;
    double least, bound; /* the least cost, and the least reduced cost */
} block;

typedef struct checker {
    otb_pool *pool;
    const otb_mmc *mmc;
    const otb_mmc_answer *answer;
    otb_check *check;
    otb_mmc_digraph graph;
    otb_components components;
    block *blocks;
    __int128 *scaled; /* potentials times a denominator */
    uint32_t *place;  /* for otb_mmc_prove_bound */
} checker;

static long double mean_of(const measured_cycle *cycle) {
    return cycle->sum / (long double)cycle->length;
}

static void check_vertices(const checker *c, const uint32_t *vertices, size_t count, bool *seen) {
    for (size_t i = 0; i < count && !c->check->rejected; i++) {
        if (vertices[i] >= c->graph.vertex_count)
            otb_reject(c->check, "vertex index %u is not below %zu", vertices[i],
                       c->graph.vertex_count);
        else if (seen[vertices[i]])
            otb_reject(c->check, "vertex index %u is listed twice", vertices[i]);
        else
            seen[vertices[i]] = true;
    }
}

static otb_status check_shape(const checker *c, otb_error *error) {
    const otb_mmc_answer *answer = c->answer;
    const size_t n = c->graph.vertex_count;
    bool *seen = OTB_NEW(c->pool, 2 * n, bool);
    OTB_TRY(otb_pool_status(c->pool, error));
    check_vertices(c, answer->cycle, answer->length, seen);
    check_vertices(c, answer->component_cycles, answer->component_length, seen + n);
    if (answer->potentials && answer->potential_count != n)
        return otb_reject(c->check, "there are %zu potentials for %zu vertices",
                          answer->potential_count, n);
    for (size_t v = 0; answer->potentials && v < n; v++)
        if (!isfinite(answer->potentials[v]))
            return otb_reject(c->check, "potential %zu is not finite", v);
    return OTB_OK;
}

static otb_status scan_blocks(const checker *c, otb_error *error) {
    const uint32_t *of = c->components.of;
    const double *p = c->answer->potentials;
    for (size_t b = 0; b < c->components.count; b++)
        c->blocks[b] = (block){.least = INFINITY, .bound = INFINITY};
    for (size_t u = 0; u < c->graph.vertex_count; u++) {
        const otb_mmc_row row = otb_mmc_row_at(&c->graph, OTB_MMC_OUT, u);
        block inside = c->blocks[of[u]];
        for (size_t k = 0; k < row.count; k++) {
            const size_t v = row.end[k];
            if (of[v] < of[u])
                return OTB_FAIL(error, OTB_INTERNAL_ERROR, "the components are out of order");
            if (of[v] > of[u])
                continue;
            const double cost = row.cost[k];
            const double reduced = p ? (double)(cost + ((long double)p[u] - p[v])) : cost;
            inside.arc_count++;
            inside.least = cost < inside.least ? cost : inside.least;
            inside.bound = reduced < inside.bound ? reduced : inside.bound;
        }
        c->blocks[of[u]] = inside;
    }
    return OTB_OK;
}

static measured_cycle measure(const checker *c, const uint32_t *vertices, size_t length) {
    measured_cycle cycle = {.length = length, .largest = -INFINITY};
    for (size_t i = 0; i < length; i++) {
        const uint32_t u = vertices[i], v = vertices[i + 1 < length ? i + 1 : 0];
        const otb_mmc_row row = otb_mmc_row_at(&c->graph, OTB_MMC_OUT, u);
        double cost = INFINITY;
        for (size_t k = 0; k < row.count; k++)
            if (row.end[k] == v && row.cost[k] < cost)
                cost = row.cost[k];
        if (isinf(cost)) {
            otb_reject(c->check, "the cycle does not close: no arc goes from vertex index %u to %u",
                       u, v);
            break;
        }
        cycle.sum += cost;
        cycle.whole_sum += c->mmc->integral ? (int64_t)cost : 0;
        cycle.largest = fmax(cycle.largest, cost);
        cycle.size += fabs(cost);
    }
    return cycle;
}

static otb_mmc_fraction lowest_terms(const measured_cycle *cycle) {
    __int128 divisor = cycle->length, rest = cycle->whole_sum % divisor;
    for (rest = rest < 0 ? -rest : rest; rest != 0;) {
        const __int128 next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    return (otb_mmc_fraction){cycle->whole_sum / divisor, (__int128)cycle->length / divisor};
}

/* Whether integers q exist with denominator * c(u, v) + q(u) - q(v) >= numerator inside block b.
 * They are the answer's potentials, scaled and rounded; a pass that lowers none is the proof. */
static bool proves_exactly(const checker *c, size_t b, otb_mmc_fraction mean) {
    const uint32_t *members = c->components.members + c->components.first[b];
    const size_t size = otb_component_size(&c->components, b);
    __int128 *q = c->scaled;
    for (size_t i = 0; i < size; i++) {
        const long double scaled =
            c->answer->potentials[members[i]] * (long double)mean.denominator;
        if (fabsl(scaled) > 0x1p100L)
            return false;
        q[members[i]] = (__int128)floorl(scaled + 0.5L);
    }
    for (size_t pass = 0; pass <= size && pass <= REPAIR_BUDGET / c->graph.arc_count; pass++) {
        bool holds = true;
        for (size_t i = 0; i < size; i++) {
            const otb_mmc_row row = otb_mmc_row_at(&c->graph, OTB_MMC_OUT, members[i]);
            for (size_t k = 0; k < row.count; k++) {
                const __int128 most =
                    q[members[i]] + mean.denominator * (int64_t)row.cost[k] - mean.numerator;
                if (c->components.of[row.end[k]] == b && q[row.end[k]] > most) {
                    q[row.end[k]] = most;
                    holds = false;
                }
            }
        }
        if (holds)
            return true;
    }
    return false;
}

/* The costs that could matter lie between the least one and the cycle's largest. The second term
 * covers the rounding of the mean itself. */
static double spread_of(const measured_cycle *cycle, double least) {
    return fmax(cycle->largest - least, least_share * fabs((double)mean_of(cycle)));
}

/* A gap is measured against what the cycle itself pays, so no cost of an unused arc loosens it. In
 * a geometric mean it is a relative error already. */
static double scale_of(const checker *c, const measured_cycle *cycle, double spread) {
    return c->mmc->geometric ? fmin(fmax(spread, least_share), 1)
                             : fmin(spread, cycle->size / (double)cycle->length);
}

/* In the units of the costs. */
typedef struct verdict {
    double mean, bound, scale;
    bool exact;
} verdict;

static bool is_optimal(const verdict *found) {
    return found->mean - found->bound <= OTB_OPTIMAL_GAP * found->scale;
}

/* Tries to raise the bound of each block to well within the gap of an optimum. */
static otb_status repair_bound(const checker *c, size_t first, size_t end, verdict *found,
                               otb_error *error) {
    otb_mmc_claim claim = {.graph = &c->graph,
                           .components = &c->components,
                           .bound = found->mean - OTB_OPTIMAL_GAP / 16 * found->scale,
                           .potentials = c->answer->potentials,
                           .passes = LEAST_PASSES + REPAIR_BUDGET / c->graph.arc_count,
                           .place = c->place};
    bool proved = true;
    for (claim.block = first; proved && claim.block < end; claim.block++)
        if (c->blocks[claim.block].bound < claim.bound)
            OTB_TRY(otb_mmc_prove_bound(&claim, c->check->clock, &proved, error));
    if (proved)
        found->bound = claim.bound;
    return OTB_OK;
}

/* How much better than `cycle` a cycle in blocks first to end - 1 could be. */
static otb_status compare(const checker *c, const measured_cycle *cycle, size_t first, size_t end,
                          verdict *found, otb_error *error) {
    const double mean = (double)mean_of(cycle);
    double least = INFINITY, bound = mean;
    for (size_t b = first; b < end; b++) {
        least = fmin(least, c->blocks[b].least);
        bound = fmin(bound, c->blocks[b].bound);
    }
    const double spread = spread_of(cycle, least);
    const bool near = c->answer->potentials && mean - bound <= OTB_OPTIMAL_GAP * spread;
    bool exact = c->mmc->integral && near;
    for (size_t b = first; exact && b < end; b++)
        exact = c->blocks[b].arc_count == 0 || proves_exactly(c, b, lowest_terms(cycle));
    *found = (verdict){mean, exact ? mean : bound, scale_of(c, cycle, spread), exact};
    if (near && !is_optimal(found) && c->check->clock)
        return repair_bound(c, first, end, found, error);
    return OTB_OK;
}

/* An error and the scale that it must meet, in the units of the weights. */
typedef struct shortfall {
    double gap, scale;
} shortfall;

static shortfall shortfall_of(const otb_mmc *mmc, const verdict *found) {
    const double value = otb_mmc_value_of(mmc, found->mean);
    return (shortfall){fabs(value - otb_mmc_value_of(mmc, found->bound)),
                       mmc->geometric ? value * found->scale : found->scale};
}

/* Fills mean[b] from the listed cycle of each block. `worst` takes the largest error, and the least
 * scale, of those that are not optimal. */
static otb_status measure_blocks(const checker *c, double *mean, bool *exact, shortfall *worst,
                                 otb_error *error) {
    const otb_mmc_answer *answer = c->answer;
    const bool lone = answer->component_length == 0; /* then `cycle` is the whole list */
    const uint32_t *list = lone ? answer->cycle : answer->component_cycles;
    const size_t count = lone ? answer->length : answer->component_length;
    for (size_t at = 0, end = 0; at < count; at = end) {
        const size_t b = c->components.of[list[at]];
        while (end < count && c->components.of[list[end]] == b)
            end++;
        const measured_cycle cycle = measure(c, list + at, end - at);
        if (isfinite(mean[b]))
            otb_reject(c->check, "the component of vertex index %u has two cycles", list[at]);
        if (c->check->rejected)
            break;
        verdict found;
        OTB_TRY(compare(c, &cycle, b, b + 1, &found, error));
        mean[b] = found.mean;
        *exact = *exact && found.exact;
        const shortfall own = shortfall_of(c->mmc, &found);
        if (!is_optimal(&found))
            *worst = (shortfall){fmax(worst->gap, own.gap), fmin(worst->scale, own.scale)};
    }
    return OTB_OK;
}

/* A vertex's cycle time is the best mean among the blocks that it reaches. */
static otb_status check_cycle_times(const checker *c, otb_mmc_findings *findings, shortfall *worst,
                                    otb_error *error) {
    const otb_components *components = &c->components;
    double *mean = OTB_NEW(c->pool, components->count, double);
    findings->times = OTB_NEW(c->pool, c->graph.vertex_count, double);
    OTB_TRY(otb_pool_status(c->pool, error));
    for (size_t b = 0; b < components->count; b++)
        mean[b] = INFINITY;
    OTB_TRY(measure_blocks(c, mean, &findings->exact, worst, error));
    for (size_t b = components->count; b-- > 0;) {
        const uint32_t *members = components->members + components->first[b];
        if (c->blocks[b].arc_count > 0 && isinf(mean[b]))
            return otb_reject(c->check,
                              "cycle times need a cycle in the component of vertex index %u",
                              members[0]);
        for (size_t i = 0; i < otb_component_size(components, b); i++) {
            const otb_mmc_row row = otb_mmc_row_at(&c->graph, OTB_MMC_OUT, members[i]);
            for (size_t k = 0; k < row.count; k++)
                mean[b] = fmin(mean[b], mean[components->of[row.end[k]]]);
        }
        for (size_t i = 0; i < otb_component_size(components, b); i++)
            findings->times[members[i]] =
                isinf(mean[b]) ? (double)NAN : otb_mmc_value_of(c->mmc, mean[b]);
    }
    return OTB_OK;
}

static void check_acyclic(const checker *c) {
    for (size_t b = 0; b < c->components.count; b++)
        if (c->blocks[b].arc_count > 0)
            otb_reject(c->check, "the answer has no cycle, but vertex index %u lies on one",
                       c->components.members[c->components.first[b]]);
    c->check->infeasible = !c->check->rejected;
}

/* value + gap, which stays apart from the value however small the gap is. */
static double widened(double value, double gap) {
    return gap != 0 && value + gap == value ? nextafter(value, copysign(INFINITY, gap))
                                            : value + gap;
}

/* One gap speaks for the whole answer, so it widens to the error of any cycle time. */
static void state_bounds(const checker *c, const verdict *found, shortfall worst) {
    otb_check *check = c->check;
    const double value = check->value = otb_mmc_value_of(c->mmc, found->mean);
    const double bound = otb_mmc_value_of(c->mmc, found->bound);
    check->scale = fmin(shortfall_of(c->mmc, found).scale, worst.scale);
    check->lower_bound = c->mmc->maximise ? value : fmin(bound, widened(value, -worst.gap));
    check->upper_bound = c->mmc->maximise ? fmax(bound, widened(value, worst.gap)) : value;
    if (!c->answer->potentials)
        *(c->mmc->maximise ? &check->upper_bound : &check->lower_bound) = NAN;
}

otb_status otb_mmc_check(otb_pool *pool, const otb_mmc *mmc, const otb_mmc_answer *answer,
                         otb_check *check, otb_mmc_findings *findings, otb_error *error) {
    checker c = {.pool = pool, .mmc = mmc, .answer = answer, .check = check};
    *findings = (otb_mmc_findings){.exact = true};
    OTB_TRY(otb_mmc_digraph_new(pool, mmc, &c.graph, error));
    OTB_TRY(check_shape(&c, error));
    if (check->rejected)
        return OTB_OK;
    OTB_TRY(otb_mmc_components(pool, &c.graph, &c.components, error));
    OTB_TRY(otb_mmc_audit_graph(&c.graph, &c.components, error));
    c.blocks = OTB_NEW(pool, c.components.count, block);
    c.scaled = OTB_NEW(pool, mmc->integral ? c.graph.vertex_count : 0, __int128);
    c.place = OTB_NEW(pool, c.graph.vertex_count, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(scan_blocks(&c, error));
    const measured_cycle cycle = measure(&c, answer->cycle, answer->length);
    if (answer->length == 0)
        check_acyclic(&c);
    shortfall worst = {0, INFINITY};
    if (mmc->cycle_times && !check->rejected)
        OTB_TRY(check_cycle_times(&c, findings, &worst, error));
    if (check->rejected || answer->length == 0)
        return OTB_OK;
    verdict found;
    OTB_TRY(compare(&c, &cycle, 0, c.components.count, &found, error));
    state_bounds(&c, &found, worst);
    findings->mean = lowest_terms(&cycle);
    findings->exact = findings->exact && found.exact;
    return OTB_OK;
}
