/* What the steps of a repair share. An entry is a place in a flat vector. */
#ifndef OTB_CORE_PROBLEMS_MOT_REPAIR_PARTS_H
#define OTB_CORE_PROBLEMS_MOT_REPAIR_PARTS_H

#include "core/problems/mot/repair.h"

/* A plan's marginals, beside the ones that it should have. */
typedef struct otb_ledger {
    const otb_mot_marginals *marginals;
    double *wanted; /* each marginal, divided by its total */
    otb_sum *sent;
} otb_ledger;

otb_status otb_ledger_new(otb_pool *pool, const otb_mot_marginals *marginals,
                          const otb_mot_plan *plan, otb_ledger *ledger, otb_error *error);
void otb_ledger_recount(const otb_ledger *ledger, const otb_mot_plan *plan);

static inline double otb_ledger_lack(const otb_ledger *ledger, size_t entry) {
    return (ledger->wanted[entry] - ledger->sent[entry].high) - ledger->sent[entry].low;
}

static inline size_t otb_atom_entry(const otb_mot_marginals *marginals, const otb_mot_plan *plan,
                                    size_t atom, size_t i) {
    return marginals->start[i] + plan->tuples[atom * marginals->count + i];
}

/* Whether the atom is too light to show in any of its entries. */
bool otb_is_dust(const otb_mot_marginals *marginals, const otb_mot_plan *plan, size_t atom);

/* Lists the atoms that have mass, heaviest first to within a factor of 2, in linear time. */
otb_status otb_atoms_by_weight(otb_pool *pool, const otb_mot_plan *plan, size_t **order,
                               size_t *count, otb_error *error);

/* For two marginals: corrects the masses on a spanning forest of the plan. Keeps the ledger. */
otb_status otb_correct_on_forest(const otb_ledger *ledger, const otb_mot_plan *plan,
                                 otb_error *error);

/* Looks for a cheaper way than `completed`, whose first atoms are those of `trimmed`, to ship what
 * `trimmed` lacks. It stops at a cost of `goal`. The result is empty if it found nothing. */
otb_status otb_reroute_lack(otb_pool *pool, const otb_repair_job *job, const otb_mot_plan *trimmed,
                            const otb_mot_plan *completed, double goal, otb_mot_plan *rerouted,
                            otb_error *error);

#endif
