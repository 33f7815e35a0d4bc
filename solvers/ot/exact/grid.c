/* Transport between two images under the cityblock metric, as a flow on the grid of pixels.
 *
 * The metric is the length of a shortest path on the grid, so a least-cost flow on its 4N arcs has
 * the optimal cost, and its potentials are optimal duals (Beckmann's form of the problem). The
 * network simplex method starts from the potentials of the grid of half the size. Its flow is a
 * forest, and following the mass down that forest gives a vertex plan. */
#include "core/base/numeric.h"
#include "solvers/ot/exact/methods.h"
#include "solvers/ot/exact/simplex.h"

#include <string.h>

enum { BASE_PIXELS = 64, PIXEL_STRIDE = 7, FIRST_TILE = 16 };
static const uint32_t none = UINT32_MAX;

typedef struct grid {
    size_t height, width;
    int64_t *supply;
    otb_simplex simplex;
} grid;

static size_t pixel_count(const grid *at) {
    return at->height * at->width;
}

/* The pixel of the grid at which point i of an image lies. */
static size_t pixel_of(const grid *at, const otb_measure *image, size_t i) {
    return i / image->width * at->width + i % image->width;
}

/* One half of a distance transform: from the first pixel on if `step` is 1, from the last if -1. */
static void sweep(const grid *at, double *pixel, ptrdiff_t step) {
    const ptrdiff_t width = (ptrdiff_t)at->width;
    for (ptrdiff_t row = 0; row < (ptrdiff_t)at->height; row++) {
        for (ptrdiff_t x = 0; x < width; x++) {
            const ptrdiff_t p = step * (row * width + x);
            if (x > 0)
                pixel[p] = fmin(pixel[p], pixel[p - step] + 1);
            if (row > 0)
                pixel[p] = fmin(pixel[p], pixel[p - step * width] + 1);
        }
    }
}

/* Lowers the potentials until neighbours differ by at most 1. */
static void make_feasible(const grid *at, double *potential) {
    sweep(at, potential, 1);
    sweep(at, potential + pixel_count(at) - 1, -1);
}

/* Bilinear, which keeps the potentials feasible. A coarse step is two fine ones. */
static void interpolate(const grid *coarse, const grid *fine, double *guess) {
    for (size_t row = 0; row < fine->height; row++) {
        const size_t other_row =
            otb_min_size(row % 2 ? row + 1 : row - (row > 0), fine->height - 1);
        const double *near = coarse->simplex.potential + row / 2 * coarse->width;
        const double *far = coarse->simplex.potential + other_row / 2 * coarse->width;
        for (size_t x = 0; x < fine->width; x++) {
            const size_t other = otb_min_size(x % 2 ? x + 1 : x - (x > 0), fine->width - 1) / 2;
            guess[row * fine->width + x] =
                (9 * near[x / 2] + 3 * near[other] + 3 * far[x / 2] + far[other]) / 8;
        }
    }
}

/* The arcs that stay inside square tiles of the given side. Pixels come in strides: in their own
 * order, a change that spreads against it would move by one pixel for each pass over all arcs. */
static size_t list_arcs(const grid *at, size_t tile, otb_arc *arcs) {
    const uint32_t width = (uint32_t)at->width;
    const uint32_t pixels = (uint32_t)pixel_count(at);
    size_t count = 0;
    for (uint32_t first = 0; first < PIXEL_STRIDE && width > 0; first++) {
        for (uint32_t p = first; p < pixels; p += PIXEL_STRIDE) {
            const uint32_t right = p % width + 1;
            if (right < width && right % tile > 0) {
                arcs[count++] = (otb_arc){p, p + 1, 1};
                arcs[count++] = (otb_arc){p + 1, p, 1};
            }
            if (p + width < pixels && (p / width + 1) % tile > 0) {
                arcs[count++] = (otb_arc){p, p + width, 1};
                arcs[count++] = (otb_arc){p + width, p, 1};
            }
        }
    }
    return count;
}

static otb_status solve_flow(otb_pool *pool, grid *at, otb_run *run, otb_error *error);

static otb_status guess_potentials(const grid *fine, otb_run *run, double *guess,
                                   otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    grid coarse = {.height = (fine->height + 1) / 2, .width = (fine->width + 1) / 2};
    coarse.supply = OTB_NEW(&scratch, int64_t, pixel_count(&coarse));
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t row = 0; row < fine->height; row++)
        for (size_t x = 0; x < fine->width; x++)
            coarse.supply[row / 2 * coarse.width + x / 2] += fine->supply[row * fine->width + x];
    OTB_TRY(solve_flow(&scratch, &coarse, run, error));
    interpolate(&coarse, fine, guess);
    return OTB_OK;
}

