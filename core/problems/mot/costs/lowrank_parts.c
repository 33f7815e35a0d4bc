/* Terms that never vary on the same marginal form separate costs, as the stocks of a portfolio do.
 * The work of a low-rank routine is exponential in the rank, so it is done on each part alone. */
#include "core/problems/mot/costs/lowrank.h"

static bool varies(const otb_mot_marginals *marginals, const double *factor, size_t i) {
    for (size_t e = marginals->start[i] + 1; e < marginals->start[i + 1]; e++)
        if (factor[e] != factor[e - 1])
            return true;
    return false;
}

static void relabel(size_t *labels, size_t count, size_t from, size_t to) {
    for (size_t i = 0; i < count; i++)
        if (labels[i] == from)
            labels[i] = to;
}

/* Labels the k marginals and then the terms, each by 1 + the number of a term in its part. Whatever
 * is constant joins the first part. */
static void label_parts(const otb_mot_marginals *marginals, const otb_lowrank *cost,
                        size_t *labels) {
    const size_t k = marginals->count, count = k + cost->rank;
    for (size_t l = 0; l < cost->rank; l++)
        for (size_t i = 0; i < k; i++) {
            if (!varies(marginals, cost->factors + l * marginals->total, i))
                continue;
            if (labels[i] && labels[i] != l + 1)
                relabel(labels, count, labels[i], l + 1);
            labels[i] = labels[k + l] = l + 1;
        }
    for (size_t i = 0; i < k; i++)
        if (labels[i]) {
            relabel(labels, count, 0, labels[i]);
            return;
        }
}

static otb_status take_marginals(otb_pool *pool, const otb_mot_marginals *whole,
                                 const size_t *labels, size_t label, otb_lowrank_part *part,
                                 otb_error *error) {
    size_t count = 0, total = 0;
    for (size_t i = 0; i < whole->count; i++)
        if (labels[i] == label) {
            count++;
            total += otb_mot_size(whole, i);
        }
    size_t *start = OTB_NEW(pool, count + 1, size_t);
    double *mass = OTB_NEW(pool, total, double);
    part->marginal = OTB_NEW(pool, count, size_t);
    part->entry = OTB_NEW(pool, total, size_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0, own = 0, at = 0; i < whole->count; i++) {
        if (labels[i] != label)
            continue;
        for (size_t e = whole->start[i]; e < whole->start[i + 1]; e++)
            part->entry[at++] = e;
        part->marginal[own++] = i;
        start[own] = at;
    }
    part->mot.marginals = (otb_mot_marginals){count, total, start, mass};
    otb_lowrank_gather(part, whole->mass, mass);
    return OTB_OK;
}

static otb_status make_part(otb_pool *pool, const otb_mot_marginals *whole, const otb_lowrank *cost,
                            const size_t *labels, size_t label, otb_lowrank_part *part,
                            otb_error *error) {
    OTB_TRY(take_marginals(pool, whole, labels, label, part, error));
    const otb_mot_marginals *own = &part->mot.marginals;
    size_t rank = 0;
    for (size_t l = 0; l < cost->rank; l++)
        rank += labels[whole->count + l] == label;
    size_t *term = part->term = OTB_NEW(pool, rank, size_t);
    double *next = OTB_NEW(pool, rank * own->total, double);
    OTB_TRY(otb_pool_status(pool, error));
    const otb_lowrank given = {.rank = rank, .factors = next, .degree = cost->degree};
    for (size_t l = 0; l < cost->rank; l++) {
        if (labels[whole->count + l] != label)
            continue;
        *term++ = l;
        const double *factor = cost->factors + l * whole->total;
        otb_lowrank_gather(part, factor, next);
        double constant = 1;
        for (size_t i = 0; i < whole->count; i++)
            constant *= labels[i] == label ? 1 : factor[whole->start[i]];
        for (size_t e = 0; e < own->start[1]; e++)
            next[e] *= constant;
        next += own->total;
    }
    return otb_lowrank_attach(pool, &given, &part->mot, error);
}

otb_status otb_lowrank_split(otb_pool *pool, const otb_mot_marginals *marginals, otb_lowrank *cost,
                             otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    size_t *labels = OTB_NEW(&scratch, marginals->count + cost->rank, size_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    label_parts(marginals, cost, labels);
    const size_t *of_term = labels + marginals->count;
    size_t count = 0;
    for (size_t l = 0; l < cost->rank; l++)
        count += of_term[l] == l + 1;
    if (count < 2)
        return OTB_OK;
    otb_lowrank_part *parts = OTB_NEW(pool, count, otb_lowrank_part);
    OTB_TRY(otb_pool_status(pool, error));
    cost->parts = parts;
    for (size_t l = 0; l < cost->rank; l++)
        if (of_term[l] == l + 1)
            OTB_TRY(
                make_part(pool, marginals, cost, labels, l + 1, &parts[cost->part_count++], error));
    return OTB_OK;
}
