#include "solvers/mot/oracles/messages.h"

/* A pass of more steps than this takes minutes. */
static const double max_entries = 1e11;

/* The tables that meet at a node, or above the roots. */
typedef struct meeting {
    size_t *inputs, count;
} meeting;

/* `v` is SIZE_MAX for the meeting above the roots. Leaves room for one more input. */
static meeting gather(otb_pool *pool, const otb_mot *mot, const otb_messages *messages, size_t v) {
    const otb_mot_factors *factors = mot->cost;
    const size_t k = mot->marginals.count;
    meeting at = {0};
    size_t capacity = 0;
    /* The circuit starts with the k weight tables, then the factors. */
    for (size_t t = 0; t < 2 * k + factors->count; t++) {
        const size_t child = t - k - factors->count;
        const bool is_message = t >= k + factors->count;
        const size_t home = t < k        ? t
                            : is_message ? messages->tree.nodes[child].parent
                                         : messages->tree.home[t - k];
        if (home == v && OTB_RESERVE(pool, at.inputs, capacity, at.count + 2, size_t))
            at.inputs[at.count++] = is_message ? messages->nodes[child].up : t;
    }
    return at;
}

/* The message to a child sums everything that meets at its parent but the child's own. */
static size_t message_down(otb_messages *messages, meeting at, size_t child) {
    const otb_junction_node *node = &messages->tree.nodes[child];
    OTB_SCOPED_POOL(scratch);
    size_t *others = OTB_NEW(&scratch, at.count, size_t), count = 0;
    if (!others) {
        messages->circuit.pool->failed = true;
        return 0;
    }
    for (size_t t = 0; t < at.count; t++)
        if (at.inputs[t] != messages->nodes[child].up)
            others[count++] = at.inputs[t];
    return otb_circuit_computed(&messages->circuit, node->bag, node->bag_size - 1, others, count);
}

/* The two messages across a child's separator add up to a belief. A leaf sums its bag instead, onto
 * the scope of a factor. */
static void add_beliefs(otb_messages *messages, uint32_t v) {
    otb_circuit *circuit = &messages->circuit;
    otb_node_tables *node = &messages->nodes[v];
    const size_t last = node->inputs[node->input_count - 2];
    const otb_mot_factor onto = circuit->tables[last].factor;
    size_t across[2] = {last, SIZE_MAX};
    for (size_t child = 0; child < circuit->marginals->count; child++)
        if (messages->nodes[child].up == last)
            across[1] = messages->nodes[child].down;
    const bool leaf = across[1] == SIZE_MAX;
    node->joint = otb_circuit_computed(circuit, onto.scope, onto.arity,
                                       leaf ? node->inputs : across, leaf ? node->input_count : 2);
    node->single = otb_circuit_computed(circuit, &v, 1, &node->joint, 1);
}

static void add_given_tables(const otb_mot *mot, otb_messages *messages) {
    const otb_mot_factors *factors = mot->cost;
    for (size_t v = 0; v < mot->marginals.count; v++) {
        const otb_junction_node *node = &messages->tree.nodes[v];
        const otb_mot_factor weights = {1, node->bag + node->bag_size - 1,
                                        messages->offsets + mot->marginals.start[v]};
        otb_circuit_given(&messages->circuit, &weights);
    }
    for (size_t f = 0; f < factors->count; f++)
        otb_circuit_given(&messages->circuit, &factors->items[f]);
}

static otb_status wire(otb_pool *pool, const otb_mot *mot, otb_messages *messages,
                       otb_error *error) {
    const otb_junction_tree *tree = &messages->tree;
    otb_node_tables *nodes = messages->nodes;
    const size_t k = mot->marginals.count;
    add_given_tables(mot, messages);
    for (size_t step = 0; step < k; step++) {
        const size_t v = tree->order[step];
        const meeting at = gather(pool, mot, messages, v);
        OTB_TRY(otb_pool_status(pool, error));
        nodes[v] = (otb_node_tables){.inputs = at.inputs, .input_count = at.count};
        nodes[v].up = otb_circuit_computed(&messages->circuit, tree->nodes[v].bag,
                                           tree->nodes[v].bag_size - 1, at.inputs, at.count);
    }
    const meeting top = gather(pool, mot, messages, SIZE_MAX);
    messages->total = otb_circuit_computed(&messages->circuit, NULL, 0, top.inputs, top.count);
    for (size_t step = k; step-- > 0;) {
        OTB_TRY(otb_pool_status(pool, error));
        const size_t v = tree->order[step], parent = tree->nodes[v].parent;
        const meeting at =
            parent == SIZE_MAX ? top : (meeting){nodes[parent].inputs, nodes[parent].input_count};
        nodes[v].down = message_down(messages, at, v);
        nodes[v].inputs[nodes[v].input_count++] = nodes[v].down;
    }
    for (uint32_t v = 0; v < k && !pool->failed; v++)
        add_beliefs(messages, v);
    return otb_pool_status(pool, error);
}

otb_status otb_messages_new(otb_pool *pool, const otb_mot *mot, otb_run *run,
                            otb_messages *messages, otb_error *error) {
    *messages = (otb_messages){.circuit = {.pool = pool, .marginals = &mot->marginals},
                               .nodes = OTB_NEW(pool, mot->marginals.count, otb_node_tables),
                               .offsets = OTB_NEW(pool, mot->marginals.total, double)};
    const otb_junction_tree *tree = &messages->tree;
    OTB_TRY(otb_junction_tree_build(pool, mot, &messages->tree, error));
    if (tree->entries > max_entries || tree->width >= OTB_CIRCUIT_MAX_ARITY)
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "the junction tree has width %zu, and its bags would take %.3g GB of "
                        "memory; the cost needs a sparser graph or smaller marginals",
                        tree->width, tree->entries * sizeof(double) / 1e9);
    OTB_TRY(wire(pool, mot, messages, error));
    const char *what = otb_format(pool, "a junction tree of width %zu", tree->width);
    messages->circuit.run = run;
    OTB_TRY(otb_run_afford(run, otb_circuit_bytes(&messages->circuit), what, error));
    return otb_circuit_allocate(&messages->circuit, error);
}

void otb_messages_set_weights(otb_messages *messages, const double *weights) {
    const otb_mot_marginals *marginals = messages->circuit.marginals;
    for (size_t v = 0; v < marginals->count; v++) {
        bool changed = false;
        for (size_t r = marginals->start[v]; r < marginals->start[v + 1]; r++) {
            changed |= messages->offsets[r] != -weights[r];
            messages->offsets[r] = -weights[r];
        }
        if (changed)
            otb_circuit_touch(&messages->circuit, v);
    }
}
