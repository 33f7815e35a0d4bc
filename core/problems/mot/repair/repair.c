/* The rounding of Altschuler, Weed and Rigollet, kept sparse: scale down what is too much, and ship
 * what is then missing by the north-west corner rule. Only if that is dear is a program solved. */
#include "core/problems/mot/repair/parts.h"

#include <string.h>

/* An entry that is this near its mass is left alone, and may be filled up to the second share. */
static const double near_enough = OTB_MASS_SLACK + DBL_EPSILON;
static const double fullest = OTB_MASS_ROUNDING - DBL_EPSILON;

static bool is_settled(const otb_ledger *ledger) {
    for (size_t r = 0; r < ledger->marginals->total; r++)
        if (fabs(otb_ledger_lack(ledger, r)) > near_enough * ledger->wanted[r])
            return false;
    return true;
}

otb_status otb_trim_plan(const otb_mot_marginals *marginals, const otb_mot_plan *plan,
                         otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    for (size_t a = 0; a < plan->count; a++)
        if (otb_is_dust(marginals, plan, a))
            plan->mass[a] = 0;
    otb_ledger ledger;
    OTB_TRY(otb_ledger_new(&scratch, marginals, plan, &ledger, error));
    if (is_settled(&ledger))
        return OTB_OK;
    if (marginals->count == 2)
        OTB_TRY(otb_correct_on_forest(&ledger, plan, error));
    for (size_t a = 0; a < plan->count; a++) {
        double kept = plan->mass[a];
        for (size_t i = 0; i < marginals->count; i++) {
            const size_t r = otb_atom_entry(marginals, plan, a, i);
            if (-otb_ledger_lack(&ledger, r) > near_enough * ledger.wanted[r])
                kept = fmin(kept, plan->mass[a] / otb_sum_total(ledger.sent[r]) * ledger.wanted[r]);
        }
        plan->mass[a] = kept;
    }
    return OTB_OK;
}

/* Fills `owed` for the entries of marginal i that are not near enough, and returns their sum. */
static long double list_needs(const otb_ledger *ledger, size_t i, long double *owed) {
    long double sum = 0;
    for (size_t r = ledger->marginals->start[i]; r < ledger->marginals->start[i + 1]; r++) {
        const double lack = otb_ledger_lack(ledger, r);
        owed[r] = lack > near_enough * ledger->wanted[r] ? lack : 0;
        sum += owed[r];
    }
    return sum;
}

/* Every marginal must take the same mass, so one that needs less makes room within the rounding of
 * its entries. Its heaviest entry, which is returned, takes whatever is left at the end. */
static size_t make_room(const otb_ledger *ledger, size_t i, long double shipped,
                        long double *owed) {
    const size_t first = ledger->marginals->start[i], end = ledger->marginals->start[i + 1];
    long double extra = shipped - list_needs(ledger, i, owed);
    size_t heaviest = first;
    for (size_t r = first; r < end; r++)
        heaviest = ledger->wanted[r] > ledger->wanted[heaviest] ? r : heaviest;
    for (size_t step = 0; step < end - first && extra > 0; step++) {
        const size_t r = first + (heaviest - first + step) % (end - first);
        const long double room = otb_ledger_lack(ledger, r) - owed[r] + fullest * ledger->wanted[r];
        const long double taken = fminl(fmaxl(room, 0), extra);
        owed[r] += taken;
        extra -= taken;
    }
    return heaviest;
}

/* Appends atoms that ship `left` in all. Each marginal goes through its entries that are owed
 * something, and then stays at its entry in `last`. */
static void ship_corner(const otb_mot_marginals *marginals, long double left, long double *owed,
                        const size_t *last, size_t *next, otb_mot_plan *plan) {
    const size_t k = marginals->count;
    memcpy(next, marginals->start, k * sizeof *next);
    for (bool ended = false; !ended;) {
        uint32_t *tuple = plan->tuples + plan->count * k;
        long double amount = INFINITY;
        for (size_t i = 0; i < k; i++) {
            while (next[i] < marginals->start[i + 1] && (next[i] == last[i] || owed[next[i]] == 0))
                next[i]++;
            const bool open = next[i] < marginals->start[i + 1];
            tuple[i] = (uint32_t)((open ? next[i] : last[i]) - marginals->start[i]);
            amount = open && owed[next[i]] < amount ? owed[next[i]] : amount;
        }
        ended = isinf(amount);
        amount = ended ? left : amount;
        for (size_t i = 0; i < k; i++)
            owed[marginals->start[i] + tuple[i]] -= amount;
        left -= amount;
        plan->mass[plan->count] = (double)amount;
        plan->count += amount > 0;
    }
}

