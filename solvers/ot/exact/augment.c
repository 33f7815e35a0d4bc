/* Each point that lacks mass, heaviest first, grows a tree of shortest paths: to the other side
 * along any pair, and back along the plan. It stops at a point that lacks mass too, or once the
 * rounding of the points in the tree can hide the lack. So dust never crosses a dear pair, and a
 * light point changes the duals of no heavy one. Points are nodes, sources first. */
#include "solvers/ot/exact/augment.h"

#include "core/problems/mot/accuracy.h"
#include "solvers/ot/exact/selection.h"

#include <stdlib.h>

#define NONE SIZE_MAX

/* Rounding could in principle make paths ever thinner; far fewer than this are ever needed. */
enum { MAX_PATHS_PER_NODE = 64 };

/* Some ten seconds of pairs looked at. A table of costs has no limit, as it may forbid pairs. */
static const double max_work = 2e9;

/* A pair of the plan, in the lists of both its ends. */
typedef struct edge {
    size_t end[2], next[2];
    long double mass;
} edge;

typedef struct node {
    long double lack;
    double mass, distance;
    size_t first_edge;
    size_t parent;  /* in the tree */
    size_t through; /* the edge to the parent, for a node on the root's side */
    bool settled;
} node;

typedef struct network {
    otb_pool *pool;
    const otb_ot_data *data;
    size_t sources, count;
    node *nodes;
    double *dual;
    edge *edges;
    size_t edge_count, edge_capacity;
    size_t root;
    double work;
    size_t *tree, tree_size; /* the settled nodes, in order */
} network;

static size_t side_of(const network *net, size_t v) {
    return v >= net->sources;
}

static double cost_between(const network *net, size_t v, size_t w) {
    return v < w ? otb_ot_cost(net->data, v, w - net->sources)
                 : otb_ot_cost(net->data, w, v - net->sources);
}

static bool is_short(const node *at) {
    return at->lack > (OTB_MASS_SLACK + DBL_EPSILON) * at->mass;
}

/* What a node can take from the root, or on the root's side give up, within its rounding. */
static long double room_at(const network *net, size_t v) {
    const node *at = &net->nodes[v];
    const long double lack = side_of(net, v) == side_of(net, net->root) ? -at->lack : at->lack;
    return fmaxl(lack + OTB_MASS_SLACK * at->mass, 0);
}

/* False if memory runs out. */
static bool add_mass(network *net, size_t v, size_t w, long double mass) {
    const size_t side = side_of(net, v);
    size_t e = net->nodes[v].first_edge;
    while (e != NONE && net->edges[e].end[!side] != w)
        e = net->edges[e].next[side];
    if (e == NONE) {
        if (!OTB_RESERVE(net->pool, net->edges, net->edge_capacity, net->edge_count + 1, edge))
            return false;
        e = net->edge_count++;
        net->edges[e] = (edge){.end = {side ? w : v, side ? v : w}};
        for (size_t s = 0; s < 2; s++) {
            net->edges[e].next[s] = net->nodes[net->edges[e].end[s]].first_edge;
            net->nodes[net->edges[e].end[s]].first_edge = e;
        }
    }
    net->edges[e].mass += mass;
    return true;
}

static void settle(network *net, size_t v) {
    net->nodes[v].settled = true;
    net->tree[net->tree_size++] = v;
}

/* Offers paths through v, on the root's side, to the other side. */
static void relax(network *net, size_t v) {
    const size_t first = side_of(net, v) ? 0 : net->sources;
    net->work += (double)net->count;
    for (size_t w = first; w < (first ? net->count : net->sources); w++) {
        node *to = &net->nodes[w];
        if (to->settled || to->mass == 0)
            continue;
        const double reduced = cost_between(net, v, w) - net->dual[v] - net->dual[w];
        const double distance = net->nodes[v].distance + (reduced > 0 ? reduced : 0);
        if (distance < to->distance) {
            to->distance = distance;
            to->parent = v;
        }
    }
}

