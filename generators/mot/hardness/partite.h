/* k-partite graphs, and the three ways to write their cliques as transport. */
#ifndef OTB_GENERATORS_MOT_HARDNESS_PARTITE_H
#define OTB_GENERATORS_MOT_HARDNESS_PARTITE_H

#include "generators/mot/hardness/question.h"

/* A part is a marginal, and a vertex is a place in a flat vector. */
typedef struct otb_partite {
    otb_mot_marginals parts;
    bool *adjacent; /* parts.total squared */
} otb_partite;

/* A graph with uniform masses that has a k-clique if and only if the answer is yes. For a clique it
 * is k copies of the graph (section 5.4). For a formula a part is a clause, and literals are joined
 * unless they clash; the question's limit on true variables is not encoded. */
otb_status otb_partite_from_question(otb_pool *pool, const otb_question *question,
                                     otb_partite *graph, otb_error *error);

/* Adds tokens and sets masses so that some plan lies on k-cliques alone if and only if `graph` has
 * one. Otherwise every plan has at least the mass *unit off the cliques. Each part keeps its own
 * vertices first. */
otb_status otb_partite_add_tokens(otb_pool *pool, const otb_partite *graph, otb_partite *extended,
                                  double *unit, otb_error *error);

/* The cost -T_G, as pairwise interactions and by Lemma 5.4.3. The graph's parts must outlive it. */
otb_status otb_partite_pairwise(otb_pool *pool, const otb_partite *graph, otb_mot *mot,
                                otb_error *error);
otb_status otb_partite_lowrank(otb_pool *pool, const otb_partite *graph, otb_mot *mot,
                               otb_error *error);

/* Lemma 7.3.2, into a barycenter instance with a coordinate for each edge. With `pad`, further
 * coordinates make all points equally long, as in a regular graph. A plan's value is then *offset
 * plus 2 / k^2 times its cost under -T_G. */
otb_status otb_partite_hub(otb_instance *instance, const otb_partite *graph, bool pad,
                           double *offset, otb_error *error);

#endif