otb_status otb_complete_plan(otb_pool *pool, const otb_mot_marginals *marginals,
                             const otb_mot_plan *plan, otb_mot_plan *completed, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = marginals->count;
    long double *owed = OTB_NEW(&scratch, marginals->total, long double);
    size_t *last = OTB_NEW(&scratch, k, size_t), *next = OTB_NEW(&scratch, k, size_t);
    otb_ledger ledger;
    OTB_TRY(otb_ledger_new(&scratch, marginals, plan, &ledger, error));
    long double shipped = 0;
    for (size_t i = 0; i < k; i++)
        shipped = fmaxl(shipped, list_needs(&ledger, i, owed));
    for (size_t i = 0; i < k; i++)
        last[i] = make_room(&ledger, i, shipped, owed);
    size_t room = plan->count + 1;
    for (size_t r = 0; r < marginals->total; r++)
        room += owed[r] > 0;
    *completed = (otb_mot_plan){plan->count, OTB_NEW(pool, otb_size_product(room, k), uint32_t),
                                OTB_NEW(pool, room, double)};
    OTB_TRY(otb_pool_status(pool, error));
    if (plan->count > 0) {
        memcpy(completed->tuples, plan->tuples, plan->count * k * sizeof *plan->tuples);
        memcpy(completed->mass, plan->mass, plan->count * sizeof *plan->mass);
    }
    ship_corner(marginals, shipped, owed, last, next, completed);
    return OTB_OK;
}

otb_payment otb_plan_payment(const otb_repair_job *job, const otb_mot_plan *plan) {
    otb_payment paid = {0};
    for (size_t a = 0; a < plan->count; a++)
        if (plan->mass[a] > 0)
            otb_pay(&paid, plan->mass[a],
                    job->cost(job->context, plan->tuples + a * job->marginals->count));
    return paid;
}

static double cost_of(const otb_repair_job *job, const otb_mot_plan *plan) {
    return otb_sum_total(otb_plan_payment(job, plan).cost);
}

static void drop_empty_atoms(size_t k, otb_mot_plan *plan) {
    size_t kept = 0;
    for (size_t a = 0; a < plan->count; a++) {
        if (plan->mass[a] > 0) {
            memmove(plan->tuples + kept * k, plan->tuples + a * k, k * sizeof *plan->tuples);
            plan->mass[kept++] = plan->mass[a];
        }
    }
    plan->count = kept;
}

/* What the plan pays for each unit of its mass, and a little more. Clears dust and forbidden
 * atoms. */
static double goal_for(const otb_repair_job *job, const otb_mot_plan *plan) {
    otb_payment paid = {0};
    for (size_t a = 0; a < plan->count; a++) {
        const double cost = job->cost(job->context, plan->tuples + a * job->marginals->count);
        if (!isfinite(cost) || otb_is_dust(job->marginals, plan, a))
            plan->mass[a] = 0;
        otb_pay(&paid, plan->mass[a], cost);
    }
    const double mass = otb_sum_array(plan->mass, plan->count);
    const double cost = mass > 0 ? otb_sum_total(paid.cost) / mass : 0;
    return cost + OTB_NEGLIGIBLE_SHARE * otb_optimal_gap(cost, paid.size) + job->allowance;
}

otb_status otb_repair_plan(otb_pool *pool, const otb_repair_job *job, const otb_mot_plan *plan,
                           otb_mot_plan *repaired, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = job->marginals;
    const otb_mot_plan trimmed = {plan->count, plan->tuples,
                                  OTB_COPY(&scratch, plan->mass, plan->count, double)};
    OTB_TRY(otb_pool_status(&scratch, error));
    const double goal = goal_for(job, &trimmed);
    OTB_TRY(otb_trim_plan(marginals, &trimmed, error));
    OTB_TRY(otb_complete_plan(pool, marginals, &trimmed, repaired, error));
    const double cost = cost_of(job, repaired);
    if (!(cost <= goal) && repaired->count > trimmed.count) {
        otb_mot_plan rerouted, other;
        OTB_TRY(otb_reroute_lack(&scratch, job, &trimmed, repaired, goal, &rerouted, error));
        if (rerouted.count > 0) {
            OTB_TRY(otb_complete_plan(pool, marginals, &rerouted, &other, error));
            *repaired = cost_of(job, &other) < cost ? other : *repaired;
        }
    }
    drop_empty_atoms(marginals->count, repaired);
    return OTB_OK;
}
