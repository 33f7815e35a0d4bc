/* A primal-dual method for flows on a grid, with Hochbaum's pseudoflow for its maximum flows.
 *
 * The grid is bipartite, so some optimal potential is a height function: neighbours differ by
 * exactly 1. Flow may only go uphill. It lives on a forest whose roots hold the supply that is not
 * routed yet. A tree with a surplus hangs itself on a neighbour that is nearer to a shortage, sends
 * the surplus to the new root, and breaks where an edge runs empty. Such a pivot costs the length
 * of one path: unlike the simplex method's, it changes no potential. Heights change only in a
 * survey of the whole grid, which lowers the pixels that cannot reach a shortage. They are always
 * feasible, and optimal once no surplus is left.
 *
 * Labels estimate the distance to a shortage. They fall by at most 1 along an edge that can take
 * flow, and never from a parent to its child. Until a pixel is lowered its label only grows, and
 * pixels that are short are never lowered, so the method ends. */
#include "solvers/ot/exact/pseudoflow.h"

#include <math.h>

enum { SIDES = 4, NO_PARENT = 0 };
static const uint32_t unseen = UINT32_MAX - 1;
static const uint32_t border = UINT32_MAX - 2;

typedef struct cell {
    int64_t flow; /* towards the parent, and never 0; at a root, its surplus */
    uint32_t parent, label;
    int32_t height;
} cell;

/* The pixels lie inside a frame of border cells. */
typedef struct network {
    const otb_grid *grid;
    uint32_t stride, count;
    uint32_t steps[SIDES]; /* to the neighbours, modulo 2^32 */
    cell *cells;
    uint32_t *active; /* a ring of the roots with a surplus */
    uint32_t first_active, active_count;
    uint32_t *order; /* the cells, as the survey met them */
    uint32_t met;
    uint32_t *shores[2]; /* met cells beside one that has to be lowered; room for `count` each */
    uint64_t pivots;
} network;

static uint32_t cell_of(const network *net, size_t row, size_t x) {
    return (uint32_t)((row + 1) * net->stride + x + 1);
}

static void activate(network *net, uint32_t root) {
    const size_t at = (size_t)net->first_active + net->active_count++;
    net->active[at < net->count ? at : at - net->count] = root;
}

/* Labels a cell and those of its ancestors that have no label yet, and lowers them. */
static inline void meet(network *net, uint32_t v, uint32_t label, int32_t drop) {
    for (cell *cells = net->cells; cells[v].label == unseen; v = cells[v].parent) {
        cells[v].label = label;
        cells[v].height -= drop;
        net->order[net->met++] = v;
    }
}

/* Meets the cells that could send flow to v after the drop. Returns whether any neighbour is left.
 */
static inline bool meet_senders(network *net, uint32_t v, int32_t drop) {
    const cell here = net->cells[v];
    bool left = false;
    for (size_t side = 0; side < SIDES; side++) {
        const uint32_t w = v + net->steps[side];
        const cell *other = &net->cells[w];
        if (other->label != unseen)
            continue;
        if (other->height - drop < here.height || other->parent == v)
            meet(net, w, here.label + 1, drop);
        else
            left = true;
    }
    return left;
}

/* A breadth-first search backwards from the shortages, which makes the labels exact. No flow joins
 * the cells that it misses to the rest, and they lie above it. So they are lowered by 2, and the
 * search goes on from the shore, whose cells take their turns by label. */
static void survey(network *net) {
    cell *cells = net->cells;
    net->met = 0;
    for (uint32_t v = 0; v < net->count; v++) {
        if (cells[v].label == border)
            continue;
        cells[v].label = unseen;
        if (cells[v].parent == NO_PARENT && cells[v].flow < 0)
            meet(net, v, 0, 0);
    }
    uint32_t at = 0;
    uint32_t shore_count = 0;
    for (int32_t round = 0; at < net->met || shore_count > 0; round++) {
        const uint32_t *shore = net->shores[round % 2];
        const uint32_t *end = shore + shore_count;
        uint32_t *next_shore = net->shores[1 - round % 2];
        shore_count = 0;
        while (at < net->met || shore < end) {
            const bool from_shore =
                shore < end &&
                (at == net->met || cells[*shore].label < cells[net->order[at]].label);
            const uint32_t v = from_shore ? *shore++ : net->order[at++];
            if (meet_senders(net, v, 2 * round))
                next_shore[shore_count++] = v;
        }
    }
    /* The farthest go first, and collect the others on their way. */
    net->first_active = net->active_count = 0;
    while (at-- > 0)
        if (cells[net->order[at]].parent == NO_PARENT && cells[net->order[at]].flow > 0)
            activate(net, net->order[at]);
}

