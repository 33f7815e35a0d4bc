/* Transport between two images under the cityblock metric, as a flow on the grid of pixels.
 *
 * The metric is the length of a shortest path on the grid, so a least-cost flow on its 4N arcs has
 * the optimal cost, and its potentials are optimal duals (Beckmann's form of the problem). The
 * pseudoflow method starts from the potentials of the grid of half the size. Its flow is a
 * forest, and following the mass down that forest gives a vertex plan. */
#include "core/base/numeric.h"
#include "solvers/ot/exact/grid_flow.h"
#include "solvers/ot/exact/methods.h"
#include "solvers/ot/exact/tuning.h"

static const uint32_t none = UINT32_MAX;

static size_t pixel_count(const otb_grid *at) {
    return at->height * at->width;
}

/* The pixel of the grid at which point i of an image lies. */
static size_t pixel_of(const otb_grid *at, const otb_measure *image, size_t i) {
    return i / image->width * at->width + i % image->width;
}

/* Bilinear, which keeps the potentials feasible. A coarse step is two fine ones. */
static void interpolate(const otb_grid *coarse, const otb_grid *fine) {
    for (size_t row = 0; row < fine->height; row++) {
        const size_t other_row =
            otb_min_size(row % 2 ? row + 1 : row - (row > 0), fine->height - 1);
        const double *near = coarse->potential + row / 2 * coarse->width;
        const double *far = coarse->potential + other_row / 2 * coarse->width;
        for (size_t x = 0; x < fine->width; x++) {
            const size_t other = otb_min_size(x % 2 ? x + 1 : x - (x > 0), fine->width - 1) / 2;
            fine->potential[row * fine->width + x] =
                (9 * near[x / 2] + 3 * near[other] + 3 * far[x / 2] + far[other]) / 8;
        }
    }
}

/* Allocates the supplies and the potentials, all 0. */
static otb_status new_grid(otb_pool *pool, size_t height, size_t width, otb_grid *at,
                           otb_error *error) {
    *at = (otb_grid){.height = height,
                     .width = width,
                     .supply = OTB_NEW(pool, (height * width), int64_t),
                     .potential = OTB_NEW(pool, (height * width), double)};
    return otb_pool_status(pool, error);
}

static otb_status solve_flow(const otb_grid *fine, otb_run *run, otb_error *error) {
    if (pixel_count(fine) > OTB_GRID_BASE_PIXELS) {
        OTB_SCOPED_POOL(scratch);
        otb_grid coarse;
        OTB_TRY(new_grid(&scratch, (fine->height + 1) / 2, (fine->width + 1) / 2, &coarse, error));
        for (size_t row = 0; row < fine->height; row++)
            for (size_t x = 0; x < fine->width; x++)
                coarse.supply[row / 2 * coarse.width + x / 2] +=
                    fine->supply[row * fine->width + x];
        OTB_TRY(solve_flow(&coarse, run, error));
        interpolate(&coarse, fine);
    }
    return otb_grid_flow(fine, run, error);
}

/* Mass on its way from one source. */
typedef struct parcel {
    uint32_t source, next;
    int64_t amount;
} parcel;

typedef struct queue {
    uint32_t first, last;
    int64_t total;
} queue;

typedef struct delivery {
    parcel *parcels;
    uint32_t parcel_count;
    queue *queues; /* the parcels at each pixel, and at the root */
} delivery;

/* Adds a chain of parcels to the back of a queue. */
static void append(delivery *post, size_t pixel, queue chain) {
    queue *line = &post->queues[pixel];
    post->parcels[chain.last].next = none;
    if (line->first == none)
        line->first = chain.first;
    else
        post->parcels[line->last].next = chain.first;
    line->last = chain.last;
    line->total += chain.total;
}

static void post_parcel(delivery *post, size_t pixel, uint32_t source, int64_t amount) {
    post->parcels[post->parcel_count] = (parcel){.source = source, .amount = amount};
    append(post, pixel, (queue){post->parcel_count, post->parcel_count, amount});
    post->parcel_count++;
}