static otb_status solve_flow(otb_pool *pool, grid *at, otb_run *run, otb_error *error) {
    const size_t pixels = pixel_count(at);
    double *guess = OTB_NEW(pool, double, pixels);
    otb_arc *arcs = OTB_NEW(pool, otb_arc, 4 * pixels);
    OTB_TRY(otb_pool_status(pool, error));
    if (pixels > BASE_PIXELS)
        OTB_TRY(guess_potentials(at, run, guess, error));
    otb_simplex *simplex = &at->simplex;
    OTB_TRY(otb_simplex_new(pool, pixels, at->supply, guess, simplex, error));
    memcpy(simplex->potential, guess, pixels * sizeof *guess);
    simplex->penalty = 1;
    const size_t side = otb_max_size(at->height, at->width);
    /* Most pivots are local, and they are cheap while the trees stay inside small tiles. */
    for (size_t tile = FIRST_TILE; 2 * tile <= side && !otb_run_expired(run); tile *= 4)
        run->progress.work += otb_simplex_solve(simplex, arcs, list_arcs(at, tile, arcs), run);
    const size_t arc_count = list_arcs(at, side, arcs);
    while (!otb_run_expired(run)) {
        run->progress.work += otb_simplex_solve(simplex, arcs, arc_count, run);
        if (run->stop == OTB_STOP_NONE && otb_simplex_unrouted(simplex) == 0)
            return OTB_OK;
        simplex->penalty *= 2;
        otb_run_step(run, 0);
    }
    make_feasible(at, simplex->potential);
    return OTB_OK;
}

/* Mass on its way from one source. */
typedef struct parcel {
    uint32_t source, next;
    int64_t amount;
} parcel;

typedef struct queue {
    uint32_t first, last;
} queue;

typedef struct delivery {
    parcel *parcels;
    uint32_t parcel_count;
    queue *queues; /* the parcels at each pixel, and at the root */
} delivery;

static void append(delivery *post, size_t pixel, uint32_t index) {
    queue *line = &post->queues[pixel];
    post->parcels[index].next = none;
    if (line->first == none)
        line->first = index;
    else
        post->parcels[line->last].next = index;
    line->last = index;
}

static void post_parcel(delivery *post, size_t pixel, uint32_t source, int64_t amount) {
    post->parcels[post->parcel_count] = (parcel){.source = source, .amount = amount};
    append(post, pixel, post->parcel_count++);
}

/* Moves `amount` from the front of one queue to the back of another, splitting one parcel at most.
 */
static void forward(delivery *post, size_t from, size_t to, int64_t amount) {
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
        append(post, to, index);
    }
}

/* Flow towards the root moves first, leaves first, and then flow away from it. Each pixel has
 * by then received what it must send. */
static void follow_tree(const otb_simplex *simplex, delivery *post) {
    const uint32_t root = simplex->count;
    for (uint32_t p = simplex->previous[root]; p != root; p = simplex->previous[p])
        if (simplex->nodes[p].up)
            forward(post, p, simplex->nodes[p].parent, simplex->nodes[p].flow);
    for (uint32_t p = simplex->next[root]; p != root; p = simplex->next[p])
        if (!simplex->nodes[p].up)
            forward(post, simplex->nodes[p].parent, p, simplex->nodes[p].flow);
}

/* What both images hold at a pixel stays there, and the rest follows the tree. Mass that a stop
 * left unrouted passes through the root, so the plan is always complete. */
static otb_status read_plan(const otb_ot_data *data, const otb_units *units, const grid *at,
                            otb_flow_plan *plan, otb_error *error) {
    const size_t n = data->source.count;
    const size_t pixels = pixel_count(at);
    OTB_SCOPED_POOL(scratch);
    delivery post = {.parcels = OTB_NEW(&scratch, parcel, 2 * pixels),
                     .queues = OTB_NEW(&scratch, queue, pixels + 1)};
    uint32_t *source_at = OTB_NEW(&scratch, uint32_t, pixels);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t p = 0; p <= pixels; p++)
        post.queues[p].first = none;
    for (uint32_t i = 0; i < n; i++) {
        const size_t p = pixel_of(at, &data->source, i);
        source_at[p] = i;
        plan->dual[i] = -at->simplex.potential[p];
        if (at->supply[p] > 0)
            post_parcel(&post, p, i, at->supply[p]);
    }
    follow_tree(&at->simplex, &post);
    for (uint32_t j = 0; j < data->target.count; j++) {
        const size_t p = pixel_of(at, &data->target, j);
        plan->dual[n + j] = at->simplex.potential[p];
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
    grid at = {.height = otb_max_size(data->source.height, data->target.height),
               .width = otb_max_size(data->source.width, data->target.width)};
    at.supply = OTB_NEW(&scratch, int64_t, pixel_count(&at));
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < n; i++)
        at.supply[pixel_of(&at, &data->source, i)] += units->supply[i];
    for (size_t j = 0; j < data->target.count; j++)
        at.supply[pixel_of(&at, &data->target, j)] += units->supply[n + j];
    OTB_TRY(solve_flow(&scratch, &at, run, error));
    return read_plan(data, units, &at, plan, error);
}
