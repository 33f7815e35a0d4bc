/* Dinic's blocking flows. Each augmentation empties its narrowest arc exactly, so the O(n^2 m)
 * bound holds in floating point too. Room is rounded down, so no cut is below the flow.
 * Arcs 2e and 2e + 1 are the two directions of edge e. */
#include "core/problems/mot/checks/flow_bound.h"

#include "core/problems/mot/checks/downward.h"

#include <string.h>

#define NONE SIZE_MAX

typedef struct residual {
    size_t vertices, source, sink;
    size_t *first, *next, *target; /* the arcs that leave each vertex, as linked lists */
    double *room;
    size_t *level, *current, *path;
} residual;

static bool find_levels(residual *net) {
    size_t *queue = net->path, end = 0;
    memset(net->level, 0, net->vertices * sizeof *net->level);
    net->level[net->source] = 1;
    queue[end++] = net->source;
    for (size_t at = 0; at < end; at++)
        for (size_t a = net->first[queue[at]]; a != NONE; a = net->next[a])
            if (net->room[a] > 0 && !net->level[net->target[a]]) {
                net->level[net->target[a]] = net->level[queue[at]] + 1;
                queue[end++] = net->target[a];
            }
    memcpy(net->current, net->first, net->vertices * sizeof *net->current);
    return net->level[net->sink] != 0;
}

/* Fills one shortest path, and returns what it carried: 0 if there is none left. */
static double augment(residual *net) {
    size_t length = 0, v = net->source;
    while (v != net->sink) {
        const size_t a = net->current[v];
        if (a == NONE) {
            if (length == 0)
                return 0;
            net->level[v] = 0;
            v = net->target[net->path[--length] ^ 1];
        } else if (net->room[a] > 0 && net->level[net->target[a]] == net->level[v] + 1) {
            net->path[length++] = a;
            v = net->target[a];
        } else {
            net->current[v] = net->next[a];
        }
    }
    double amount = INFINITY;
    for (size_t i = 0; i < length; i++)
        amount = fmin(amount, net->room[net->path[i]]);
    for (size_t i = 0; i < length; i++) {
        const size_t a = net->path[i];
        net->room[a] = otb_add_down(net->room[a], -amount);
        net->room[a ^ 1] = otb_add_down(net->room[a ^ 1], amount);
    }
    return amount;
}

otb_status otb_flow_bound(const otb_graph *network, size_t source, size_t sink, double enough,
                          otb_run *clock, double *flow, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t vertices = network->vertex_count, arcs = 2 * network->arc_count;
    residual net = {.vertices = vertices,
                    .source = source,
                    .sink = sink,
                    .first = OTB_NEW(&scratch, vertices, size_t),
                    .next = OTB_NEW(&scratch, arcs, size_t),
                    .target = OTB_NEW(&scratch, arcs, size_t),
                    .room = OTB_NEW(&scratch, arcs, double),
                    .level = OTB_NEW(&scratch, vertices, size_t),
                    .current = OTB_NEW(&scratch, vertices, size_t),
                    .path = OTB_NEW(&scratch, vertices, size_t)};
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t v = 0; v < vertices; v++)
        net.first[v] = NONE;
    for (size_t a = 0; a < arcs; a++) {
        const size_t from = a % 2 ? network->head[a / 2] : network->tail[a / 2];
        net.target[a ^ 1] = from;
        net.room[a] = network->weight[a / 2];
        net.next[a] = net.first[from];
        net.first[from] = a;
    }
    otb_sum total = {0};
    while (otb_sum_total(total) < enough && !(clock && otb_run_expired(clock)) && find_levels(&net))
        for (double amount; (amount = augment(&net)) > 0;)
            otb_sum_add_down(&total, amount);
    *flow = otb_sum_total_down(total);
    return OTB_OK;
}
