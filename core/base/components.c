/* Tarjan's algorithm with an explicit stack. It closes sinks first, so numbers are reversed. */
#include "core/base/components.h"

/* The rank of a vertex whose component is closed: above every other, so that it lowers nothing. */
#define CLOSED UINT32_MAX

typedef struct frame {
    size_t next_arc;
    uint32_t vertex;
    uint32_t low; /* the least rank of an open vertex that its subtree reaches */
} frame;

typedef struct search {
    const size_t *start;
    const uint32_t *head;
    uint32_t *rank; /* the order of discovery, from 1; 0: not seen */
    uint32_t *open; /* seen, and in no component yet */
    frame *path;
    size_t open_count, depth;
    uint32_t seen;
    otb_components *found;
} search;

static void enter(search *s, uint32_t vertex) {
    s->rank[vertex] = ++s->seen;
    s->open[s->open_count++] = vertex;
    s->path[s->depth++] = (frame){.next_arc = s->start[vertex], .vertex = vertex, .low = s->seen};
}

static void leave(search *s) {
    const frame done = s->path[--s->depth];
    if (done.low < s->rank[done.vertex]) {
        frame *parent = &s->path[s->depth - 1];
        parent->low = done.low < parent->low ? done.low : parent->low;
        return;
    }
    uint32_t member = 0;
    do {
        member = s->open[--s->open_count];
        s->rank[member] = CLOSED;
        s->found->of[member] = (uint32_t)s->found->count;
    } while (member != done.vertex);
    s->found->count++;
}

static void explore(search *s, uint32_t root) {
    enter(s, root);
    while (s->depth > 0) {
        frame *top = &s->path[s->depth - 1];
        const size_t end = s->start[top->vertex + 1];
        size_t arc = top->next_arc;
        uint32_t low = top->low;
        for (; arc < end && s->rank[s->head[arc]] != 0; arc++)
            low = s->rank[s->head[arc]] < low ? s->rank[s->head[arc]] : low;
        top->low = low;
        top->next_arc = arc + 1;
        if (arc < end)
            enter(s, s->head[arc]);
        else
            leave(s);
    }
}

static void list_members(otb_components *found, size_t vertex_count) {
    for (size_t v = 0; v < vertex_count; v++) {
        found->of[v] = (uint32_t)found->count - 1 - found->of[v];
        found->place[v] = found->first[found->of[v] + 1]++;
    }
    for (size_t c = 0; c < found->count; c++)
        found->first[c + 1] += found->first[c];
    for (size_t v = 0; v < vertex_count; v++)
        found->members[found->first[found->of[v]] + found->place[v]] = (uint32_t)v;
}

otb_status otb_strong_components(otb_pool *pool, size_t vertex_count, const size_t *start,
                                 const uint32_t *head, otb_components *components,
                                 otb_error *error) {
    if (vertex_count >= CLOSED)
        return OTB_FAIL(error, OTB_TOO_LARGE, "%zu vertices are too many", vertex_count);
    *components = (otb_components){.of = OTB_NEW(pool, vertex_count, uint32_t),
                                   .members = OTB_NEW(pool, vertex_count, uint32_t),
                                   .place = OTB_NEW(pool, vertex_count, uint32_t)};
    OTB_TRY(otb_pool_status(pool, error));
    OTB_SCOPED_POOL(scratch);
    search s = {.start = start,
                .head = head,
                .rank = OTB_NEW(&scratch, vertex_count, uint32_t),
                .open = components->members, /* free until the search ends */
                .path = OTB_NEW(&scratch, vertex_count, frame),
                .found = components};
    OTB_TRY(otb_pool_status(&scratch, error));
    for (uint32_t root = 0; root < vertex_count; root++)
        if (s.rank[root] == 0)
            explore(&s, root);
    components->first = OTB_NEW(pool, components->count + 1, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    list_members(components, vertex_count);
    return OTB_OK;
}
