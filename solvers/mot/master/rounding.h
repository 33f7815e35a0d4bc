/* From any masses to a plan that meets every marginal mass, however small, to a few ulps of it. */
#ifndef OTB_SOLVERS_MOT_MASTER_ROUNDING_H
#define OTB_SOLVERS_MOT_MASTER_ROUNDING_H

#include "core/base/numeric.h"
#include "solvers/mot/master/columns.h"

/* For each marginal i, a queue of the rows rows[next[i]] to rows[end[i] - 1]. */
typedef struct otb_queues {
    uint32_t *rows;
    size_t *next, *end;
    otb_sum *lack; /* the mass that each row still needs */
    uint32_t *heads;
} otb_queues;

/* Empty queues, each with room for its marginal. */
otb_status otb_queues_new(otb_pool *pool, const otb_mot_marginals *marginals, otb_queues *queues,
                          otb_error *error);

/* The north-west corner rule: appends the column of the queues' heads with the most that they all
 * lack, again and again, until a queue is empty. */
otb_status otb_north_west_corner(const otb_queues *queues, otb_columns *plan, otb_error *error);

/* What each row lacks, when each marginal is scaled to a total of exactly 1. */
void otb_find_lack(const otb_columns *plan, otb_sum *lack);

/* As Step 2 of Algorithm 6.2: scales down every column through a row that has too much, and adds
 * what is missing. That goes first to the columns with mass, and then to under nk new ones by the
 * north-west corner rule, with the rows in `order` (null: those that lack most come first). */
otb_status otb_round_columns(otb_columns *plan, const uint32_t *order, otb_error *error);

/* The same for tuples with masses (null: none), where costs play no part. */
otb_status otb_round_masses(otb_pool *pool, const otb_mot_marginals *marginals,
                            const otb_mot_plan *masses, otb_mot_plan *plan, otb_error *error);

#endif
