#include "solvers/mot/oracles/junction_tree.h"

#include "core/base/numeric.h"

/* The marginal of `scope` that goes first. */
static size_t earliest(const size_t *step_of, const uint32_t *scope, size_t arity) {
    size_t first = SIZE_MAX;
    for (size_t a = 0; a < arity; a++)
        first = first == SIZE_MAX || step_of[scope[a]] < step_of[first] ? scope[a] : first;
    return first;
}

typedef struct bag_builder {
    uint32_t *members;
    size_t count;
    bool *present;
} bag_builder;

static void include(bag_builder *bag, const uint32_t *scope, size_t arity) {
    for (size_t a = 0; a < arity; a++)
        if (!bag->present[scope[a]]) {
            bag->present[scope[a]] = true;
            bag->members[bag->count++] = scope[a];
        }
}

/* The bag of v joins the scopes of its factors and the separators of its children. */
static void collect_bag(const otb_junction_tree *tree, const otb_mot_factors *factors, size_t step,
                        bag_builder *bag) {
    const uint32_t v = tree->order[step];
    bag->count = 0;
    bag->present[v] = true;
    for (size_t f = 0; f < factors->count; f++)
        if (tree->home[f] == v)
            include(bag, factors->items[f].scope, factors->items[f].arity);
    for (size_t before = 0; before < step; before++) {
        const otb_junction_node *child = &tree->nodes[tree->order[before]];
        if (child->parent == v)
            include(bag, child->bag, child->bag_size - 1);
    }
    bag->members[bag->count++] = v;
    for (size_t a = 0; a < bag->count; a++)
        bag->present[bag->members[a]] = false;
}

otb_status otb_junction_tree_build(otb_pool *pool, const otb_mot *mot, otb_junction_tree *tree,
                                   otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_factors *factors = mot->cost;
    const size_t k = mot->marginals.count;
    *tree = (otb_junction_tree){.nodes = OTB_NEW(pool, k, otb_junction_node),
                                .order = factors->order,
                                .home = OTB_NEW(pool, factors->count, size_t)};
    size_t *step_of = OTB_NEW(&scratch, k, size_t);
    bag_builder bag = {.members = OTB_NEW(&scratch, k, uint32_t),
                       .present = OTB_NEW(&scratch, k, bool)};
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t step = 0; step < k; step++)
        step_of[tree->order[step]] = step;
    for (size_t f = 0; f < factors->count; f++)
        tree->home[f] = earliest(step_of, factors->items[f].scope, factors->items[f].arity);
    for (size_t step = 0; step < k; step++) {
        collect_bag(tree, factors, step, &bag);
        tree->nodes[tree->order[step]] =
            (otb_junction_node){.bag = OTB_COPY(pool, bag.members, bag.count, uint32_t),
                                .bag_size = bag.count,
                                .parent = earliest(step_of, bag.members, bag.count - 1)};
        OTB_TRY(otb_pool_status(pool, error));
        double entries = 1;
        for (size_t a = 0; a < bag.count; a++)
            entries *= (double)otb_mot_size(&mot->marginals, bag.members[a]);
        tree->entries += entries;
        tree->width = otb_max_size(tree->width, bag.count - 1);
    }
    return OTB_OK;
}
