/* Keeps the tree of shortest paths from a root that is joined to every vertex, under the costs
 * c - lambda, while lambda rises. An arc (u, v) overtakes v's tree arc at
 *
 *     lambda = (cost(u) + c(u, v) - cost(v)) / (depth(u) + 1 - depth(v)),
 *
 * and a heap holds the earliest such moment for each v. The first arc that closes a cycle closes
 * the optimal one. Every pivot deepens a subtree, so there are at most n^2, and O(nm) arc scans.
 *
 * The moments of arcs into a moved subtree can only get later. They are left in the heap as lower
 * bounds and recomputed if they reach its top. */
#include "solvers/mmc/parametric.h"

#include "core/base/heap.h"

/* The heap's arity, and how far ahead rows are fetched and how much of each. They hide the latency
 * of memory and change no step; the suite speed-mmc measures them. */
enum { ARITY = 4, LOOK_AHEAD = 4, SHORT_ROW = 16 };
enum { WORK_BETWEEN_CLOCKS = 1 << 18 };
static const uint32_t none = UINT32_MAX;

/* The moment rise / run at which a vertex gets a new parent. */
typedef struct moment {
    int64_t rise;
    int32_t run;
    uint32_t vertex;
} moment;

typedef struct node {
    int64_t cost; /* of the tree path */
    int64_t rise; /* rise / run is the vertex's moment, or the ceiling if it is not in the heap */
    int32_t depth, run;
    uint32_t suitor; /* the next parent; none: the moment is only a lower bound */
    uint32_t place;  /* in the heap, or none */
} node;

struct otb_parametric {
    const otb_mmc_digraph *part;
    otb_mmc_fixed_point fixed_point;
    int64_t ceiling; /* above the mean of a known cycle, so later moments never come */
    moment now;
    node *nodes;                     /* the root is number n */
    uint32_t *parent, *next, *prior; /* next and prior thread the tree in preorder */
    uint32_t *moved;
    otb_heap heap; /* of moments */
};

static inline bool earlier(const void *first, const void *second) {
    const moment *a = first, *b = second;
    return (__int128)a->rise * b->run < (__int128)b->rise * a->run;
}

static inline void note_place(void *nodes, const void *entry, size_t place) {
    ((node *)nodes)[((const moment *)entry)->vertex].place = (uint32_t)place;
}

static const otb_heap_order by_moment = {ARITY, sizeof(moment), earlier, note_place};

static inline moment next_moment(const otb_parametric *s) {
    return *(const moment *)s->heap.items;
}

/* The far ends of a short row are scattered, and a wrong branch on one would stall the rest. */
static inline void fetch_ends(const otb_parametric *s, otb_mmc_row row) {
    for (size_t k = 0; k < row.count && k < SHORT_ROW; k++)
        __builtin_prefetch(&s->nodes[row.end[k]]);
}

static inline moment moment_of(const otb_parametric *s, uint32_t v) {
    return (moment){s->nodes[v].rise, s->nodes[v].run, v};
}

/* Puts v in the heap, or moves it up to its new, earlier moment. */
static void schedule(otb_parametric *s, uint32_t v) {
    const moment entry = moment_of(s, v);
    const uint32_t place = s->nodes[v].place;
    otb_heap_decrease(by_moment, &s->heap, place == none ? s->heap.count++ : place, &entry);
}

/* Offers the arc from u to the vertex `head`. A tie wins, which renews the terms of a moment. */
static inline bool offer(const otb_mmc_fixed_point *fixed_point, const node *tail, uint32_t u,
                         double cost, node *head) {
    const int32_t run = tail->depth - head->depth + 1;
    const int64_t rise = tail->cost - head->cost + otb_mmc_fixed_point_cost(fixed_point, cost);
    if ((run <= 0) | ((__int128)rise * head->run > (__int128)head->rise * run))
        return false;
    head->rise = rise;
    head->run = run;
    head->suitor = u;
    return true;
}

