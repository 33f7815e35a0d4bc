/* The oracles of a graphical cost (Theorem 6.5.5): min-sum and sum-product on a junction tree, as
 * Algorithms 6.4 and 6.5. At width w a call costs O(k n^(w+1)), and a MARG call after one marginal
 * has changed costs only the messages between the two. */
#include "core/base/numeric.h"
#include "solvers/mot/oracles/messages.h"
#include "solvers/mot/oracles/sources.h"

#include <string.h>

typedef struct graphical {
    const otb_mot_marginals *marginals;
    otb_messages messages;
    uint32_t *tuple;
    bool *decided; /* for each index of the tuple */
    double *line;
} graphical;

/* Sums the node's first `count` inputs along marginal v, at the other indices of the tuple. */
static void sum_line(const graphical *self, const otb_node_tables *node, size_t count, size_t v) {
    const size_t size = otb_mot_size(self->marginals, v);
    otb_fill(self->line, size, 0);
    for (size_t t = 0; t < count; t++) {
        const otb_mot_factor *input = &self->messages.circuit.tables[node->inputs[t]].factor;
        size_t entry = 0, stride = 0;
        for (size_t a = 0; a < input->arity; a++) {
            const size_t i = input->scope[a], length = otb_mot_size(self->marginals, i);
            entry = entry * length + (i == v ? 0 : self->tuple[i]);
            stride = i == v ? 1 : stride * length;
        }
        for (size_t j = 0; j < size; j++)
            self->line[j] += input->values[entry + j * stride];
    }
}

/* Gives the undecided indices of a bag their best values. The message from the parent counts only
 * if some of the separator is undecided. */
static void decide_bag(const graphical *self, size_t at) {
    const otb_junction_node *bag = &self->messages.tree.nodes[at];
    const otb_node_tables *node = &self->messages.nodes[at];
    uint32_t open[OTB_CIRCUIT_MAX_ARITY], best[OTB_CIRCUIT_MAX_ARITY];
    size_t count = 0;
    for (size_t a = 0; a < bag->bag_size; a++)
        if (!self->decided[bag->bag[a]]) {
            best[count] = self->tuple[bag->bag[a]] = 0;
            open[count++] = bag->bag[a];
            self->decided[bag->bag[a]] = true;
        }
    if (count == 0)
        return;
    double least = INFINITY;
    for (size_t a = 0; a < count;) {
        sum_line(self, node, node->input_count - (open[0] == at), open[0]);
        const double before = least;
        for (uint32_t j = 0; j < otb_mot_size(self->marginals, open[0]); j++) {
            best[0] = self->line[j] < least ? j : best[0];
            least = self->line[j] < least ? self->line[j] : least;
        }
        for (a = 1; least < before && a < count; a++)
            best[a] = self->tuple[open[a]];
        for (a = 1; a < count && ++self->tuple[open[a]] == otb_mot_size(self->marginals, open[a]);
             a++)
            self->tuple[open[a]] = 0;
    }
    for (size_t a = 0; a < count; a++)
        self->tuple[open[a]] = best[a];
}

static void decide_downwards(const graphical *self) {
    for (size_t step = self->marginals->count; step-- > 0;)
        decide_bag(self, self->messages.tree.order[step]);
}

static const double *values_of(graphical *self, size_t table, double eta) {
    return otb_circuit_get(&self->messages.circuit, table, eta)->factor.values;
}

static otb_status smin(void *state, const double *weights, double eta, double *value,
                       otb_error *error) {
    (void)error;
    graphical *self = state;
    otb_messages_set_weights(&self->messages, weights);
    *value = *values_of(self, self->messages.total, eta);
    return OTB_OK;
}

