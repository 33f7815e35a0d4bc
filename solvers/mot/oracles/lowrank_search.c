/* ARGAMIN of a low-rank plus sparse cost by depth-first search, the most promising choice first,
 * under guides of rising resolution. For rank one the first descent is within the guide's error, so
 * accuracy eps takes O(n^2 k / sqrt(eps / k)) time. The entries of S are tried one by one, and the
 * search steps over them. */
#include "solvers/mot/oracles/lowrank_search.h"

#include "core/base/numeric.h"
#include "core/base/random.h"
#include "solvers/mot/oracles/lowrank_guide.h"

#include <stdlib.h>
#include <string.h>

/* These affect speed alone, and are fitted by the risk and projection cases of
 * suites/speed-applications.json. A guide starts with few points, or with a slack that is a share
 * of the weights' spread, and grows until it proves enough. */
enum { FIRST_GUIDE_SIZE = 32, GROWTH = 6, MAX_GUIDE_SIZE = 12000000, MAX_NODES = 20000000 };
enum { FIRST_SLACK_DIVISOR = 1000, MARGIN_DIVISOR = 20, TURNS_PER_ENTRY = 8 };
static const double noise_growth = 1.1, noise_decay = 1.3;

/* An accuracy of 0 stands for this share of the scale, a hundredth of the optimal gap there. */
static const double exact_share = 1e-11;

typedef struct scored {
    double value;
    size_t index; /* an entry, or a slot of `stored` */
} scored;

typedef struct search {
    const otb_mot *mot;
    const otb_lowrank *cost;
    const otb_mot_pricing *pricing;
    otb_run *run;
    otb_lowrank_guide guide;
    double *products, *weight; /* before each marginal: of every term, and of the choices */
    scored *choices;           /* a flat vector; each open marginal's are sorted */
    size_t *tried;             /* how many of them */
    uint32_t *tuple, *best;
    double best_value;
    /* The ranked tuples: up to twice as many as wanted, halved whenever they fill up. */
    size_t wanted, kept_count;
    scored *kept;
    uint32_t *stored;
    double bar; /* what a tuple must beat to be kept */
} search;

