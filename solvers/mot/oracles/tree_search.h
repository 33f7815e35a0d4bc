/* What the oracles of the NP-hard costs share: local descent for columns and for a first incumbent,
 * around a branch and bound that each cost supplies. */
#ifndef OTB_SOLVERS_MOT_ORACLES_TREE_SEARCH_H
#define OTB_SOLVERS_MOT_ORACLES_TREE_SEARCH_H

#include "solvers/mot/oracle.h"

typedef struct otb_tree_search otb_tree_search;

struct otb_tree_search {
    const otb_mot *mot;
    otb_run *run;
    /* Offers every tuple that it cannot show to be at or above `cutoff`. */
    void (*explore)(otb_tree_search *search);
    void *own; /* the cost's tables */

    const double *weights;
    double *heaviest;   /* [i]: the greatest weight of the marginals from i on */
    double tie;         /* a gain in weight above this is no rounding error */
    double mean_weight; /* the mean of their size, summed over the marginals */
    uint32_t *tuple;    /* being built; at first, the tuple of greatest weight */
    uint32_t *best;
    double least;  /* the reduced cost of `best` */
    double cutoff; /* just below it */
    uint64_t nodes;
    bool stopped;
    void *workspace;
};

/* The `offers` of a cost with such a search. */
unsigned otb_tree_search_offers(const otb_mot *mot);

otb_status otb_tree_search_open(otb_pool *pool, const otb_mot *mot, otb_run *run,
                                void (*explore)(otb_tree_search *search), void *own,
                                otb_mot_oracle *oracle, otb_error *error);

/* Keeps search->tuple if it is the best yet. */
void otb_tree_search_offer(otb_tree_search *search);

/* Counts a node. False once time is up. */
bool otb_tree_search_visit(otb_tree_search *search);

/* For a cost that ignores order: whether to swap index i with an earlier one would gain weight, or
 * sort the tuple at no loss. Some best tuple allows no such swap. */
bool otb_tree_search_dominated(const otb_tree_search *search, size_t i);

#endif