/* The nearest node of the other side that is not settled, or NONE. One that is short wins a tie. */
static size_t nearest_open(const network *net) {
    const size_t first = side_of(net, net->root) ? 0 : net->sources;
    size_t nearest = NONE;
    double least = DBL_MAX;
    for (size_t w = first; w < (first ? net->count : net->sources); w++) {
        const node *at = &net->nodes[w];
        if (!at->settled && (at->distance < least || (at->distance == least && is_short(at)))) {
            least = at->distance;
            nearest = w;
        }
    }
    return nearest;
}

/* Settles the nodes that the plan joins to w. */
static void follow_plan(network *net, size_t w) {
    const size_t side = side_of(net, w);
    for (size_t e = net->nodes[w].first_edge; e != NONE; e = net->edges[e].next[side]) {
        node *back = &net->nodes[net->edges[e].end[!side]];
        if (net->edges[e].mass > 0 && !back->settled) {
            back->distance = net->nodes[w].distance;
            back->parent = w;
            back->through = e;
            settle(net, net->edges[e].end[!side]);
        }
    }
}

/* Dijkstra's algorithm. False if nothing that the root reaches can take its lack. */
static bool grow_tree(network *net) {
    for (size_t v = 0; v < net->count; v++) {
        net->nodes[v].distance = v == net->root ? 0 : (double)INFINITY;
        net->nodes[v].settled = false;
    }
    net->tree_size = 0;
    settle(net, net->root);
    const node *root = &net->nodes[net->root];
    long double unplaced = root->lack - OTB_MASS_SLACK * root->mass;
    for (size_t done = 0;; done++) {
        if (done == net->tree_size) {
            const size_t w = nearest_open(net);
            if (w == NONE)
                return false;
            settle(net, w);
        }
        const size_t v = net->tree[done];
        const bool across = side_of(net, v) != side_of(net, net->root);
        unplaced -= room_at(net, v);
        if (unplaced <= 0 || (across && is_short(&net->nodes[v]))) {
            net->tree_size = done + 1;
            return true;
        }
        (across ? follow_plan : relax)(net, v);
    }
}

/* Sends up to `amount` from the root to v. */
static void send(network *net, size_t v, long double amount) {
    const size_t side = side_of(net, net->root);
    amount = fminl(amount, net->nodes[net->root].lack);
    for (size_t w = v; w != net->root; w = net->nodes[w].parent)
        if (side_of(net, w) == side)
            amount = fminl(amount, net->edges[net->nodes[w].through].mass);
    if (!(amount > 0))
        return;
    for (size_t w = v; w != net->root; w = net->nodes[w].parent) {
        if (side_of(net, w) == side)
            net->edges[net->nodes[w].through].mass -= amount;
        else if (!add_mass(net, net->nodes[w].parent, w, amount))
            return;
    }
    net->nodes[net->root].lack -= amount;
    net->nodes[v].lack += side_of(net, v) == side ? amount : -amount;
}

/* Makes the tree tight, and ships along it. */
static void use_tree(network *net) {
    const size_t side = side_of(net, net->root), last = net->tree[net->tree_size - 1];
    for (size_t at = 0; at < net->tree_size; at++) {
        const size_t v = net->tree[at];
        const double rise = net->nodes[last].distance - net->nodes[v].distance;
        net->dual[v] += side_of(net, v) == side ? rise : -rise;
    }
    if (side_of(net, last) != side && is_short(&net->nodes[last])) {
        send(net, last, net->nodes[last].lack);
        return;
    }
    for (size_t at = 1; at < net->tree_size; at++)
        send(net, net->tree[at], room_at(net, net->tree[at]));
}

typedef struct ranked {
    double mass;
    size_t node;
} ranked;

static int heavier_first(const void *left, const void *right) {
    const ranked *a = left, *b = right;
    if (a->mass != b->mass)
        return a->mass > b->mass ? -1 : 1;
    return (a->node > b->node) - (a->node < b->node);
}

/* Duals of 0, except that a negative cost lowers the dual of its lighter end. */
static void start_duals(const network *net, const ranked *order) {
    for (size_t at = 0; at < net->count; at++) {
        const size_t v = order[at].node;
        for (size_t before = 0; before < at; before++) {
            const size_t w = order[before].node;
            if (side_of(net, v) != side_of(net, w))
                net->dual[v] = fmin(net->dual[v], cost_between(net, v, w) - net->dual[w]);
        }
    }
}

