/* Cycle cancelling by one depth-first search that resumes after each cycle. A vertex only ever
 * leaves by its first arc that has flow left, so that is the only flow that it has to remember. */
#include "solvers/mmc/rounding.h"

#include <string.h>

enum { STEPS_BETWEEN_CLOCKS = 1 << 16 };

/* A vertex's present arc. */
typedef struct exit_arc {
    int64_t flow; /* what is left on it */
    double cost;
    size_t tried; /* the arcs before the next one */
    uint32_t head;
    uint32_t depth; /* the vertex's place on the path, plus 1; 0 if it is not on it */
} exit_arc;

/* Moves on to an arc with flow, and returns false if u has none. */
static bool find_exit(const otb_mmc_circulation *c, size_t u, exit_arc *arc) {
    while (arc->flow == 0) {
        if (!otb_mmc_arc_at(c->part, u, arc->tried, &arc->head, &arc->cost))
            return false;
        arc->flow = otb_mmc_flow_on(c, u, arc->tried++, arc->head, arc->cost);
    }
    return true;
}

/* Takes a cycle off the path and cancels it. Returns its mean. */
static long double cancel_cycle(exit_arc *exits, const uint32_t *cycle, size_t length) {
    long double sum = 0;
    int64_t least = INT64_MAX;
    for (size_t i = 0; i < length; i++) {
        const exit_arc *arc = &exits[cycle[i]];
        sum += arc->cost;
        least = arc->flow < least ? arc->flow : least;
    }
    for (size_t i = 0; i < length; i++) {
        exits[cycle[i]].flow -= least;
        exits[cycle[i]].depth = 0;
    }
    return sum / (long double)length;
}

otb_status otb_mmc_round_to_cycle(const otb_mmc_circulation *c, otb_mmc_cancel cancel, otb_run *run,
                                  otb_mmc_found *found, otb_error *error) {
    const size_t n = c->part->vertex_count;
    OTB_SCOPED_POOL(scratch);
    exit_arc *exits = OTB_NEW_ALIGNED(&scratch, n, exit_arc);
    uint32_t *path = OTB_NEW(&scratch, n, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (uint32_t start = 0, depth = 0; start < n; start++) {
        /* Flow is conserved, so the search gets stuck only at its start. */
        for (uint32_t v = start; find_exit(c, v, &exits[v]);) {
            if (++run->progress.work % STEPS_BETWEEN_CLOCKS == 0 && otb_run_expired(run))
                return OTB_OK;
            path[depth++] = v;
            exits[v].depth = depth;
            v = exits[v].head;
            if (exits[v].depth == 0)
                continue;
            const size_t length = depth - exits[v].depth + 1;
            depth = exits[v].depth - 1;
            const long double mean = cancel_cycle(exits, path + depth, length);
            if (mean < found->mean) {
                memcpy(found->cycle, path + depth, length * sizeof *path);
                found->length = length;
                found->mean = mean;
            }
            if (cancel == OTB_MMC_CANCEL_FAST && mean <= c->mean)
                return OTB_OK;
        }
    }
    return OTB_OK;
}