/* Hangs the tree of `root` on `outer` by its cell `inner`, and sends the surplus on. */
static void pivot(network *net, uint32_t root, uint32_t inner, uint32_t outer) {
    cell *cells = net->cells;
    int64_t amount = cells[root].flow;
    for (int64_t flow = 0; inner != NO_PARENT;) {
        const cell old = cells[inner];
        cells[inner].parent = outer;
        cells[inner].flow = flow;
        flow = -old.flow;
        outer = inner;
        inner = old.parent;
    }
    uint32_t v = root;
    for (uint32_t parent = cells[v].parent; parent != NO_PARENT; parent = cells[v].parent) {
        const int64_t flow = cells[v].flow;
        cells[v].flow = flow + amount;
        if (flow < 0 && flow + amount >= 0) {
            cells[v].parent = NO_PARENT;
            if (flow + amount > 0)
                activate(net, v);
            amount = -flow;
        }
        v = parent;
    }
    if (cells[v].flow <= 0 && cells[v].flow + amount > 0)
        activate(net, v);
    cells[v].flow += amount;
    net->pivots++;
}

/* Searches the cells of a tree that share its root's label for an edge to a lower label, and
 * raises those that have none, children first. Returns how many it raised. */
static size_t discharge(network *net, uint32_t root) {
    cell *cells = net->cells;
    const uint32_t label = cells[root].label;
    size_t raised = 0;
    for (uint32_t v = root; v != NO_PARENT;) {
        uint32_t child = NO_PARENT;
        for (size_t side = 0; side < SIDES; side++) {
            const uint32_t w = v + net->steps[side];
            if (cells[w].label + 1 == label && cells[w].height > cells[v].height) {
                pivot(net, root, v, w);
                return raised;
            }
            child = cells[w].parent == v && cells[w].label == label ? w : child;
        }
        if (child == NO_PARENT) {
            cells[v].label++;
            raised++;
        }
        v = child == NO_PARENT ? cells[v].parent : child;
    }
    activate(net, root);
    return raised;
}

/* Until no surplus is left, or raising labels has cost about as much as a survey. */
static void route(network *net) {
    for (size_t raised = 0; net->active_count > 0 && raised < net->count;) {
        const uint32_t root = net->active[net->first_active];
        net->first_active = net->first_active + 1 < net->count ? net->first_active + 1 : 0;
        net->active_count--;
        raised += discharge(net, root);
    }
}

/* Rounding to the nearest height of a pixel's parity leaves neighbours exactly 1 apart. */
static void load(network *net) {
    const otb_grid *grid = net->grid;
    for (uint32_t v = 0; v < net->count; v++)
        net->cells[v].label = border;
    for (size_t row = 0; row < grid->height; row++) {
        for (size_t x = 0; x < grid->width; x++) {
            const size_t p = row * grid->width + x;
            const int32_t parity = (int32_t)((row + x) % 2);
            const int32_t half = (int32_t)floor((grid->potential[p] - parity + 1) / 2);
            net->cells[cell_of(net, row, x)] =
                (cell){.flow = grid->supply[p], .height = 2 * half + parity};
        }
    }
}

static uint32_t pixel_of(const network *net, uint32_t v) {
    return (v / net->stride - 1) * (uint32_t)net->grid->width + v % net->stride - 1;
}

static void list_forest(const network *net) {
    const cell *cells = net->cells;
    const uint32_t pixels = (uint32_t)(net->grid->height * net->grid->width);
    uint32_t count = 0;
    for (uint32_t v = 0; v < net->count; v++)
        if (cells[v].label != border && cells[v].parent == NO_PARENT)
            net->order[count++] = v;
    for (uint32_t at = 0; at < count; at++) {
        const uint32_t v = net->order[at];
        const uint32_t parent =
            cells[v].parent == NO_PARENT ? pixels : pixel_of(net, cells[v].parent);
        net->grid->forest[at] = (otb_grid_edge){pixel_of(net, v), parent, cells[v].flow};
        for (size_t side = 0; side < SIDES; side++)
            if (cells[v + net->steps[side]].parent == v)
                net->order[count++] = v + net->steps[side];
    }
}

otb_status otb_grid_pseudoflow(const otb_grid *grid, otb_run *run, otb_error *error) {
    const size_t count = otb_size_product(grid->height + 2, grid->width + 2);
    if (count > INT32_MAX / 2)
        return OTB_FAIL(error, OTB_TOO_LARGE, "a grid of %zu by %zu pixels is too large to number",
                        grid->height, grid->width);
    OTB_SCOPED_POOL(scratch);
    const uint32_t stride = (uint32_t)grid->width + 2;
    network net = {
        .grid = grid,
        .stride = stride,
        .count = (uint32_t)count,
        .steps = {1, UINT32_MAX, stride, 0 - stride},
        .cells = OTB_NEW(&scratch, cell, count),
        .active = OTB_NEW(&scratch, uint32_t, count),
        .order = OTB_NEW(&scratch, uint32_t, count),
        .shores = {OTB_NEW(&scratch, uint32_t, count), OTB_NEW(&scratch, uint32_t, count)}};
    OTB_TRY(otb_pool_status(&scratch, error));
    load(&net);
    while (!otb_run_expired(run)) {
        survey(&net);
        route(&net);
        if (net.active_count == 0 || !otb_run_step(run, 0))
            break;
    }
    run->progress.work += net.pivots;
    for (size_t row = 0; row < grid->height; row++)
        for (size_t x = 0; x < grid->width; x++)
            grid->potential[row * grid->width + x] = net.cells[cell_of(&net, row, x)].height;
    if (grid->forest)
        list_forest(&net);
    return OTB_OK;
}
