/* With two marginals, entries are the nodes of a graph and atoms its edges. On a forest the
 * marginals determine the masses, from the leaves inwards, so rounding errors can be corrected
 * without any new pair. A tree whose two sides differ by rounding shares that among its nodes. */
#include "core/problems/mot/repair/parts.h"

/* An edge that would turn negative is dropped, and the forest is then built anew. */
enum { MAX_PASSES = 4 };

typedef struct node {
    size_t leader; /* for union-find; the root of a tree is its heaviest node */
    size_t degree;
    size_t edges; /* the exclusive or of its edges, which for a leaf is the one that it has */
    double lack;
    double imbalance, weight; /* of the tree, at its root */
} node;

static size_t root_of(node *nodes, size_t v) {
    while (nodes[v].leader != v)
        v = nodes[v].leader = nodes[nodes[v].leader].leader;
    return v;
}

/* Kruskal's algorithm, for a forest of heavy edges. */
static void span(const otb_ledger *ledger, const otb_mot_plan *plan, const size_t *order,
                 size_t count, node *nodes) {
    for (size_t v = 0; v < ledger->marginals->total; v++)
        nodes[v] = (node){.leader = v, .lack = otb_ledger_lack(ledger, v)};
    for (size_t at = 0; at < count; at++) {
        const size_t a = order[at];
        const size_t ends[2] = {otb_atom_entry(ledger->marginals, plan, a, 0),
                                otb_atom_entry(ledger->marginals, plan, a, 1)};
        const size_t roots[2] = {root_of(nodes, ends[0]), root_of(nodes, ends[1])};
        if (roots[0] == roots[1] || plan->mass[a] == 0)
            continue;
        const size_t heavier = ledger->wanted[roots[1]] > ledger->wanted[roots[0]];
        nodes[roots[1 - heavier]].leader = roots[heavier];
        for (size_t side = 0; side < 2; side++) {
            nodes[ends[side]].degree++;
            nodes[ends[side]].edges ^= a;
        }
    }
}

/* What is more than rounding stays, and ends at the root. */
static void share_imbalance(const otb_ledger *ledger, node *nodes) {
    const size_t sources = ledger->marginals->start[1], total = ledger->marginals->total;
    for (size_t v = 0; v < total; v++) {
        node *root = &nodes[root_of(nodes, v)];
        root->imbalance += v < sources ? nodes[v].lack : -nodes[v].lack;
        root->weight += ledger->wanted[v];
    }
    for (size_t v = 0; v < total; v++) {
        const node *root = &nodes[root_of(nodes, v)];
        if (root->weight > 0 && fabs(root->imbalance) <= OTB_MASS_SLACK * root->weight) {
            const double share = root->imbalance / root->weight * ledger->wanted[v];
            nodes[v].lack -= v < sources ? share : -share;
        }
    }
}

/* False if an edge had to be dropped. */
static bool peel(const otb_mot_marginals *marginals, const otb_mot_plan *plan, node *nodes) {
    bool whole = true;
    for (size_t first = 0; first < marginals->total; first++) {
        for (size_t v = first; nodes[v].degree == 1 && nodes[v].leader != v;) {
            const size_t a = nodes[v].edges;
            const size_t inner = otb_atom_entry(marginals, plan, a, v < marginals->start[1]);
            const double change = fmax(nodes[v].lack, -plan->mass[a]);
            whole = whole && change == nodes[v].lack;
            plan->mass[a] += change;
            nodes[v].degree = 0;
            nodes[inner].lack -= change;
            nodes[inner].degree--;
            nodes[inner].edges ^= a;
            v = inner;
        }
    }
    return whole;
}

otb_status otb_correct_on_forest(const otb_ledger *ledger, const otb_mot_plan *plan,
                                 otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    node *nodes = OTB_NEW(&scratch, ledger->marginals->total, node);
    size_t *order, count;
    OTB_TRY(otb_atoms_by_weight(&scratch, plan, &order, &count, error));
    bool whole = false;
    for (size_t pass = 0; pass < MAX_PASSES && !whole; pass++) {
        span(ledger, plan, order, count, nodes);
        share_imbalance(ledger, nodes);
        whole = peel(ledger->marginals, plan, nodes);
        otb_ledger_recount(ledger, plan);
    }
    return OTB_OK;
}
