#include "solvers/mmc/parts.h"

#include <string.h>

otb_status otb_mmc_policy_new(otb_pool *pool, size_t vertex_count, otb_mmc_policy *policy,
                              otb_error *error) {
    *policy = (otb_mmc_policy){.vertex_count = vertex_count,
                               .next = OTB_NEW(pool, vertex_count, uint32_t),
                               .mark = OTB_NEW(pool, vertex_count, uint32_t),
                               .cost = OTB_NEW(pool, vertex_count, double)};
    return otb_pool_status(pool, error);
}

double otb_mmc_policy_greedy(otb_mmc_policy *policy, const otb_mmc_digraph *part,
                             const double *potentials) {
    double bound = INFINITY;
    for (size_t v = 0; v < part->vertex_count; v++) {
        const otb_mmc_row row = otb_mmc_row_at(part, OTB_MMC_OUT, v);
        size_t best = 0;
        double least = INFINITY;
        for (size_t k = 0; k < row.count; k++) {
            const double reduced = row.cost[k] + (potentials[v] - potentials[row.end[k]]);
            best = reduced < least ? k : best;
            least = reduced < least ? reduced : least;
        }
        policy->next[v] = row.end[best];
        policy->cost[v] = row.cost[best];
        bound = least < bound ? least : bound;
    }
    return bound;
}

uint32_t otb_mmc_policy_best(otb_mmc_policy *policy, long double *mean) {
    memset(policy->mark, 0, policy->vertex_count * sizeof *policy->mark);
    uint32_t root = 0;
    *mean = INFINITY;
    for (uint32_t start = 0; start < policy->vertex_count; start++) {
        uint32_t met = start;
        for (; !policy->mark[met]; met = policy->next[met])
            policy->mark[met] = start + 1;
        if (policy->mark[met] != start + 1)
            continue;
        long double sum = policy->cost[met], length = 1;
        for (uint32_t v = policy->next[met]; v != met; v = policy->next[v]) {
            sum += policy->cost[v];
            length++;
        }
        if (sum / length < *mean) {
            *mean = sum / length;
            root = met;
        }
    }
    return root;
}

void otb_mmc_policy_trace(const otb_mmc_policy *policy, uint32_t root, otb_mmc_found *found) {
    found->length = 0;
    uint32_t v = root;
    do {
        found->cycle[found->length++] = v;
        v = policy->next[v];
    } while (v != root);
}

void otb_mmc_policy_offer(otb_mmc_policy *policy, otb_mmc_found *found) {
    long double mean;
    const uint32_t root = otb_mmc_policy_best(policy, &mean);
    if (mean < found->mean) {
        otb_mmc_policy_trace(policy, root, found);
        found->mean = mean;
    }
}
