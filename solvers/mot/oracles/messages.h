/* The messages of a junction tree, as tables of a circuit. */
#ifndef OTB_SOLVERS_MOT_ORACLES_MESSAGES_H
#define OTB_SOLVERS_MOT_ORACLES_MESSAGES_H

#include "core/base/run.h"
#include "solvers/mot/oracles/circuit.h"
#include "solvers/mot/oracles/junction_tree.h"

/* The tables of the node of marginal v. A belief is the (soft) minimum of the whole reduced cost
 * over the marginals outside its scope. */
typedef struct otb_node_tables {
    /* What the node sums: minus the weights of v, its factors, the messages of its children, and
     * last the message `down`. */
    size_t *inputs, input_count;
    size_t up, down; /* to and from the parent; for a root, the other components stand for that */
    size_t joint;    /* a belief on v and some of its bag */
    size_t single;   /* the belief on v */
} otb_node_tables;

typedef struct otb_messages {
    otb_junction_tree tree;
    otb_circuit circuit;
    otb_node_tables *nodes;
    size_t total;    /* the table that holds MIN or SMIN */
    double *offsets; /* minus the weights */
} otb_messages;

/* Refuses a tree that is too wide for the run's memory, naming its width. */
otb_status otb_messages_new(otb_pool *pool, const otb_mot *mot, otb_run *run,
                            otb_messages *messages, otb_error *error);

/* Only the messages that depend on a changed marginal will be recomputed. */
void otb_messages_set_weights(otb_messages *messages, const double *weights);

#endif
