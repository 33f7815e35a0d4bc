/* Algorithms 4.2 and 4.3. Algorithm 4.2 sends each surplus to vertex 0 along one tree and each
 * deficit from it along the other. However it pairs them, a tree arc ends up carrying the total of
 * its subtree, so one pass from the leaves gives the same circulation. */
#include "solvers/mmc/rounding.h"

/* Below exp(-50) a term cannot change a sum of doubles that holds a 1. */
static const double negligible_exponent = -50;

/* The thesis's own constant: the quantum is alpha = eps / (40 m d w). */
static const double alpha_divisor = 40;

/* The position of the cheapest arc from u to v. */
static size_t cheapest_position(otb_mmc_row row, uint32_t v) {
    size_t best = SIZE_MAX;
    for (size_t k = 0; k < row.count; k++)
        if (row.end[k] == v && (best == SIZE_MAX || row.cost[k] < row.cost[best]))
            best = k;
    return best;
}

static void locate_tree_arcs(otb_mmc_circulation *c) {
    for (size_t u = 0; u < c->part->vertex_count; u++)
        c->detours[OTB_MMC_OUT][u].position = c->detours[OTB_MMC_IN][u].position = SIZE_MAX;
    for (size_t u = 0; u < c->part->vertex_count; u++) {
        const otb_mmc_row row = otb_mmc_row_at(c->part, OTB_MMC_OUT, u);
        if (u > 0)
            c->detours[OTB_MMC_IN][u].position =
                cheapest_position(row, c->trees[OTB_MMC_IN].parent[u]);
        for (size_t k = 0; k < row.count; k++) {
            const size_t v = row.end[k];
            if (v == 0 || c->trees[OTB_MMC_OUT].parent[v] != u)
                continue;
            size_t *position = &c->detours[OTB_MMC_OUT][v].position;
            if (*position == SIZE_MAX || row.cost[k] < row.cost[*position])
                *position = k;
        }
    }
}

otb_status otb_mmc_circulation_new(otb_pool *pool, const otb_mmc_digraph *part,
                                   otb_mmc_circulation *c, otb_error *error) {
    const size_t n = part->vertex_count;
    *c = (otb_mmc_circulation){
        .part = part,
        .detours = {OTB_NEW(pool, n, otb_mmc_detour), OTB_NEW(pool, n, otb_mmc_detour)},
        .surplus = OTB_NEW(pool, n, int64_t)};
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_mmc_search(pool, part, OTB_MMC_OUT, &c->trees[OTB_MMC_OUT], error));
    OTB_TRY(otb_mmc_search(pool, part, OTB_MMC_IN, &c->trees[OTB_MMC_IN], error));
    c->diameter = c->trees[OTB_MMC_OUT].height + c->trees[OTB_MMC_IN].height;
    locate_tree_arcs(c);
    return OTB_OK;
}

double otb_mmc_cost_size(const otb_mmc_digraph *part) {
    return fmin(part->greatest - part->least, fmax(fabs(part->least), fabs(part->greatest)));
}

static inline double reduced_cost(const otb_mmc_circulation *c, size_t u, size_t v, double cost) {
    return cost + (c->potentials[u] - c->potentials[v]);
}

/* floor(P / alpha). */
static inline int64_t quantised(const otb_mmc_circulation *c, size_t u, size_t v, double cost) {
    const double exponent = c->level - c->eta * (reduced_cost(c, u, v, cost) - c->bound);
    return exponent >= 0 ? (int64_t)exp(exponent) : 0;
}

int64_t otb_mmc_flow_on(const otb_mmc_circulation *c, size_t u, size_t k, size_t head,
                        double cost) {
    const otb_mmc_detour *towards = &c->detours[OTB_MMC_IN][u];
    const otb_mmc_detour *away = &c->detours[OTB_MMC_OUT][head];
    int64_t flow = quantised(c, u, head, cost);
    if (towards->position == k)
        flow += towards->flow;
    if (c->trees[OTB_MMC_OUT].parent[head] == u && away->position == k)
        flow += away->flow;
    return flow;
}

/* Sets the dual bound, and returns the sum of exp(-eta * (reduced cost - bound)). */
static double normaliser(otb_mmc_circulation *c) {
    double sum = 0, bound = INFINITY;
    for (size_t u = 0; u < c->part->vertex_count; u++) {
        const otb_mmc_row row = otb_mmc_row_at(c->part, OTB_MMC_OUT, u);
        for (size_t k = 0; k < row.count; k++) {
            const double reduced = reduced_cost(c, u, row.end[k], row.cost[k]);
            const double exponent = c->eta * (bound - reduced);
            if (reduced < bound) {
                sum = sum * exp(-exponent) + 1;
                bound = reduced;
            } else if (exponent > negligible_exponent) {
                sum += exp(exponent);
            }
        }
    }
    c->bound = bound;
    return sum;
}

/* Counts the quantised flow into `total` and `surplus`, and returns its cost above the least. */
static long double tally_quantised(otb_mmc_circulation *c) {
    long double cost = 0;
    c->total = 0;
    for (size_t v = 0; v < c->part->vertex_count; v++)
        c->surplus[v] = 0;
    for (size_t u = 0; u < c->part->vertex_count; u++) {
        const otb_mmc_row row = otb_mmc_row_at(c->part, OTB_MMC_OUT, u);
        int64_t leaving = 0;
        double row_cost = 0;
        for (size_t k = 0; k < row.count; k++) {
            const int64_t flow = quantised(c, u, row.end[k], row.cost[k]);
            c->surplus[row.end[k]] += flow;
            leaving += flow;
            row_cost += (double)flow * (row.cost[k] - c->part->least);
        }
        c->surplus[u] -= leaving;
        c->total += leaving;
        cost += row_cost;
    }
    return cost;
}

/* Routes the surpluses in to vertex 0, or the deficits out from it. Returns the same cost. */
static long double route(otb_mmc_circulation *c, otb_mmc_direction direction) {
    const otb_mmc_tree *tree = &c->trees[direction];
    otb_mmc_detour *detours = c->detours[direction];
    for (size_t v = 0; v < tree->reached; v++) {
        const int64_t own = direction == OTB_MMC_IN ? c->surplus[v] : -c->surplus[v];
        detours[v].flow = own > 0 ? own : 0;
    }
    long double cost = 0;
    for (size_t at = tree->reached; at-- > 1;) {
        const uint32_t v = tree->order[at], parent = tree->parent[v];
        uint32_t head = 0;
        double arc_cost = 0;
        otb_mmc_arc_at(c->part, direction == OTB_MMC_IN ? v : parent, detours[v].position, &head,
                       &arc_cost);
        detours[parent].flow += detours[v].flow;
        c->total += detours[v].flow;
        cost += (long double)detours[v].flow * (arc_cost - c->part->least);
    }
    return cost;
}

void otb_mmc_round_to_circulation(otb_mmc_circulation *c, const double *potentials, double eta,
                                  double eps) {
    const double m = (double)c->part->arc_count, diameter = (double)c->diameter;
    /* 1 / alpha, kept so low that the total, detours included, fits in 63 bits. */
    const double units = fmin(alpha_divisor * m * diameter * otb_mmc_cost_size(c->part) / eps,
                              0x1p61 / (diameter + 1));
    c->potentials = potentials;
    c->eta = eta;
    c->level = log(units / normaliser(c));
    long double cost = tally_quantised(c);
    cost += route(c, OTB_MMC_IN);
    cost += route(c, OTB_MMC_OUT);
    c->mean = c->part->least + cost / (long double)c->total;
}
