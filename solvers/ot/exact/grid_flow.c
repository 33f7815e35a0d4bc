/* The method of forest.h on a grid. The grid is bipartite, so some optimal potential is a height
 * function: neighbours differ by exactly 1, and flow may only go uphill. Every reduced cost is then
 * 0 or 2, and a global update is a breadth-first search. */
#include "solvers/ot/exact/grid_flow.h"

#include "solvers/ot/exact/forest.h"

#include <math.h>

enum { SIDES = 4 };

typedef otb_forest_node cell;

/* The pixels lie inside a frame of absent cells. */
typedef struct network {
    const otb_grid *grid;
    uint32_t stride;
    uint32_t steps[SIDES]; /* to the neighbours, modulo 2^32 */
    otb_forest forest;
    uint32_t *shores[2]; /* met cells beside one that has to be lowered */
} network;

static uint32_t cell_of(const network *net, size_t row, size_t x) {
    return (uint32_t)((row + 1) * net->stride + x + 1);
}

/* Meets the cells that could send flow to v after the drop. Returns whether any neighbour is left.
 */
static inline bool meet_senders(network *net, uint32_t v, int32_t drop) {
    const cell here = net->forest.nodes[v];
    bool left = false;
    for (size_t side = 0; side < SIDES; side++) {
        const uint32_t w = v + net->steps[side];
        const cell *other = &net->forest.nodes[w];
        if (other->label != OTB_UNMET)
            continue;
        if (other->potential - drop < here.potential || other->parent == v)
            otb_forest_meet(&net->forest, w, here.label + 1, drop);
        else
            left = true;
    }
    return left;
}

/* A breadth-first search backwards from the shortages, which makes the labels exact. No flow joins
 * the cells that it misses to the rest, and they lie above it. So they are lowered by 2, and the
 * search goes on from the shore, whose cells take their turns by label. */
static void global_update(network *net) {
    const cell *cells = net->forest.nodes;
    otb_forest_begin_global_update(&net->forest);
    uint32_t at = 0;
    uint32_t shore_count = 0;
    for (int32_t round = 0; at < net->forest.met || shore_count > 0; round++) {
        const uint32_t *shore = net->shores[round % 2];
        const uint32_t *end = shore + shore_count;
        uint32_t *next_shore = net->shores[1 - round % 2];
        shore_count = 0;
        while (at < net->forest.met || shore < end) {
            const bool from_shore =
                shore < end &&
                (at == net->forest.met || cells[*shore].label < cells[net->forest.order[at]].label);
            const uint32_t v = from_shore ? *shore++ : net->forest.order[at++];
            if (meet_senders(net, v, 2 * round))
                next_shore[shore_count++] = v;
        }
    }
    otb_forest_end_global_update(&net->forest);
}

/* Searches the cells of a tree that share its root's label for an edge to a lower label, and
 * raises those that have none, children first. Returns how many it raised. */
static size_t discharge(network *net, uint32_t root) {
    cell *cells = net->forest.nodes;
    const uint32_t label = cells[root].label;
    size_t raised = 0;
    for (uint32_t v = root; v != OTB_NO_NODE;) {
        uint32_t child = OTB_NO_NODE;
        for (size_t side = 0; side < SIDES; side++) {
            const uint32_t w = v + net->steps[side];
            if (cells[w].label + 1 == label && cells[w].potential > cells[v].potential) {
                otb_forest_pivot(&net->forest, root, v, w);
                return raised;
            }
            child = cells[w].parent == v && cells[w].label == label ? w : child;
        }
        if (child == OTB_NO_NODE) {
            cells[v].label++;
            raised++;
        }
        v = child == OTB_NO_NODE ? cells[v].parent : child;
    }
    otb_forest_activate(&net->forest, root);
    return raised;
}

/* Until no surplus is left, or raising labels has cost about as much as a global update. */
static void route(network *net) {
    for (size_t raised = 0; net->forest.active_count > 0 && raised < net->forest.count;)
        raised += discharge(net, otb_forest_take_active(&net->forest));
}

/* Rounding to the nearest height of a pixel's parity leaves neighbours exactly 1 apart. */
static void load(network *net) {
    const otb_grid *grid = net->grid;
    for (size_t row = 0; row < grid->height; row++) {
        for (size_t x = 0; x < grid->width; x++) {
            const size_t p = row * grid->width + x;
            const int32_t parity = (int32_t)((row + x) % 2);
            const int32_t half = (int32_t)floor((grid->potential[p] - parity + 1) / 2);
            net->forest.nodes[cell_of(net, row, x)] = (cell){
                .flow = grid->supply[p], .potential = 2 * half + parity, .parent = OTB_NO_NODE};
        }
    }
}

static uint32_t pixel_of(const network *net, uint32_t v) {
    return (v / net->stride - 1) * (uint32_t)net->grid->width + v % net->stride - 1;
}

static void list_forest(network *net) {
    const uint32_t pixels = otb_forest_sort(&net->forest);
    for (uint32_t at = 0; at < pixels; at++) {
        const uint32_t v = net->forest.order[at];
        const cell here = net->forest.nodes[v];
        const uint32_t parent = here.parent == OTB_NO_NODE ? pixels : pixel_of(net, here.parent);
        net->grid->forest[at] = (otb_grid_edge){pixel_of(net, v), parent, here.flow};
    }
}

otb_status otb_grid_flow(const otb_grid *grid, otb_run *run, otb_error *error) {
    const size_t count = otb_size_product(grid->height + 2, grid->width + 2);
    OTB_SCOPED_POOL(scratch);
    const uint32_t stride = (uint32_t)grid->width + 2;
    network net = {
        .grid = grid,
        .stride = stride,
        .steps = {1, UINT32_MAX, stride, 0 - stride},
        .shores = {OTB_NEW(&scratch, count, uint32_t), OTB_NEW(&scratch, count, uint32_t)}};
    OTB_TRY(otb_forest_new(&scratch, count, &net.forest, error));
    load(&net);
    while (!otb_run_expired(run)) {
        global_update(&net);
        route(&net);
        if (net.forest.active_count == 0 || !otb_run_step(run, 0))
            break;
    }
    run->progress.work += net.forest.pivots;
    for (size_t row = 0; row < grid->height; row++)
        for (size_t x = 0; x < grid->width; x++)
            grid->potential[row * grid->width + x] =
                (double)net.forest.nodes[cell_of(&net, row, x)].potential;
    if (grid->forest)
        list_forest(&net);
    return OTB_OK;
}