static otb_status load(network *net, const otb_mot_marginals *marginals, const otb_mot_plan *plan,
                       ranked *order, otb_error *error) {
    const double totals[] = {
        otb_sum_array(marginals->mass, net->sources),
        otb_sum_array(marginals->mass + net->sources, net->count - net->sources)};
    for (size_t v = 0; v < net->count; v++) {
        const double mass = marginals->mass[v] / totals[side_of(net, v)];
        net->nodes[v] = (node){.lack = mass, .mass = mass, .first_edge = NONE};
        order[v] = (ranked){mass, v};
    }
    if (!OTB_RESERVE(net->pool, net->edges, net->edge_capacity, net->count, edge) || !net->edges)
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    qsort(order, net->count, sizeof *order, heavier_first);
    for (size_t a = 0; a < plan->count; a++) {
        const size_t v = plan->tuples[2 * a], w = net->sources + plan->tuples[2 * a + 1];
        add_mass(net, v, w, plan->mass[a]);
        net->nodes[v].lack -= plan->mass[a];
        net->nodes[w].lack -= plan->mass[a];
    }
    return otb_pool_status(net->pool, error);
}

static otb_status store(otb_pool *pool, const network *net, bool stuck, otb_augmented *flow,
                        otb_error *error) {
    *flow = (otb_augmented){
        {0, OTB_NEW(pool, 2 * net->edge_count, uint32_t), OTB_NEW(pool, net->edge_count, double)},
        net->dual,
        stuck ? OTB_NEW(pool, net->sources, bool) : NULL};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t e = 0; e < net->edge_count; e++) {
        flow->plan.tuples[2 * flow->plan.count] = (uint32_t)net->edges[e].end[0];
        flow->plan.tuples[2 * flow->plan.count + 1] =
            (uint32_t)(net->edges[e].end[1] - net->sources);
        flow->plan.mass[flow->plan.count] = (double)net->edges[e].mass;
        flow->plan.count += flow->plan.mass[flow->plan.count] > 0;
    }
    /* A target's tree holds every source that reaches it, so the others are the Hall set. */
    for (size_t i = 0; stuck && i < net->sources; i++)
        flow->stranded[i] =
            net->nodes[i].mass > 0 && net->nodes[i].settled != side_of(net, net->root);
    for (size_t v = 0; v < net->count; v++)
        net->dual[v] = net->nodes[v].mass > 0 ? net->dual[v] : -(double)INFINITY;
    return otb_complete_duals(net->data, false, net->dual, error);
}

otb_status otb_augment(otb_pool *pool, const otb_ot_data *data, const otb_mot_marginals *marginals,
                       otb_run *run, otb_augmented *flow, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t count = marginals->total;
    network net = {.pool = &scratch,
                   .data = data,
                   .sources = data->source.count,
                   .count = count,
                   .nodes = OTB_NEW(&scratch, count, node),
                   .dual = flow->dual ? OTB_COPY(pool, flow->dual, count, double)
                                      : OTB_NEW(pool, count, double),
                   .tree = OTB_NEW(&scratch, count, size_t)};
    ranked *order = OTB_NEW(&scratch, count, ranked);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(load(&net, marginals, &flow->plan, order, error));
    if (!flow->dual)
        start_duals(&net, order);
    bool stuck = false;
    for (size_t at = 0, paths = 0; at < count && !stuck && paths < MAX_PATHS_PER_NODE * count;) {
        net.root = order[at].node;
        if (!is_short(&net.nodes[net.root])) {
            at++;
            continue;
        }
        if (otb_run_expired(run) || (!data->cost && net.work > max_work))
            break;
        stuck = !grow_tree(&net);
        if (!stuck)
            use_tree(&net);
        OTB_TRY(otb_pool_status(&scratch, error));
        paths++;
    }
    return store(pool, &net, stuck, flow, error);
}
