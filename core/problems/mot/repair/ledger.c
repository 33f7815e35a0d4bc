#include "core/problems/mot/repair/parts.h"

#include <string.h>

otb_status otb_ledger_new(otb_pool *pool, const otb_mot_marginals *marginals,
                          const otb_mot_plan *plan, otb_ledger *ledger, otb_error *error) {
    *ledger = (otb_ledger){marginals, OTB_NEW(pool, marginals->total, double),
                           OTB_NEW(pool, marginals->total, otb_sum)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < marginals->count; i++) {
        const size_t first = marginals->start[i];
        const double total = otb_sum_array(marginals->mass + first, otb_mot_size(marginals, i));
        for (size_t r = first; r < marginals->start[i + 1]; r++)
            ledger->wanted[r] = marginals->mass[r] / total;
    }
    otb_ledger_recount(ledger, plan);
    return OTB_OK;
}

void otb_ledger_recount(const otb_ledger *ledger, const otb_mot_plan *plan) {
    const otb_mot_marginals *marginals = ledger->marginals;
    memset(ledger->sent, 0, marginals->total * sizeof *ledger->sent);
    for (size_t a = 0; a < plan->count; a++)
        for (size_t i = 0; i < marginals->count; i++)
            otb_sum_add(&ledger->sent[otb_atom_entry(marginals, plan, a, i)], plan->mass[a]);
}

bool otb_is_dust(const otb_mot_marginals *marginals, const otb_mot_plan *plan, size_t atom) {
    for (size_t i = 0; i < marginals->count; i++)
        if (plan->mass[atom] >
            OTB_MASS_SLACK * marginals->mass[otb_atom_entry(marginals, plan, atom, i)])
            return false;
    return true;
}

enum { EXPONENTS = DBL_MANT_DIG - DBL_MIN_EXP + 1 };

static size_t lightness(double mass) {
    return mass >= 1 ? 0 : (size_t)-ilogb(mass);
}

otb_status otb_atoms_by_weight(otb_pool *pool, const otb_mot_plan *plan, size_t **order,
                               size_t *count, otb_error *error) {
    *order = OTB_NEW(pool, plan->count, size_t);
    OTB_TRY(otb_pool_status(pool, error));
    size_t next[EXPONENTS + 1] = {0};
    for (size_t a = 0; a < plan->count; a++)
        if (plan->mass[a] > 0)
            next[lightness(plan->mass[a]) + 1]++;
    for (size_t e = 0; e < EXPONENTS; e++)
        next[e + 1] += next[e];
    *count = next[EXPONENTS];
    for (size_t a = 0; a < plan->count; a++)
        if (plan->mass[a] > 0)
            (*order)[next[lightness(plan->mass[a])]++] = a;
    return OTB_OK;
}