static int compare_scored(const void *left, const void *right) {
    const scored *a = left, *b = right;
    if (a->value != b->value)
        return a->value < b->value ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

static void trim_kept(search *s) {
    qsort(s->kept, s->kept_count, sizeof *s->kept, compare_scored);
    if (s->kept_count > s->wanted) {
        s->kept_count = s->wanted;
        s->bar = s->kept[s->wanted - 1].value;
    }
}

static void consider(search *s, const uint32_t *tuple, double value) {
    const size_t k = s->mot->marginals.count;
    if (value < s->best_value) {
        s->best_value = value;
        memcpy(s->best, tuple, k * sizeof *tuple);
    }
    if (!(value < s->bar))
        return;
    scored *slot = &s->kept[s->kept_count++];
    slot->value = value;
    memcpy(s->stored + slot->index * k, tuple, k * sizeof *tuple);
    if (s->kept_count == 2 * s->wanted)
        trim_kept(s);
}

/* A tuple far below the threshold need not be the very best, unless the bound matters. */
static double accuracy_needed(const search *s) {
    const otb_mot_pricing *pricing = s->pricing;
    const double margin = pricing->threshold - s->best_value;
    const double loose = !pricing->needs_bound && isfinite(margin) ? margin / MARGIN_DIVISOR : 0;
    return fmax(pricing->accuracy > 0 ? pricing->accuracy : exact_share * otb_mot_scale(s->mot),
                loose);
}

static void take(search *s, size_t i, size_t entry) {
    const size_t rank = s->cost->rank, total = s->mot->marginals.total;
    for (size_t l = 0; l < rank; l++)
        s->products[(i + 1) * rank + l] =
            s->products[i * rank + l] * s->cost->factors[l * total + entry];
    s->weight[i + 1] = s->weight[i] + s->pricing->weights[entry];
    s->tuple[i] = (uint32_t)(entry - s->mot->marginals.start[i]);
}

/* Takes an entry, and bounds the reduced cost in R of the tuples that go on from there. */
static double promise(search *s, size_t i, size_t entry) {
    take(s, i, entry);
    const double *x = s->products + (i + 1) * s->cost->rank;
    if (i + 1 < s->mot->marginals.count)
        return s->guide.bound(s->guide.state, i + 1, x) - s->weight[i + 1];
    return otb_sum_array(x, s->cost->rank) - s->weight[i + 1];
}

static void sort_choices(search *s, size_t i) {
    const size_t first = s->mot->marginals.start[i], count = otb_mot_size(&s->mot->marginals, i);
    for (size_t e = first; e < first + count; e++)
        s->choices[e] = (scored){promise(s, i, e), e};
    qsort(s->choices + first, count, sizeof *s->choices, compare_scored);
    s->tried[i] = 0;
}

/* Searches until `nodes` are spent, though never before it has a tuple. Returns a bound on MIN. */
static double descend(search *s, size_t nodes) {
    const otb_mot_marginals *marginals = &s->mot->marginals;
    double unexplored = INFINITY;
    bool spent = false;
    sort_choices(s, 0);
    for (size_t i = 0, visited = 0;; visited++) {
        spent = spent || (isfinite(s->best_value) &&
                          (visited > nodes || (visited % 4096 == 0 && otb_run_expired(s->run))));
        const bool exhausted = s->tried[i] == otb_mot_size(marginals, i);
        const scored next = exhausted ? (scored){.value = INFINITY}
                                      : s->choices[marginals->start[i] + s->tried[i]++];
        if (spent || !(next.value < fmax(s->bar, s->best_value - accuracy_needed(s)))) {
            unexplored = fmin(unexplored, next.value);
            if (i-- == 0)
                return fmin(unexplored, s->best_value);
            continue;
        }
        take(s, i, next.index);
        if (i + 1 < marginals->count)
            sort_choices(s, ++i);
        else if (otb_lowrank_find(s->mot, s->tuple) == SIZE_MAX)
            consider(s, s->tuple, next.value);
    }
}

static void restart(search *s) {
    const otb_mot_plan *sparse = &s->cost->sparse;
    s->kept_count = 0;
    s->bar = s->wanted ? s->pricing->threshold : -(double)INFINITY;
    for (size_t at = 0; at < sparse->count; at++) {
        const uint32_t *tuple = sparse->tuples + at * s->mot->marginals.count;
        consider(s, tuple,
                 otb_lowrank_product(s->mot, tuple) + sparse->mass[at] -
                     otb_mot_weight(&s->mot->marginals, s->pricing->weights, tuple));
    }
}

/* Leaves the last guide in `pool`. */
static otb_status refine(search *s, otb_pool *pool, double *bound, otb_error *error) {
    const otb_mot *mot = s->mot;
    const double *weights = s->pricing->weights, k = (double)mot->marginals.count;
    const bool meshed = s->cost->rank > 1 && s->cost->rank <= OTB_LOWRANK_MESH_RANK;
    double spread = otb_mot_scale(mot);
    for (size_t e = 0; e < mot->marginals.total; e++)
        spread = isfinite(weights[e]) ? fmax(spread, fabs(weights[e])) : spread;
    double slack = spread / (k * FIRST_SLACK_DIVISOR);
    *bound = -INFINITY;
    for (size_t points = FIRST_GUIDE_SIZE;;
         points = otb_min_size(points * GROWTH, MAX_GUIDE_SIZE)) {
        otb_pool_clear(pool);
        OTB_TRY(meshed ? otb_lowrank_mesh(pool, mot, weights, (double)points, &s->guide, error)
                       : otb_lowrank_envelopes(pool, mot, weights, slack, &s->guide, error));
        const bool last =
            s->guide.finest || s->guide.size * GROWTH > MAX_GUIDE_SIZE || slack < 1e-15 * spread;
        const size_t listed = 2 * (s->cost->sparse.count + 4 * s->wanted) * mot->marginals.count;
        restart(s);
        *bound = fmax(*bound, descend(s, listed + (last ? MAX_NODES : s->guide.size / 4)));
        const double needed = accuracy_needed(s);
        if (last || *bound >= s->best_value - needed || otb_run_expired(s->run))
            return OTB_OK;
        if (!meshed)
            slack = fmin(slack / 2, fmax(slack / (GROWTH * GROWTH), needed / k));
    }
}

/* The guide's own choices, each blurred by up to `noise`, except for one forced entry. */
static void complete(search *s, size_t forced, double noise, gsl_rng *rng) {
    const otb_mot_marginals *marginals = &s->mot->marginals;
    for (size_t i = 0; i < marginals->count; i++) {
        const size_t first = marginals->start[i], end = marginals->start[i + 1];
        scored choice = {INFINITY, forced};
        for (size_t e = first; (forced < first || forced >= end) && e < end; e++) {
            const double value = promise(s, i, e) + noise * gsl_rng_uniform(rng);
            if (value < choice.value)
                choice = (scored){value, e};
        }
        take(s, i, choice.index);
    }
}

/* One tuple through each entry in turn. The noise adapts, so that most are well below the
 * threshold. */
static void add_unlike(search *s, gsl_rng *rng, otb_mot_tuples *found) {
    const otb_mot *mot = s->mot;
    const otb_mot_pricing *pricing = s->pricing;
    const size_t k = mot->marginals.count, total = mot->marginals.total;
    const size_t turns = otb_min_size(pricing->wanted, TURNS_PER_ENTRY * total);
    const double margin = fmin(pricing->threshold - s->best_value, otb_mot_scale(mot));
    double noise = margin / sqrt((double)k);
    for (size_t turn = 0; margin > 0 && turn < turns; turn++) {
        const size_t entry = turn * total / turns;
        if (!isfinite(pricing->weights[entry]))
            continue;
        complete(s, entry, noise, rng);
        const bool useful =
            mot->type->value(mot, s->tuple, NULL) - s->weight[k] < s->best_value + margin / 2;
        if (useful)
            otb_mot_tuples_add(found, s->tuple);
        noise = useful ? fmin(noise * noise_growth, margin) : noise / noise_decay;
    }
}

otb_status otb_lowrank_search(const otb_mot *mot, const otb_mot_pricing *pricing, bool ranked,
                              otb_run *run, otb_mot_tuples *found, double *bound,
                              otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    OTB_SCOPED_POOL(guide_pool);
    const otb_lowrank *cost = mot->cost;
    const size_t k = mot->marginals.count, wanted = ranked ? pricing->wanted : 0;
    search s = {.mot = mot,
                .cost = cost,
                .pricing = pricing,
                .run = run,
                .products = OTB_NEW(&scratch, (k + 1) * cost->rank, double),
                .weight = OTB_NEW(&scratch, k + 1, double),
                .choices = OTB_NEW(&scratch, mot->marginals.total, scored),
                .tried = OTB_NEW(&scratch, k, size_t),
                .tuple = OTB_NEW(&scratch, k, uint32_t),
                .best = OTB_NEW(&scratch, k, uint32_t),
                .best_value = INFINITY,
                .wanted = wanted,
                .kept = OTB_NEW(&scratch, 2 * wanted, scored),
                .stored = OTB_NEW(&scratch, otb_size_product(2 * wanted, k), uint32_t)};
    gsl_rng *rng = NULL;
    if (!ranked && pricing->wanted > 0)
        rng = otb_rng_new(&scratch, otb_hash_bytes(run->options.seed, pricing->weights,
                                                   mot->marginals.total * sizeof(double)));
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_fill(s.products, cost->rank, 1);
    for (size_t slot = 0; slot < 2 * wanted; slot++)
        s.kept[slot].index = slot;
    OTB_TRY(refine(&s, &guide_pool, bound, error));
    otb_mot_tuples_add(found, s.best);
    trim_kept(&s);
    for (size_t at = 0; at < s.kept_count; at++)
        otb_mot_tuples_add(found, s.stored + s.kept[at].index * k);
    if (rng)
        add_unlike(&s, rng, found);
    return otb_pool_status(found->pool, error);
}
