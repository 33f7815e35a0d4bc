#include "solvers/scale/line_cache.h"

#include "core/base/numeric.h"

#include <string.h>

/* Beyond this, reading a line from memory is no faster than computing it. */
static const size_t most_entries = (size_t)1 << 24;
/* Twice this is well inside the range of the stored weights, so what they drop stays negligible. */
static const double max_drift = 100;

static void take_references(otb_line_cache *cache, size_t side) {
    otb_cached_side *own = &cache->side[side];
    const size_t count = cache->scaling->system.side[side].count;
    memcpy(own->reference, cache->scaling->potential[side], count * sizeof(double));
    otb_fill(own->drift, count, 1);
    own->epoch++;
}

otb_status otb_line_cache_new(otb_pool *pool, otb_scaling *scaling, size_t bytes,
                              otb_line_cache *cache, otb_error *error) {
    *cache = (otb_line_cache){.scaling = scaling};
    const otb_system_side *sides = scaling->system.side;
    const size_t entries = sides[OTB_ROWS].count * sides[OTB_COLS].count;
    if (sides[OTB_ROWS].sparse.start ||
        entries > otb_min_size(most_entries, bytes / (2 * sizeof(double))))
        return otb_pool_status(pool, error);
    for (size_t side = 0; side < 2; side++) {
        otb_cached_side *own = &cache->side[side];
        own->reference = OTB_NEW_ALIGNED(pool, sides[side].count, double);
        own->drift = OTB_NEW_ALIGNED(pool, sides[side].count, double);
        own->lines = OTB_NEW_ALIGNED(pool, entries, double);
        own->shifts = OTB_NEW(pool, sides[side].count, double);
        own->stamps = OTB_NEW(pool, sides[side].count, uint64_t);
        OTB_TRY(otb_pool_status(pool, error));
        take_references(cache, side);
    }
    return OTB_OK;
}

static otb_weighted_line compute_line(const otb_scaling *scaling, size_t side, size_t i,
                                      const double *other, double *out) {
    const otb_system *system = &scaling->system;
    const otb_line line = otb_system_line(system, side, i, out);
    const double top = otb_line_exponents(system, line, scaling->gibbs->eta, other, out);
    return (otb_weighted_line){line.count, line.index, out,
                               system->dense->weights(out, out, top, line.count), top};
}

otb_weighted_line otb_cached_line(otb_line_cache *cache, size_t side, size_t i) {
    const otb_scaling *scaling = cache->scaling;
    const otb_cached_side *own = &cache->side[side], *other = &cache->side[1 - side];
    if (!own->lines)
        return compute_line(scaling, side, i, scaling->potential[1 - side], scaling->spare);
    const size_t count = scaling->system.side[1 - side].count;
    double *stored = own->lines + i * count;
    if (own->stamps[i] != other->epoch) {
        own->shifts[i] = compute_line(scaling, side, i, other->reference, stored).shift;
        own->stamps[i] = other->epoch;
    }
    const double sum = scaling->system.dense->products(scaling->spare, stored, other->drift, count);
    return (otb_weighted_line){count, NULL, scaling->spare, sum, own->shifts[i]};
}

void otb_cache_set_potential(otb_line_cache *cache, size_t side, size_t i, double potential) {
    const otb_cached_side *own = &cache->side[side];
    cache->scaling->potential[side][i] = potential;
    if (!own->lines)
        return;
    if (fabs(potential - own->reference[i]) <= max_drift)
        own->drift[i] = exp(potential - own->reference[i]);
    else
        take_references(cache, side);
}