/* Moves `amount` from the front of one queue to the back of another, splitting one parcel at most.
 */
static void forward(delivery *post, size_t from, size_t to, int64_t amount) {
    if (amount == post->queues[from].total) {
        append(post, to, post->queues[from]);
        post->queues[from] = (queue){.first = none};
        return;
    }
    post->queues[from].total -= amount;
    while (amount > 0) {
        const uint32_t index = post->queues[from].first;
        parcel *front = &post->parcels[index];
        if (front->amount > amount) {
            front->amount -= amount;
            post_parcel(post, to, front->source, amount);
            return;
        }
        amount -= front->amount;
        post->queues[from].first = front->next;
        append(post, to, (queue){index, index, front->amount});
    }
}

/* Flow towards the root moves first, leaves first, and then flow away from it. Each pixel has
 * by then received what it must send. */
static void follow_forest(const otb_grid *at, delivery *post) {
    const otb_grid_edge *edges = at->forest;
    for (size_t k = pixel_count(at); k-- > 0;)
        if (edges[k].flow > 0)
            forward(post, edges[k].pixel, edges[k].parent, edges[k].flow);
    for (size_t k = 0; k < pixel_count(at); k++)
        if (edges[k].flow < 0)
            forward(post, edges[k].parent, edges[k].pixel, -edges[k].flow);
}

/* What both images hold at a pixel stays there, and the rest follows the tree. Mass that a stop
 * left unrouted passes through the root, so the plan is always complete. */
static otb_status read_plan(const otb_ot_data *data, const otb_units *units, const otb_grid *at,
                            otb_flow_plan *plan, otb_error *error) {
    const size_t n = data->source.count;
    const size_t pixels = pixel_count(at);
    OTB_SCOPED_POOL(scratch);
    delivery post = {.parcels = OTB_NEW(&scratch, 2 * pixels, parcel),
                     .queues = OTB_NEW(&scratch, pixels + 1, queue)};
    uint32_t *source_at = OTB_NEW(&scratch, pixels, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t p = 0; p <= pixels; p++)
        post.queues[p].first = none;
    for (uint32_t i = 0; i < n; i++) {
        const size_t p = pixel_of(at, &data->source, i);
        source_at[p] = i;
        plan->dual[i] = -at->potential[p];
        if (at->supply[p] > 0)
            post_parcel(&post, p, i, at->supply[p]);
    }
    follow_forest(at, &post);
    for (uint32_t j = 0; j < data->target.count; j++) {
        const size_t p = pixel_of(at, &data->target, j);
        plan->dual[n + j] = at->potential[p];
        const int64_t staying = -units->supply[n + j] + (at->supply[p] < 0 ? at->supply[p] : 0);
        if (staying > 0)
            plan->shipments[plan->count++] = (otb_shipment){source_at[p], j, staying};
        for (uint32_t k = post.queues[p].first; k != none; k = post.parcels[k].next)
            plan->shipments[plan->count++] =
                (otb_shipment){post.parcels[k].source, j, post.parcels[k].amount};
    }
    return OTB_OK;
}

otb_status otb_solve_grid(const otb_ot_data *data, const otb_units *units, otb_run *run,
                          otb_flow_plan *plan, otb_error *error) {
    const size_t n = data->source.count;
    OTB_SCOPED_POOL(scratch);
    otb_grid at;
    OTB_TRY(new_grid(&scratch, otb_max_size(data->source.height, data->target.height),
                     otb_max_size(data->source.width, data->target.width), &at, error));
    at.forest = OTB_NEW(&scratch, pixel_count(&at), otb_grid_edge);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < n; i++)
        at.supply[pixel_of(&at, &data->source, i)] += units->supply[i];
    for (size_t j = 0; j < data->target.count; j++)
        at.supply[pixel_of(&at, &data->target, j)] += units->supply[n + j];
    OTB_TRY(solve_flow(&at, run, error));
    return read_plan(data, units, &at, plan, error);
}