/* Recomputes v's moment from the arcs into it, and returns how many they are. */
static size_t scan_entering(otb_parametric *s, uint32_t v) {
    const otb_mmc_row row = otb_mmc_row_at(s->part, OTB_MMC_IN, v);
    fetch_ends(s, row);
    node head = s->nodes[v];
    head.rise = s->ceiling;
    head.run = 1;
    for (size_t k = 0; k < row.count; k++)
        offer(&s->fixed_point, &s->nodes[row.end[k]], row.end[k], row.cost[k], &head);
    s->nodes[v] = head;
    return row.count;
}

static size_t scan_leaving(otb_parametric *s, uint32_t u) {
    const otb_mmc_row row = otb_mmc_row_at(s->part, OTB_MMC_OUT, u);
    const otb_mmc_fixed_point fixed_point = s->fixed_point;
    fetch_ends(s, row);
    const node tail = s->nodes[u];
    for (size_t k = 0; k < row.count; k++) {
        node *head = &s->nodes[row.end[k]];
        if (offer(&fixed_point, &tail, u, row.cost[k], head))
            schedule(s, row.end[k]);
    }
    return row.count;
}

static size_t renew_top(otb_parametric *s) {
    const uint32_t v = next_moment(s).vertex;
    const size_t work = scan_entering(s, v);
    if (s->nodes[v].suitor != none) {
        const moment entry = moment_of(s, v);
        otb_heap_replace_top(by_moment, &s->heap, &entry);
    } else {
        s->nodes[v].place = none;
        otb_heap_pop(by_moment, &s->heap);
    }
    return work;
}

/* Relabels the subtree of the vertex whose moment it is, and lists it in `moved`. Returns its size,
 * or 0 if it holds u. The potentials at this moment do not change. */
static size_t deepen_subtree(otb_parametric *s, uint32_t u) {
    const int32_t top = s->nodes[s->now.vertex].depth;
    size_t count = 0;
    uint32_t x = s->now.vertex;
    do {
        if (x == u)
            return 0;
        s->nodes[x].cost += s->now.rise;
        s->nodes[x].depth += s->now.run;
        s->nodes[x].suitor = none;
        s->moved[count++] = x;
        x = s->next[x];
    } while (s->nodes[x].depth > top);
    return count;
}

static inline void join(otb_parametric *s, uint32_t first, uint32_t second) {
    s->next[first] = second;
    s->prior[second] = first;
}

/* Hangs the moved subtree from u, and offers the arcs out of it. */
static size_t graft(otb_parametric *s, uint32_t u, size_t count) {
    const uint32_t v = s->moved[0], last = s->moved[count - 1];
    const otb_sparse *out = &s->part->stored[OTB_MMC_OUT];
    s->parent[v] = u;
    join(s, s->prior[v], s->next[last]);
    join(s, last, s->next[u]);
    join(s, u, v);
    size_t work = count;
    for (size_t i = 0; i < count; i++) {
        if (i + LOOK_AHEAD < count) {
            const size_t ahead = out->start[s->moved[i + LOOK_AHEAD]];
            __builtin_prefetch(out->col + ahead);
            __builtin_prefetch(out->values + ahead);
        }
        work += scan_leaving(s, s->moved[i]);
    }
    return work;
}

/* A vertex that gets a new parent has both of its rows read next. */
static inline void fetch_rows(const otb_parametric *s, uint32_t v) {
    for (otb_mmc_direction direction = OTB_MMC_OUT; direction <= OTB_MMC_IN; direction++) {
        const otb_mmc_row row = otb_mmc_row_at(s->part, direction, v);
        __builtin_prefetch(row.end);
        __builtin_prefetch(row.cost);
    }
}