static otb_status argmin(void *state, const double *weights, double accuracy, uint32_t *tuple,
                         double *bound, otb_error *error) {
    (void)accuracy;
    graphical *self = state;
    (void)error;
    otb_messages_set_weights(&self->messages, weights);
    const otb_circuit_table *total =
        otb_circuit_get(&self->messages.circuit, self->messages.total, INFINITY);
    *bound = total ? *total->factor.values : -(double)INFINITY;
    memset(self->decided, 0, self->marginals->count * sizeof *self->decided);
    if (total)
        decide_downwards(self);
    memmove(tuple, self->tuple, self->marginals->count * sizeof *tuple);
    return OTB_OK;
}

static otb_status marg(void *state, const double *weights, double eta, size_t i, double *soft,
                       otb_error *error) {
    (void)error;
    graphical *self = state;
    otb_messages_set_weights(&self->messages, weights);
    memcpy(soft, values_of(self, self->messages.nodes[i].single, eta),
           otb_mot_size(self->marginals, i) * sizeof *soft);
    return OTB_OK;
}

/* The best tuple that agrees with an entry of the joint belief of node v. */
static void decide_around(const graphical *self, size_t v, const otb_mot_factor *joint,
                          size_t entry) {
    memset(self->decided, 0, self->marginals->count * sizeof *self->decided);
    for (size_t a = joint->arity; a-- > 0;) {
        const size_t size = otb_mot_size(self->marginals, joint->scope[a]);
        self->tuple[joint->scope[a]] = (uint32_t)(entry % size);
        self->decided[joint->scope[a]] = true;
        entry /= size;
    }
    for (size_t at = v; at != SIZE_MAX; at = self->messages.tree.nodes[at].parent)
        decide_bag(self, at);
    decide_downwards(self);
}

/* The best tuple through each entry of marginal v. */
static void add_columns_through(graphical *self, size_t v, double threshold,
                                otb_mot_tuples *found) {
    const otb_circuit_table *joint =
        otb_circuit_get(&self->messages.circuit, self->messages.nodes[v].joint, INFINITY);
    if (!joint)
        return;
    const double *belief = joint->factor.values;
    const size_t size = otb_mot_size(self->marginals, v);
    const size_t stride = otb_table_stride(self->marginals, &joint->factor, v);
    for (size_t j = 0; j < size; j++) {
        const size_t best = otb_least_in_slice(belief, joint->size, size, stride, j);
        if (belief[best] < threshold) {
            decide_around(self, v, &joint->factor, best);
            otb_mot_tuples_add(found, self->tuple);
        }
    }
}

static otb_status columns(void *state, const otb_mot_pricing *pricing, otb_mot_tuples *found,
                          double *bound, otb_error *error) {
    graphical *self = state;
    OTB_TRY(argmin(state, pricing->weights, 0, self->tuple, bound, error));
    otb_mot_tuples_add(found, self->tuple);
    for (size_t v = 0; v < self->marginals->count && !otb_run_expired(self->messages.circuit.run);
         v++)
        add_columns_through(self, v, pricing->threshold, found);
    return otb_pool_status(found->pool, error);
}

static otb_status open_graphical(otb_pool *pool, const otb_mot *mot, otb_run *run,
                                 otb_mot_oracle *oracle, otb_error *error) {
    graphical *self = OTB_NEW(pool, 1, graphical);
    OTB_TRY(otb_pool_status(pool, error));
    *self = (graphical){.marginals = &mot->marginals,
                        .tuple = OTB_NEW(pool, mot->marginals.count, uint32_t),
                        .decided = OTB_NEW(pool, mot->marginals.count, bool),
                        .line = OTB_NEW(pool, mot->marginals.total, double)};
    oracle->state = self;
    oracle->exact = true;
    oracle->argmin = argmin;
    oracle->columns = columns;
    oracle->smin = smin;
    oracle->marg = marg;
    return otb_messages_new(pool, mot, run, &self->messages, error);
}

const otb_mot_source otb_mot_graphical_source = {&otb_mot_graphical_cost, otb_mot_offers_everything,
                                                 open_graphical};