/* The tree path from v down to u. */
static void trace_cycle(const otb_parametric *s, uint32_t u, uint32_t v, otb_mmc_found *found) {
    found->length = 1;
    for (uint32_t x = u; x != v; x = s->parent[x])
        found->length++;
    for (size_t i = found->length; i-- > 0; u = s->parent[u])
        found->cycle[i] = u;
}

static void store_potentials(const otb_parametric *s, double *potentials) {
    const long double lambda = (long double)s->now.rise / s->now.run;
    const long double unit = 1 / (long double)s->fixed_point.scale;
    for (size_t v = 0; v < s->part->vertex_count; v++)
        potentials[v] =
            (double)(((long double)s->nodes[v].cost - lambda * (s->nodes[v].depth - 1)) * unit);
}

bool otb_parametric_advance(otb_parametric *s, uint64_t passes, otb_run *run,
                            otb_mmc_found *found) {
    uint64_t *work = &run->progress.work, next_clock = *work + WORK_BETWEEN_CLOCKS;
    const uint64_t end = *work + passes * (s->part->vertex_count + s->part->arc_count);
    bool closed = false;
    /* The heap cannot run out, since a cycle closes before the ceiling. */
    while (!closed && *work < end) {
        if (*work >= next_clock) {
            if (otb_run_expired(run))
                break;
            next_clock = *work + WORK_BETWEEN_CLOCKS;
        }
        const uint32_t u = s->nodes[next_moment(s).vertex].suitor;
        if (u == none) {
            *work += renew_top(s);
            continue;
        }
        s->now = next_moment(s);
        fetch_rows(s, s->now.vertex);
        const size_t count = deepen_subtree(s, u);
        closed = count == 0;
        if (closed)
            trace_cycle(s, u, s->now.vertex, found);
        else
            *work += graft(s, u, count);
    }
    store_potentials(s, found->potentials);
    return closed;
}

double otb_parametric_bound(const otb_parametric *s) {
    return s->fixed_point.origin + (double)s->now.rise / s->now.run / s->fixed_point.scale;
}

otb_status otb_parametric_new(otb_pool *pool, const otb_mmc_digraph *part,
                              const otb_mmc_fixed_point *fixed_point, const otb_mmc_found *found,
                              otb_parametric **search, otb_error *error) {
    const uint32_t n = (uint32_t)part->vertex_count;
    /* The known cycle's mean in fixed point, rounded up. */
    __int128 sum = otb_mmc_fixed_point_cost(fixed_point, otb_mmc_step_cost(part, found, 0));
    size_t length = 1;
    while (length < found->length)
        sum += otb_mmc_fixed_point_cost(fixed_point, otb_mmc_step_cost(part, found, length++));
    const otb_parametric fresh = {.part = part,
                                  .fixed_point = *fixed_point,
                                  .ceiling = (int64_t)(sum / length) + 1,
                                  .now = {.run = 1},
                                  .nodes = OTB_NEW_ALIGNED(pool, (size_t)n + 1, node),
                                  .parent = OTB_NEW(pool, n, uint32_t),
                                  .next = OTB_NEW(pool, (size_t)n + 1, uint32_t),
                                  .prior = OTB_NEW(pool, (size_t)n + 1, uint32_t),
                                  .moved = OTB_NEW(pool, n, uint32_t),
                                  .heap.items = OTB_NEW(pool, n, moment)};
    otb_parametric *s = *search = OTB_COPY(pool, &fresh, 1, otb_parametric);
    OTB_TRY(otb_pool_status(pool, error));
    s->heap.context = s->nodes;
    join(s, n, 0);
    for (uint32_t v = 0; v < n; v++) {
        s->nodes[v] = (node){.depth = 1, .suitor = none, .place = none};
        s->parent[v] = n;
        join(s, v, v + 1);
    }
    for (uint32_t v = 0; v < n; v++) {
        scan_entering(s, v);
        if (s->nodes[v].suitor != none)
            schedule(s, v);
    }
    return OTB_OK;
}
